#include "digital/fpga/fit.h"

#include "base/numeric.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// The least that a roomy stream has. A block RAM is no smaller.
static const Capacity USUAL = {.gates = 256,
                               .nodes = 256,
                               .kinds = 16,
                               .slots = 1024,
                               .weight_bits = 7,
                               .cost_bits = 10,
                               .sum_bits = 6};

// A stream that is quicker than this is left as it is, since it has more room for other models.
#define LEAST_CYCLES_TO_WIDEN 2048

typedef struct Text {
    char text[400];
} Text;

__attribute__((format(printf, 2, 3))) static void add_item(Text *list, const char *format, ...) {
    size_t used = strlen(list->text);
    if (used && used + 3 < sizeof list->text)
        used += (size_t)snprintf(list->text + used, 3, ", ");
    va_list values;
    va_start(values, format);
    vsnprintf(list->text + used, sizeof list->text - used, format, values);
    va_end(values);
}

static int rounded_up(double count, int unit) {
    return unit * (int)fmax(ceil(count / unit), 1);
}

// Fills the memories that the model needs anyway.
static Capacity capacity_filled(const Datapath *datapath, int depth) {
    const Capacity *needs = &datapath->needs;
    Capacity room = datapath->hardware.capacity;
    room.gates = rounded_up(needs->gates, depth * datapath->hardware.lanes);
    room.nodes = rounded_up(needs->nodes, depth * datapath->hardware.lanes);
    // A wide stream has room to cool at least two kinds.
    const int least = datapath->hardware.architecture == ARCH_WIDE ? 2 * MOST_STAGES : USUAL.kinds;
    room.kinds = 1 << index_bits((int)fmax(fmax(2 * datapath->kinds, needs->kinds), least));
    room.slots = rounded_up(needs->slots, USUAL.slots);
    return room;
}

Capacity capacity_roomy(const Datapath *datapath) {
    Capacity room = datapath->hardware.capacity;
    if (datapath->hardware.architecture == ARCH_PARALLEL) {
        room.kinds = room.gates;
        room.cost_bits = (int)fmax(room.cost_bits + (room.cost_bits < 32), USUAL.cost_bits);
        return room;
    }
    room = capacity_filled(datapath, USUAL.gates);
    room.slots = rounded_up(1.1 * datapath->needs.slots, USUAL.slots);
    room.kinds = (int)fmax(room.kinds, 64);
    for (int index = 0; index < CAPACITY_COUNT; index++)
        if (capacity_get(&room, index) < capacity_get(&USUAL, index))
            capacity_set(&room, index, capacity_get(&USUAL, index));
    // Longer weights than the model's would cost a wide stream several multipliers in each port.
    if (datapath->hardware.architecture == ARCH_WIDE &&
        datapath->needs.weight_bits <= WIDE_ADDED_WEIGHT_BITS)
        room.weight_bits = datapath->needs.weight_bits;
    return room;
}

static Text shortage_of(const Board *board, Resources needs) {
    const struct {
        const char *name;
        int needs, has;
    } kinds[] = {{"LUTs", needs.luts, board->usable_luts},
                 {"block RAMs", needs.brams, board->has.brams},
                 {"multipliers", needs.dsps, board->has.dsps},
                 {"large RAMs", needs.large_rams, board->has.large_rams}};
    Text list = {""};
    for (int k = 0; k < COUNT_OF(kinds); k++)
        if (kinds[k].needs > kinds[k].has)
            add_item(&list, "%d %s where there is room for %d", kinds[k].needs, kinds[k].name,
                     kinds[k].has);
    return list;
}

// A wide stream may take a clock that the other full machines do not reach, unless its crossbar
// joins many lanes.
static const BoardClock *clock_for(const FitRequest *request, Architecture architecture,
                                   int lanes) {
    const Board *board = request->board;
    const double wide_mhz = board->usual_mhz[ARCH_WIDE];
    if (architecture == ARCH_WIDE && wide_mhz > 0 && lanes <= WIDE_ROOMY_LANES)
        return board_lean_clock(board, request->mhz > 0 ? fmin(request->mhz, wide_mhz) : wide_mhz);
    const double usual = board->usual_mhz[architecture == ARCH_WIDE ? ARCH_STREAM : architecture];
    return board_clock(board, request->mhz > 0 ? request->mhz : usual);
}

void fit_outline(Fit *fit, const FitRequest *request, Architecture architecture, int lanes) {
    const Board *board = request->board;
    const bool is_stream = architecture_is_stream(architecture);
    const int dsps = board->has.dsps;
    const BoardClock *clock = clock_for(request, architecture, lanes);
    fit->clock = clock ? *clock : board->clock[board->clocks - 1];
    fit->hardware =
        (Hardware){.precision = request->precision,
                   .restarts = request->restarts,
                   .architecture = architecture,
                   .lanes = lanes,
                   .multipliers = !is_stream || board->family != FAMILY_ICE40 ? MULTIPLIERS_ALL
                                  : dsps > 0                                  ? MULTIPLIERS_EIGHT
                                                                              : MULTIPLIERS_NONE,
                   .clock_khz = (int)lround(1000 * fit->clock.mhz)};
}

