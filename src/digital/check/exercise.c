#include "digital/check/exercise.h"

#include "base/random.h"
#include "circuit/euler.h"
#include "digital/fixed/machine.h"
#include "digital/fixed/rounding.h"

#define EXERCISES 64

typedef struct Exercise {
    Comparison *comparison;
    int measure;
    Machine machine;
    Euler euler;
    State *before, *fixed, *exact;
    GateOutput *of_outputs;
    double *of_drive;
    Random random;
    Pool pool;
} Exercise;

static void judge(const Exercise *exercise, const char *signal, CellKind cell, int index,
                  double value, double expected, double rounding) {
    comparison_judge(exercise->comparison, exercise->measure,
                     value == expected ? 0 : fabs(value - expected) / rounding,
                     (Reading){signal, cell, index, 0, value, expected});
}

// Each replica starts with a parameter set of its own. Leaves the first as the last to have
// stepped, with the set of the built design.
static void judge_starts(Exercise *exercise, uint64_t seed) {
    Machine *machine = &exercise->machine;
    const Datapath *datapath = machine->datapath;
    machine_start(machine, seed, true);
    for (int replica = 0; replica < machine->replicas; replica++) {
        const double g0 = datapath->set_params[machine->replica[machine->next].judge.set].g0;
        machine_step(machine);
        machine_state(machine, exercise->fixed);
        judge(exercise, "g", CELL_NONE, 0, exercise->fixed->g, g0,
              g0 * word_value(1, datapath->formats.log_g));
    }
    machine->last = machine->replica;
}

static double between(Exercise *exercise, double least, double most) {
    return least + (most - least) * random_uniform(&exercise->random);
}

// Every w is below 1, so that rho is 0 and its rounding does not hide their decay. Where its
// limits allow, mu is such that the step leaves the gate in or near its knee.
static void make_up_state(Exercise *exercise) {
    Machine *machine = &exercise->machine;
    const Design *design = machine->datapath->built;
    const Circuit *circuit = design->circuit;
    const WordFormats *f = &machine->datapath->formats;
    const double highest = between(exercise, 0, 2);
    for (int j = 0; j < circuit->nodes; j++)
        machine->last->node[j] =
            (NodeCell){.x = word_of(fmin(between(exercise, 0, highest), 1), f->x),
                       .p = word_of(between(exercise, -0.5, 0.5), f->p),
                       .z = word_of(between(exercise, 0, 1), f->z)};
    machine_state(machine, exercise->before);
    for (int i = 0; i < circuit->gates; i++) {
        const double s =
            sensed_shortfall(&design->params, gate_shortfall(circuit, i, exercise->before->x));
        const double mu =
            between(exercise, -2, 2) * design->gate[i].knee - (1 + design->params.beta) * s;
        machine->last->gate[i] = (GateCell){
            .mu = word_of(fmax(mu, mu_least(circuit->is_equality[i])) / gate_sense(circuit, i),
                          f->mu),
            .w = word_of(between(exercise, 0.25, 1), f->w)};
    }
    machine_state(machine, exercise->before);
}

static void judge_gate(const Exercise *exercise, const ExactStep *step, int i) {
    const Datapath *datapath = exercise->machine.datapath;
    const WordFormats *f = &datapath->formats;
    const GateCell *cell = &exercise->machine.last->gate[i];
    const double sense = gate_sense(step->design->circuit, i);
    const double scale = sense * datapath->current_scale; // to the machine's units
    judge(exercise, "mu", CELL_GATE, i, exercise->fixed->mu[i], step->after->mu[i],
          sense * fast_memory_rounding(datapath, step, i));
    judge(exercise, "w", CELL_GATE, i, exercise->fixed->w[i], step->after->w[i],
          step->design->params.delta * word_value(1, f->w_top) + word_value(1, f->w));
    judge(exercise, "pull", CELL_GATE, i, word_value(cell->pull, f->pull),
          scale * step->outputs[i].pull, exercise->of_outputs[i].pull);
    judge(exercise, "hold", CELL_GATE, i, word_value(cell->hold, f->hold),
          scale * sense * step->outputs[i].hold, exercise->of_outputs[i].hold);
}

static void judge_node(const Exercise *exercise, const ExactStep *step, int j) {
    const WordFormats *f = &exercise->machine.datapath->formats;
    const Params *params = &step->design->params;
    const double of_z =
        2 * params->xi * word_value(1, f->margin) +
        (params->zeta * word_value(1, f->w_top) + word_value(1, f->z)) / step->design->drive;
    const State *fixed = exercise->fixed;
    judge(exercise, "z", CELL_NODE, j, fixed->z[j], step->after->z[j], of_z);
    judge(exercise, "p", CELL_NODE, j, fixed->p[j], step->after->p[j], exercise->of_drive[j]);
    judge(exercise, "x", CELL_NODE, j, fixed->x[j], step->after->x[j], exercise->of_drive[j]);
}

static void judge_step_from_made_up_state(Exercise *exercise) {
    Machine *machine = &exercise->machine;
    const Design *design = machine->datapath->built;
    make_up_state(exercise);
    state_copy(exercise->exact, exercise->before, design->circuit);
    euler_step(&exercise->euler, exercise->exact, 1);
    machine->next = 0;
    machine_step(machine);
    machine_state(machine, exercise->fixed);

    const ExactStep step = {design, exercise->before, exercise->exact, exercise->euler.outputs};
    drive_rounding(machine->datapath, &step, exercise->of_outputs, exercise->of_drive);
    for (int i = 0; i < design->circuit->gates; i++)
        judge_gate(exercise, &step, i);
    for (int j = 0; j < design->circuit->nodes; j++)
        judge_node(exercise, &step, j);
}

bool judge_exercises(const Datapath *datapath, uint64_t seed, Comparison *comparison, int measure,
                     Error *error) {
    const Circuit *circuit = datapath->built->circuit;
    Exercise exercise = {.comparison = comparison,
                         .measure = measure,
                         .before = state_new(circuit, error),
                         .fixed = state_new(circuit, error),
                         .exact = state_new(circuit, error),
                         .random = {seed}};
    exercise.of_outputs = POOL_NEW(&exercise.pool, GateOutput, circuit->gates);
    exercise.of_drive = POOL_NEW(&exercise.pool, double, circuit->nodes);
    const bool ok = exercise.before && exercise.fixed && exercise.exact &&
                    (!exercise.pool.failed || FAIL_MEMORY(error)) &&
                    machine_init(&exercise.machine, datapath, seed, error) &&
                    euler_init(&exercise.euler, datapath->built, error);
    for (int round = 0; ok && round < EXERCISES && !comparison->has_mismatch; round++) {
        exercise.machine.next = 0;
        judge_starts(&exercise, seed);
        judge_step_from_made_up_state(&exercise);
    }
    euler_free(&exercise.euler);
    machine_free(&exercise.machine);
    state_free(exercise.before);
    state_free(exercise.fixed);
    state_free(exercise.exact);
    pool_free(&exercise.pool);
    return ok;
}
