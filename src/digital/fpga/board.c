#include "digital/fpga/board.h"

#include "base/assets.h"
#include "base/numeric.h"

#include <jansson.h>
#include <string.h>

// For the asset "boards/NAME/board.json".
static bool name_of(const Asset *asset, char name[32]) {
    int end = 0;
    return sscanf(asset->name, "boards/%31[^/]/board.json%n", name, &end) == 1 && end > 0 &&
           !asset->name[end];
}

static bool take_lists(Board *board, json_t *clocks, json_t *route) {
    board->clocks = (int)json_array_size(clocks);
    board->arguments = (int)json_array_size(route);
    bool ok =
        board->clocks > 0 && board->clocks <= BOARD_CLOCKS && board->arguments <= BOARD_ARGUMENTS;
    for (int k = 0; ok && k < board->clocks; k++) {
        json_t *clock = json_array_get(clocks, (size_t)k);
        ok = json_unpack(clock, "{s:F, s:i}", "mhz", &board->clock[k].mhz, "divider",
                         &board->clock[k].divider) == 0;
        board->clock[k].is_halved = json_is_true(json_object_get(clock, "halved"));
        board->clock[k].is_lean_only = json_is_true(json_object_get(clock, "lean_only"));
    }
    for (int k = 0; ok && k < board->arguments; k++) {
        const char *word = json_string_value(json_array_get(route, (size_t)k));
        ok = word && snprintf(board->route[k], sizeof board->route[k], "%s", word) <
                         (int)sizeof board->route[k];
    }
    return ok;
}

static bool take_family(Board *board, const char *name) {
    static const char *const NAMES[] = {
        [FAMILY_ICE40] = "ice40", [FAMILY_ECP5] = "ecp5", [FAMILY_XC7] = "xc7"};
    for (int family = 0; family < COUNT_OF(NAMES); family++)
        if (strcmp(NAMES[family], name) == 0) {
            board->family = (Family)family;
            return true;
        }
    return false;
}

// A board that says nothing of the lean machine treats it as it does the parallel one.
static bool take_lean(Board *board, json_t *lean) {
    LeanLimits *limits = &board->lean;
    *limits = (LeanLimits){board->usable_luts, 1, 1e3 / board->usual_mhz[ARCH_PARALLEL], 0};
    return !lean || json_unpack(lean, "{s:i, s:i, s:F, s:F}", "luts", &limits->luts, "replicas",
                                &limits->replicas, "base_ns", &limits->base_ns, "adder_ns",
                                &limits->adder_ns) == 0;
}

static bool parse(Board *board, const char *text) {
    json_t *root = json_loads(text, 0, NULL), *clocks = NULL, *route = NULL;
    const char *description = NULL, *family = NULL, *loader = NULL;
    const bool ok =
        json_unpack(root, "{s:s, s:s, s:i, s:i, s:i, s:i, s:i, s:i, s:o, s:F, s:F, s:o, s:s}",
                    "description", &description, "family", &family, "luts", &board->has.luts,
                    "usable_luts", &board->usable_luts, "brams", &board->has.brams, "dsps",
                    &board->has.dsps, "large_rams", &board->has.large_rams, "lanes", &board->lanes,
                    "clocks", &clocks, "stream_mhz", &board->usual_mhz[ARCH_STREAM], "parallel_mhz",
                    &board->usual_mhz[ARCH_PARALLEL], "route", &route, "loader", &loader) == 0 &&
        take_family(board, family) && take_lists(board, clocks, route) &&
        take_lean(board, json_object_get(root, "lean"));
    if (ok) {
        snprintf(board->description, sizeof board->description, "%s", description);
        snprintf(board->loader, sizeof board->loader, "%s", loader);
        board->usual_mhz[ARCH_WIDE] = json_number_value(json_object_get(root, "wide_mhz"));
        const json_t *wide_lanes = json_object_get(root, "wide_lanes");
        board->wide_lanes = wide_lanes ? (int)json_integer_value(wide_lanes) : board->lanes;
        board->loader_writes_flash = json_is_true(json_object_get(root, "loader_writes_flash"));
    }
    json_decref(root);
    return ok;
}

bool board_at(Board *board, int index) {
    for (const Asset *asset = ASSETS; asset->name; asset++)
        if (name_of(asset, board->name) && parse(board, asset->text) && index-- == 0)
            return true;
    return false;
}

bool board_named(Board *board, const char *name, Error *error) {
    char names[256] = "";
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (!name_of(asset, board->name))
            continue;
        if (strcmp(board->name, name) == 0)
            return parse(board, asset->text) ||
                   FAIL(error, ERROR_INPUT, "%s lacks a member, or has a wrong one", asset->name);
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", board->name);
    }
    return FAIL(error, ERROR_INPUT, "there is no board '%s'; there are %s", name, names);
}

const BoardClock *board_lean_clock(const Board *board, double mhz) {
    for (int k = 0; k < board->clocks; k++)
        if (board->clock[k].mhz <= mhz)
            return &board->clock[k];
    return NULL;
}

const BoardClock *board_clock(const Board *board, double mhz) {
    const BoardClock *clock = board_lean_clock(board, mhz);
    while (clock && clock->is_lean_only)
        clock = clock + 1 < board->clock + board->clocks ? clock + 1 : NULL;
    return clock;
}