// Takes the most generous capacity that fits. False, with what is short, if none does.
static bool try_machine(Fit *fit, const Design *design, const FitRequest *request,
                        Architecture architecture, int lanes, Text *shortage) {
    const Board *board = request->board;
    const bool is_stream = architecture_is_stream(architecture);
    fit_outline(fit, request, architecture, lanes);
    Error why;
    Datapath *datapath = datapath_new(design, &fit->hardware, &why);
    if (!datapath) {
        snprintf(shortage->text, sizeof shortage->text, "%.390s", why.message);
        return false;
    }
    Capacity exact = datapath->hardware.capacity;
    exact.kinds = is_stream ? exact.kinds : exact.gates;
    const Capacity choices[] = {capacity_roomy(datapath),
                                is_stream ? capacity_filled(datapath, 1024) : exact,
                                is_stream ? capacity_filled(datapath, 256) : exact, exact};
    fit->cycles_per_step = datapath->cycles_per_step;
    Text lacks = {""};
    for (int k = 0; k < COUNT_OF(choices) && (k == 0 || lacks.text[0]); k++) {
        fit->hardware.capacity = choices[k];
        fit->estimate = area_estimate(datapath, &fit->hardware, board->family);
        lacks = shortage_of(board, fit->estimate);
    }
    datapath_free(datapath);
    snprintf(shortage->text, sizeof shortage->text, "it needs about %.380s", lacks.text);
    return !lacks.text[0];
}

static double step_time(const Fit *fit) {
    return fit->cycles_per_step / fit->clock.mhz / hardware_replicas(&fit->hardware);
}

static bool find_lanes(Fit *best, const Design *design, const FitRequest *request,
                       Architecture architecture, Text *shortage) {
    bool is_found = false;
    const Board *board = request->board;
    const int usual = architecture == ARCH_WIDE ? board->wide_lanes : board->lanes;
    const int most = request->lanes ? request->lanes : usual;
    for (int lanes = most; request->allows[architecture] && lanes >= fmax(request->lanes, 1);
         lanes /= 2) {
        Fit fit;
        if (try_machine(&fit, design, request, architecture, lanes, shortage) &&
            (!is_found || step_time(&fit) <= step_time(best))) {
            *best = fit;
            is_found = true;
        }
    }
    return is_found;
}

// The shortage is that of the smallest machine tried.
static bool find_fastest(Fit *best, const Design *design, const FitRequest *request,
                         Text *shortage) {
    if (request->allows[ARCH_PARALLEL] &&
        try_machine(best, design, request, ARCH_PARALLEL, 1, shortage))
        return true;
    if (!request->allows[ARCH_STREAM])
        return find_lanes(best, design, request, ARCH_WIDE, shortage);
    const bool has_stream = find_lanes(best, design, request, ARCH_STREAM, shortage);
    if (request->board->usual_mhz[ARCH_WIDE] == 0 ||
        (has_stream && best->cycles_per_step < LEAST_CYCLES_TO_WIDEN))
        return has_stream;
    Fit wide;
    if (!find_lanes(&wide, design, request, ARCH_WIDE, &(Text){""}) ||
        (has_stream && step_time(&wide) >= step_time(best)))
        return has_stream;
    *best = wide;
    return true;
}

Architecture fit_smallest_allowed(const FitRequest *request) {
    if (request->allows[ARCH_STREAM])
        return ARCH_STREAM;
    return request->allows[ARCH_WIDE] ? ARCH_WIDE : ARCH_PARALLEL;
}

static Text what_would_fit(const Design *design, Precision precision) {
    Text list = {""};
    Board board;
    for (int index = 0; board_at(&board, index); index++) {
        Fit fit;
        const FitRequest request = {.board = &board, .precision = precision, .allows = ALLOWS_ANY};
        if (!find_fastest(&fit, design, &request, &(Text){""}))
            continue;
        if (fit.hardware.architecture == ARCH_PARALLEL)
            add_item(&list, "--board %s --arch parallel", board.name);
        else
            add_item(&list, "--board %s --arch %s --lanes %d", board.name,
                     architecture_name(fit.hardware.architecture), fit.hardware.lanes);
    }
    return list;
}

bool fit_machine(Fit *fit, const Design *design, const FitRequest *request, Error *error) {
    const Board *board = request->board;
    if (request->mhz != 0 && !board_clock(board, request->mhz))
        return FAIL(error, ERROR_INPUT, "the slowest clock of %s is %g MHz", board->name,
                    board->clock[board->clocks - 1].mhz);
    Text shortage = {""};
    if (find_fastest(fit, design, request, &shortage))
        return true;
    const Text others = what_would_fit(design, request->precision);
    return FAIL(error, ERROR_INPUT, "the %s machine does not fit %s: %s. %s%s",
                architecture_name(fit_smallest_allowed(request)), board->name, shortage.text,
                others.text[0] ? "These would fit: " : "No board has room for this model",
                others.text);
}
