// The full circuit's row of the table.
#include "commands/machine_spec.h"

#include "circuit/engine.h"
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
    const bool is_small = hardware_for(request->job->circuit).architecture == ARCH_PARALLEL;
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
    return design_new(request->job->circuit, &params, error);
}

static bool plan(MachineSpec *spec, const MachineRequest *request, Error *error) {
    spec->design = design_untuned(request, error);
    return spec->design && choose_hardware(spec, request, error);
}

static bool plan_on(MachineSpec *spec, const MachineRequest *request, const Device *device,
                    Error *error) {
    (void)device;
    return plan(spec, request, error);
}

static bool tune(MachineSpec *spec, const MachineRequest *request, Error *error) {
    datapath_free(spec->datapath);
    design_free(spec->design);
    spec->datapath = NULL;
    spec->blueprint = NULL;
    spec->design = design_tuned(request->job->circuit, request->threads, request->deadline,
                                request->observer, error);
    return spec->design && choose_hardware(spec, request, error);
}

static bool build(MachineSpec *spec, Error *error) {
    datapath_free(spec->datapath);
    spec->datapath = datapath_new(spec->design, &spec->fit.hardware, error);
    spec->blueprint = spec->datapath ? &spec->datapath->blueprint : NULL;
    return spec->datapath != NULL;
}

// A manifest of `compile` says what a board holds only if it was written for that board.
static const BuiltMachine *machine_of_manifest(const MachineRequest *request) {
    const BuiltMachine *built = &request->given->machine;
    if (!built->is_known)
        return NULL;
    const bool is_of_other_board =
        request->board && built->board[0] && strcmp(request->board, built->board) != 0;
    const bool is_for_board = built->is_synthesized || built->board[0] || request->board;
    const bool is_allowed =
        request->allows[built->architecture] && (!request->lanes || request->lanes == built->lanes);
    return is_for_board && !is_of_other_board && is_allowed ? built : NULL;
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

static bool serve(MachineSpec *spec, const MachineRequest *asked, Error *error) {
    const BuiltMachine *built = machine_of_manifest(asked);
    const MachineRequest request = request_to_serve(*asked, built);
    if (!plan(spec, &request, error) || !spec_build(spec, error))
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

static bool run_reference(const MachineSpec *spec, const Run *run, Error *error) {
    return reference_run(spec->design, run, error);
}

static void put_parameters(JsonWriter *json, const MachineSpec *spec) {
    params_put(json, &spec->design->params);
}

static void put_precision(JsonWriter *json, const MachineSpec *spec) {
    precision_put(json, &spec->fit.hardware.precision);
}

static void put_capacity(JsonWriter *json, const char *key, const Capacity *capacity) {
    json_open_object(json, key, JSON_INLINE);
    for (int index = 0; index < CAPACITY_COUNT; index++)
        json_put_integer(json, capacity_name(index), capacity_get(capacity, index));
    json_close(json);
}

static void put_machine(JsonWriter *json, const MachineSpec *spec) {
    const Datapath *datapath = spec->datapath;
    const Hardware *hardware = &datapath->hardware;
    json_put_text(json, "arch", architecture_name(hardware->architecture));
    if (hardware->architecture == ARCH_STREAM) {
        json_put_integer(json, "lanes", hardware->lanes);
        put_capacity(json, "capacity", &hardware->capacity);
        put_capacity(json, "used", &datapath->needs);
    }
    json_put_integer(json, "replicas", hardware_replicas(hardware));
    json_put_integer(json, "cycles_per_step", datapath->cycles_per_step);
    json_put_integer(json, "restart_patience", datapath->settings.patience);
    json_put_integer(json, "cost_shift", datapath->cost_shift);
}

static void describe(FILE *stream, const MachineSpec *spec) {
    const Hardware *hardware = &spec->fit.hardware;
    if (hardware->architecture == ARCH_PARALLEL)
        fprintf(stream, "parallel, with %d replicas", PARALLEL_REPLICAS);
    else
        fprintf(stream, "stream, with %d lane%s and room for %d gates and %d nodes",
                hardware->lanes, hardware->lanes > 1 ? "s" : "", hardware->capacity.gates,
                hardware->capacity.nodes);
}

const CircuitType FULL_CIRCUIT = {.id = CIRCUIT_FULL,
                                  .has_netlist = true,
                                  .plan = plan,
                                  .plan_on = plan_on,
                                  .tune = tune,
                                  .build = build,
                                  .serve = serve,
                                  .run_reference = run_reference,
                                  .put_parameters = put_parameters,
                                  .put_precision = put_precision,
                                  .put_machine = put_machine,
                                  .describe = describe};
