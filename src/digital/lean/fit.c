#include "digital/lean/fit.h"

#include "base/numeric.h"
#include "digital/lean/area.h"

#define TUNING_ROOM 0.93 // of the LUTs: other parameters make a word longer here and there
// A fuller chip has no wires to spare for replicas, and loses more clock than a copy gains.
#define CROWDED 0.72

// The first that fits its share of the LUTs is taken. Below 5 bits, most circuits search much
// worse.
static const struct {
    LeanPrecision precision;
    double share;
} WORDS[] = {{{7, 4}, CROWDED},
             {{6, 3}, CROWDED},
             {{5, 3}, TUNING_ROOM},
             {{5, 2}, TUNING_ROOM},
             {{4, 3}, TUNING_ROOM}};

typedef struct Size {
    int luts;
    double mhz;
} Size;

static bool size_of(Size *size, const LeanDesign *design, const Board *board, const LeanFit *fit,
                    Error *error) {
    LeanDesign *resized =
        lean_design_new(design->circuit, design->envelope, &design->params, fit->precision, error);
    LeanDatapath *datapath = resized ? lean_datapath_new(resized, fit->layout, 0, 0, error) : NULL;
    if (datapath)
        *size =
            (Size){lean_area(datapath, board->family).luts,
                   1e3 / (board->lean.base_ns + board->lean.adder_ns * lean_path_length(datapath))};
    lean_datapath_free(datapath);
    lean_design_free(resized);
    return datapath != NULL;
}

static bool choose_words(LeanFit *fit, Size *size, const LeanDesign *design, const Board *board,
                         LeanChoice asked, Error *error) {
    for (int k = 0; k < COUNT_OF(WORDS); k++) {
        fit->precision = asked.precision.level ? asked.precision : WORDS[k].precision;
        if (!size_of(size, design, board, fit, error))
            return false;
        if (asked.precision.level || size->luts <= WORDS[k].share * board->lean.luts)
            break;
    }
    return true;
}

static bool add_copies(LeanFit *fit, const LeanDesign *design, const Board *board, Error *error) {
    for (LeanFit more = *fit; more.layout.copies++ < LEAN_MOST_COPIES; *fit = more) {
        Size size;
        if (!size_of(&size, design, board, &more, error))
            return false;
        if (size.luts > CROWDED * board->lean.luts)
            break;
    }
    return true;
}

// Its LUTs may be too many.
static bool choose(LeanFit *fit, Size *size, const LeanDesign *design, const Board *board,
                   LeanChoice asked, Error *error) {
    *fit =
        (LeanFit){.layout = {asked.layout.replicas ? asked.layout.replicas : board->lean.replicas,
                             asked.layout.copies ? asked.layout.copies : 1}};
    if (!choose_words(fit, size, design, board, asked, error))
        return false;
    if (!asked.layout.replicas && size->luts > CROWDED * board->lean.luts)
        fit->layout.replicas = 1;
    if (!size_of(size, design, board, fit, error) ||
        (!asked.layout.copies && !add_copies(fit, design, board, error)))
        return false;
    const BoardClock *clock = board_lean_clock(board, asked.mhz > 0 ? asked.mhz : size->mhz);
    fit->clock = clock ? *clock : board->clock[board->clocks - 1];
    return true;
}

static bool refuse(const LeanDesign *design, const Board *board, int luts, Error *error) {
    char others[256] = "";
    Board other;
    for (int index = 0, used = 0; board_at(&other, index); index++) {
        LeanFit fit;
        Size size;
        if (!choose(&fit, &size, design, &other, (LeanChoice){0}, error))
            return false;
        if (size.luts <= other.lean.luts && used < (int)sizeof others)
            used += snprintf(others + used, sizeof others - (size_t)used,
                             "%s--board %s with %d-bit levels", used ? ", " : "", other.name,
                             fit.precision.level);
    }
    return FAIL(
        error, ERROR_INPUT,
        "the lean machine does not fit %s: it needs about %d LUTs where there is room for %d. %s%s",
        board->name, luts, board->lean.luts,
        others[0] ? "These would fit: " : "Try --circuit full, which can stream a large model",
        others);
}

bool lean_fit(LeanFit *fit, const LeanDesign *design, const Board *board, LeanChoice asked,
              Error *error) {
    if (asked.mhz > 0 && !board_lean_clock(board, asked.mhz))
        return FAIL(error, ERROR_INPUT, "the slowest clock of %s is %g MHz", board->name,
                    board->clock[board->clocks - 1].mhz);
    Size size;
    return choose(fit, &size, design, board, asked, error) &&
           (size.luts <= board->lean.luts || refuse(design, board, size.luts, error));
}
