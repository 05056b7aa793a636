// The full circuit's row of the table.
#include "circuit/engine.h"
#include "commands/full_plan.h"
#include "job/full_contest.h"
#include "job/tuned_design.h"

#define USUAL_STEPS 2048 // that a replica is tuned for, without a deadline

static bool plan_on(MachineSpec *spec, const MachineRequest *request, const Device *device,
                    Error *error) {
    (void)device;
    spec->fit.hardware.restarts = request->given->machine.restarts;
    return full_plan(spec, request, error);
}

static bool replace_design(MachineSpec *spec, const MachineRequest *request, Design *design,
                           Error *error) {
    datapath_free(spec->datapath);
    design_free(spec->design);
    spec->datapath = NULL;
    spec->blueprint = NULL;
    spec->design = design;
    return design && full_choose_hardware(spec, request, error);
}

static bool tune(MachineSpec *spec, const MachineRequest *request, Error *error) {
    Design *design = design_tuned(spec->design->circuit, request->threads, request->deadline,
                                  request->observer, error);
    return replace_design(spec, request, design, error);
}

typedef struct Target {
    const MachineSpec *spec;
    MachineRequest request; // for just the kind of machine that was planned
} Target;

static bool hardware_of(const void *context, const Design *design, Hardware *hardware) {
    const Target *target = context;
    Fit fit;
    if (!full_fit(&fit, &target->spec->board, design, &target->request, &(Error){0}))
        return false;
    *hardware = fit.hardware;
    return true;
}

static bool tune_family(MachineSpec *spec, const MachineRequest *request,
                        const EvolveOptions *options, Evolved *evolved, Error *error) {
    const Hardware *planned = &spec->fit.hardware;
    const Target target = {spec, request_for(*request, planned->architecture, planned->lanes)};
    FullFamily family = {.sized = &spec->sized,
                         .replicas = hardware_replicas(planned),
                         .models = spec->priced.count,
                         .data = spec->priced.circuit,
                         .offset = spec->priced.offset,
                         .steps = USUAL_STEPS,
                         .precision = planned->precision,
                         .room_for_kinds = planned->capacity.kinds,
                         .may_rehearse = planned->architecture == ARCH_WIDE && request->seconds > 0,
                         .hardware_of = hardware_of,
                         .context = &target};
    if (request->seconds > 0 && !(spec_build(spec, error) &&
                                  spec_steps_within(spec, request->seconds, &family.steps, error)))
        return false;
    priced_mark_tuned(&spec->priced, &spec->own_family);
    Params params = spec->design->params;
    Restarts restarts = planned->restarts;
    if (!full_tune(&family, options, &params, &restarts, evolved, error) ||
        !replace_design(spec, &target.request, design_new(&spec->sized, &params, error), error))
        return false;
    spec->fit.hardware.restarts = restarts;
    return true;
}

static bool build(MachineSpec *spec, Error *error) {
    datapath_free(spec->datapath);
    spec->datapath = datapath_new(spec->design, &spec->fit.hardware, error);
    spec->blueprint = spec->datapath ? &spec->datapath->blueprint : NULL;
    return spec->datapath != NULL;
}

// A manifest of `compile` says what a board holds only if it was written for that board. Failing
// that, or a family's machine, a stream is served, which takes other models too.
static MachineRequest request_to_serve(MachineRequest request) {
    const BuiltMachine *built = &request.given->machine;
    if (request.board || !request.allows[ARCH_STREAM] || built_for_board(built) ||
        request.given->has_family)
        return request;
    request.allows[ARCH_PARALLEL] = request.takes_built = false;
    return request;
}

static bool serve(MachineSpec *spec, const MachineRequest *asked, Error *error) {
    const MachineRequest request = request_to_serve(*asked);
    if (!full_plan(spec, &request, error) || !spec_build(spec, error))
        return false;
    // A stream is given its parameters by whoever loads it, so it needs no tuning here.
    const bool is_parallel = spec->fit.hardware.architecture == ARCH_PARALLEL;
    if (is_parallel && !(spec_tune(spec, &request, error) && spec_build(spec, error)))
        return false;
    if (!spec->board.name[0] && !(spec->exists && request.given->machine.is_synthesized))
        spec->fit.hardware.capacity = capacity_roomy(spec->datapath);
    return spec_build(spec, error);
}

static bool run_reference(const MachineSpec *spec, const Run *run, Error *error) {
    return reference_run(spec->design, run, error);
}

static bool run_ngspice(const MachineSpec *spec, const Run *run, Error *error) {
    return ngspice_run(spec->design, run, error);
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

static void put_restarts(JsonWriter *json, const Restarts *restarts) {
    const Cooling *cooling = &restarts->cooling;
    json_open_object(json, "restarts", JSON_INLINE);
    json_put_integer(json, "patience", restarts->patience);
    json_put_integer(json, "melts", restarts->melts);
    if (cooling->stages > 0) {
        json_open_object(json, "cooling", JSON_INLINE);
        json_put_integer(json, "stages", cooling->stages);
        json_put_integer(json, "steps", cooling->steps);
        json_open_object(json, "to", JSON_INLINE);
        for (int index = 0; index < PARAM_COUNT; index++)
            if (cooling->moves[index])
                json_put_number(json, PARAM_INFO[index].name, param_get(&cooling->last, index));
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

static void put_machine(JsonWriter *json, const MachineSpec *spec) {
    const Datapath *datapath = spec->datapath;
    const Hardware *hardware = &datapath->hardware;
    json_put_text(json, "arch", architecture_name(hardware->architecture));
    if (architecture_is_stream(hardware->architecture)) {
        json_put_integer(json, "lanes", hardware->lanes);
        put_capacity(json, "capacity", &hardware->capacity);
        put_capacity(json, "used", &datapath->needs);
    }
    json_put_integer(json, "replicas", hardware_replicas(hardware));
    json_put_integer(json, "cycles_per_step", datapath->cycles_per_step);
    json_put_integer(json, "overhead_cycles", datapath->blueprint.overhead_cycles);
    json_put_integer(json, "restart_patience", datapath->settings.patience);
    if (datapath->settings.is_steady)
        put_restarts(json, &hardware->restarts);
    json_put_integer(json, "cost_shift", datapath->cost_shift);
    json_put_unsigned(json, "fingerprint", circuit_fingerprint(datapath->design->circuit));
}

static void describe(FILE *stream, const MachineSpec *spec) {
    const Hardware *hardware = &spec->datapath->hardware;
    if (hardware->architecture == ARCH_PARALLEL)
        fprintf(stream, "parallel, with %d replicas", PARALLEL_REPLICAS);
    else
        fprintf(stream, "%sstream, with %d lane%s and room for %d gates and %d nodes",
                hardware->architecture == ARCH_WIDE ? "wide " : "", hardware->lanes,
                hardware->lanes > 1 ? "s" : "", hardware->capacity.gates, hardware->capacity.nodes);
}

const CircuitType FULL_CIRCUIT = {.id = CIRCUIT_FULL,
                                  .plan = full_plan,
                                  .plan_on = plan_on,
                                  .tune = tune,
                                  .tune_family = tune_family,
                                  .build = build,
                                  .serve = serve,
                                  .run_reference = run_reference,
                                  .run_ngspice = run_ngspice,
                                  .put_parameters = put_parameters,
                                  .put_precision = put_precision,
                                  .put_machine = put_machine,
                                  .describe = describe};
