#include "commands/machine_spec.h"

#include "job/tuned_design.h"

#include <string.h>

// Beyond this many cells and terminals, a simulator takes minutes to build a parallel machine.
#define MOST_PARALLEL_SIZE 4000

Hardware hardware_for(const Circuit *circuit) {
    Hardware hardware = HARDWARE_DEFAULT;
    if ((int64_t)circuit->gates + circuit->nodes + circuit->terminals > MOST_PARALLEL_SIZE) {
        hardware.architecture = ARCH_STREAM;
        hardware.lanes = USUAL_LANES;
    }
    return hardware;
}

static bool fit_board(MachineSpec *spec, const MachineRequest *request, Error *error) {
    const FitRequest fit = {
        .board = &spec->board,
        .precision = request->given->precision,
        .allows = {request->allows[ARCH_PARALLEL], request->allows[ARCH_STREAM]},
        .lanes = request->lanes,
        .mhz = request->mhz};
    return board_named(&spec->board, request->board, error) &&
           fit_machine(&spec->fit, spec->design, &fit, error);
}

static bool choose_hardware(MachineSpec *spec, const MachineRequest *request, Error *error) {
    if (spec->exists)
        return true;
    if (request->board)
        return fit_board(spec, request, error);
    const bool is_small = hardware_for(request->circuit).architecture == ARCH_PARALLEL;
    const bool is_stream =
        request->allows[ARCH_STREAM] && !(request->allows[ARCH_PARALLEL] && is_small);
    const int usual_lanes = is_stream ? USUAL_LANES : 1;
    spec->fit.hardware = (Hardware){.precision = request->given->precision,
                                    .architecture = is_stream ? ARCH_STREAM : ARCH_PARALLEL,
                                    .lanes = request->lanes ? request->lanes : usual_lanes};
    return hardware_check(&spec->fit.hardware, error);
}

static Design *design_untuned(const MachineRequest *request, Error *error) {
    const Params params = request->given->has_params ? request->given->params : params_default();
    return design_new(request->circuit, &params, error);
}

bool spec_plan(MachineSpec *spec, const MachineRequest *request, Error *error) {
    *spec = (MachineSpec){.design = design_untuned(request, error)};
    return spec->design && choose_hardware(spec, request, error);
}

bool spec_plan_on(MachineSpec *spec, const MachineRequest *request, const Hardware *existing,
                  Error *error) {
    *spec = (MachineSpec){
        .design = design_untuned(request, error), .fit.hardware = *existing, .exists = true};
    return spec->design != NULL;
}

bool spec_tune(MachineSpec *spec, const MachineRequest *request, Error *error) {
    if (request->given->has_params)
        return true;
    spec_free(spec);
    spec->design = design_tuned(request->circuit, request->threads, request->deadline,
                                request->observer, error);
    return spec->design && choose_hardware(spec, request, error);
}

bool spec_build(MachineSpec *spec, Error *error) {
    datapath_free(spec->datapath);
    spec->datapath = datapath_new(spec->design, &spec->fit.hardware, error);
    return spec->datapath != NULL;
}

void spec_free(MachineSpec *spec) {
    datapath_free(spec->datapath);
    design_free(spec->design);
    spec->datapath = NULL;
    spec->design = NULL;
}

// A manifest of `compile` says what a board holds only if it was written for that board.
static const BuiltMachine *machine_of_manifest(const MachineRequest *request) {
    const BuiltMachine *built = &request->given->machine;
    const bool is_of_other_board =
        request->board && built->board[0] && strcmp(request->board, built->board) != 0;
    const bool is_for_board = built->is_synthesized || built->board[0] || request->board;
    const bool is_allowed =
        request->allows[built->architecture] && (!request->lanes || request->lanes == built->lanes);
    return built->is_known && is_for_board && !is_of_other_board && is_allowed ? built : NULL;
}

static MachineRequest request_to_serve(MachineRequest request, const BuiltMachine *built) {
    if (built) {
        request.allows[ARCH_PARALLEL] = built->architecture == ARCH_PARALLEL;
        request.allows[ARCH_STREAM] = built->architecture == ARCH_STREAM;
        request.lanes = built->lanes;
        request.mhz = built->mhz;
        request.board = built->board[0] ? built->board : request.board;
    } else if (!request.board && request.allows[ARCH_STREAM]) {
        request.allows[ARCH_PARALLEL] = false; // a stream takes other models too
    }
    return request;
}

bool spec_to_serve(MachineSpec *spec, const MachineRequest *asked, Error *error) {
    const BuiltMachine *built = machine_of_manifest(asked);
    const MachineRequest request = request_to_serve(*asked, built);
    if (!spec_plan(spec, &request, error) || !spec_build(spec, error))
        return false;
    // A stream is given its parameters by whoever loads it, so it needs no tuning here.
    const bool is_parallel = spec->fit.hardware.architecture == ARCH_PARALLEL;
    if (is_parallel && !(spec_tune(spec, &request, error) && spec_build(spec, error)))
        return false;
    if (built && !is_parallel && (built->is_synthesized || built->board[0]))
        spec->fit.hardware.capacity = built->capacity;
    else if (!request.board)
        spec->fit.hardware.capacity = capacity_roomy(spec->datapath);
    return spec_build(spec, error);
}
