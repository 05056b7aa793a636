#include "job/rehearsal.h"

#include "base/random.h"
#include "digital/fixed/constants.h"
#include "digital/fixed/cooling.h"
#include "digital/fixed/judge.h"
#include "solver/kernel/pack.h"

#include <stdlib.h>

#define STRETCHES 8
#define SETTLING_STRETCHES 2 // are left out of the dips
#define STEPS_PER_LOOK 64

typedef struct Lane {
    Rehearsal *run;
    Design *design;
    Datapath *datapath; // only its constants
    Judge judge;
    int sized_stage; // of the cooling, as the kernel has it
    Random seeds;
    double cost_limit; // before the last step
} Lane;

typedef struct Stage {
    Pack pack;
    Lane lane[MAX_LANES];
    State *state;
    const int *gate_of_shape;
} Stage;

static bool lane_init(Stage *stage, int index, Precision precision, Rehearsal *run, Error *error) {
    Lane *lane = &stage->lane[index];
    Pack *pack = &stage->pack;
    *lane = (Lane){.run = run,
                   .design = design_new(pack->circuit, &run->params, error),
                   .datapath = calloc(1, sizeof(Datapath)),
                   .judge = judge_first(0, true),
                   .seeds = {run->seed}};
    pack->lane_bits[index] = POOL_NEW(&pack->pool, uint8_t, pack->circuit->nodes);
    if (!lane->design || !lane->datapath || pack->pool.failed)
        return FAIL_MEMORY(error);
    Datapath *datapath = lane->datapath;
    datapath->design = lane->design;
    datapath->hardware = (Hardware){precision, ARCH_WIDE, .lanes = 1, .restarts = run->restarts};
    run->dips = 0;
    return formats_choose(&datapath->formats, &datapath->hardware, error) &&
           constants_round(datapath, error);
}

// The kernel sizes gates by their shapes, so each shape is rounded as one of its gates is.
static void size_lane(Stage *stage, int index) {
    Lane *lane = &stage->lane[index];
    const Judge *judge = &lane->judge;
    Design *built = lane->datapath->built;
    built->params = stage_params(lane->datapath, judge->stage, judge->set);
    for (int shape = 0; shape < built->circuit->shapes; shape++)
        built->shape[shape] =
            stage_sizing(lane->datapath, judge->stage, stage->gate_of_shape[shape]);
    stage->pack.kernel->set_design(&stage->pack, index, built);
    lane->sized_stage = judge->stage;
}

// As take_start and take_melt of the bit-exact model.
static void start_lane(Stage *stage, int index) {
    Lane *lane = &stage->lane[index];
    Pack *pack = &stage->pack;
    State *state = stage->state;
    const Settings *settings = &lane->datapath->settings;
    size_lane(stage, index);
    if (judge_melts(&lane->judge, settings, isfinite(pack->record.least_cost[index]))) {
        pack->kernel->get_state(pack, index, state);
        for (int node = 0; node < pack->circuit->nodes; node++) {
            state->x[node] = pack->lane_bits[index][node];
            state->p[node] = state->z[node] = 0;
        }
        state->bound = circuit_most_cost(pack->circuit);
    } else {
        state_start(state, lane->datapath->built, random_bits(&lane->seeds));
    }
    pack->kernel->set_state(pack, index, state);
    lane->cost_limit = pack->cost_limit[index];
    judge_count(&lane->judge, false, 0, lane->datapath);
}

static void take_step(Stage *stage) {
    Pack *pack = &stage->pack;
    for (int index = 0; index < pack->lanes; index++) {
        const Lane *lane = &stage->lane[index];
        if (lane->judge.is_starting)
            start_lane(stage, index);
        if (lane->judge.stage != lane->sized_stage)
            size_lane(stage, index);
    }
    pack_advance(pack, pack->steps + 1, INT64_MAX);
    for (int index = 0; index < pack->lanes; index++) {
        Lane *lane = &stage->lane[index];
        judge_count(&lane->judge, pack->cost_limit[index] < lane->cost_limit, 0, lane->datapath);
        lane->cost_limit = pack->cost_limit[index];
    }
}

static void play(Stage *stage, int runs, int64_t steps, Deadline deadline) {
    Pack *pack = &stage->pack;
    Record *record = &pack->record;
    pack->best_cost = INT64_MIN; // so that no find stops it
    for (int index = 0; index < pack->lanes; index++)
        pack_clear_record(pack, index);
    for (int stretch = 1; stretch <= STRETCHES; stretch++) {
        while (pack->steps < steps * stretch / STRETCHES) {
            if (pack->steps % STEPS_PER_LOOK == 0 && deadline_passed(deadline))
                return;
            take_step(stage);
        }
        for (int index = 0; index < runs; index++) {
            if (stretch > SETTLING_STRETCHES)
                stage->lane[index].run->dips +=
                    log1p((double)record->least_broken[index]) / (STRETCHES - SETTLING_STRETCHES);
            record->least_broken[index] = (float)pack->circuit->gates;
        }
    }
    for (int index = 0; index < runs; index++) {
        Rehearsal *run = stage->lane[index].run;
        run->cost =
            isinf(record->least_cost[index]) ? INT64_MAX : (int64_t)record->least_cost[index];
        run->found_step = record->found_step[index];
    }
}

bool rehearse(const Circuit *circuit, Precision precision, Rehearsal *run, int runs, int64_t steps,
              Deadline deadline, Error *error) {
    const Isa *isa = isa_widest(MAX_LANES);
    Pool pool = {0};
    const void *wiring = DENSE_KERNEL.wire(circuit, &pool);
    int *gate_of_shape = POOL_NEW(&pool, int, circuit->shapes);
    State *state = state_new(circuit, error);
    bool ok = state && (!pool.failed || FAIL_MEMORY(error));
    for (int gate = 0; ok && gate < circuit->gates; gate++)
        gate_of_shape[circuit->gate_shape[gate]] = gate;
    for (int first = 0; ok && first < runs && !deadline_passed(deadline); first += isa->lanes) {
        const int count = runs - first < isa->lanes ? runs - first : isa->lanes;
        Stage stage = {.state = state, .gate_of_shape = gate_of_shape};
        ok = pack_init(&stage.pack, circuit, &DENSE_KERNEL, wiring, isa, error);
        for (int index = 0; ok && index < isa->lanes; index++) // spare lanes repeat the others
            ok = lane_init(&stage, index, precision, &run[first + index % count], error);
        if (ok)
            play(&stage, count, steps, deadline);
        for (int index = 0; index < isa->lanes; index++) {
            datapath_free(stage.lane[index].datapath);
            design_free(stage.lane[index].design);
        }
        pack_free(&stage.pack);
    }
    state_free(state);
    pool_free(&pool);
    return ok;
}
