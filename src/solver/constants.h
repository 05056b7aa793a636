// Every number that steers the solver, with its value and its reason. A reason says what a value
// is for; it is no derivation. The search was tuned as a whole, on the models of
// scripts/bench/tuning_models.txt and scripts/structures. Changing a value changes the run that a
// seed gives.
//
// Work is counted, not timed, in units of a few instructions. A round's length is in steps of
// typical work. A reach is a share of a parameter's range.
//
// The presets are in tuning/. The size of an array or vector stands beside it.
#pragma once

#define CONSTANT(type, name, value, reason) static const type name = value;

// clang-format off

// Epochs: the work that threads do between sharing what they know.
CONSTANT(int,    FIRST_EPOCH_WORK,          100000,
         "Short, so that the first solutions spread soon and a tiny model ends at once.")
CONSTANT(int,    FULL_EPOCH_WORK,           8000000,
         "Epochs stop growing here, where waiting for the slowest thread costs little.")
CONSTANT(int,    EPOCH_GROWTH_DIVISOR,      4,
         "Each epoch is this fraction longer, so news is never old against the length of the run.")
CONSTANT(int,    HUGE_TERMINALS,            2000000,
         "From here on, loading every role would put off the first step by a second or more.")
CONSTANT(double, OVERTIME_SECONDS,          1.0,
         "After this, with no step limit, a thread that is early works on. Shorter runs repeat.")
CONSTANT(int,    OVERTIME_SLICES,           32,
         "It does so in this fraction of an epoch, so that the others hardly wait for it.")
CONSTANT(double, PROGRESS_SECONDS,          0.1,
         "Between reports to the caller: often enough for a live display.")

// Presets: their order for a circuit, and how they are varied.
CONSTANT(int,    CLAUSE_LENGTH,             4,
         "The longest unit inequality that counts as a clause, and not as covering or packing.")
CONSTANT(int,    PARTITION_LENGTH,          24,
         "Equalities this long, as in set partitioning, need presets of their own.")
CONSTANT(double, LEAST_CLAIM,               0.02,
         "The share of all terminals that every kind of gate is given, so that none is left out.")
CONSTANT(double, PRESET_REACH,              0.04,
         "A preset that has had its turn is varied a little, so that no turn repeats one.")
CONSTANT(double, PREFERRED_REACH,           0.08,
         "Given parameters are varied further, since their variations fill half of the list.")
CONSTANT(double, SPARE_PRESET_REACH,        0.2,
         "Sets beyond the ranked presets are there to explore.")

// Breeding parameter sets.
CONSTANT(int,    SMALL_GENERATION,          4,
         "One of up to this size keeps half as parents, and has no place for special sets.")
CONSTANT(int,    PARENT_DIVISOR,            4,
         "A larger one keeps this fraction, which leaves most places to new sets.")
CONSTANT(double, MUTATION_RATE,             0.5,
         "The chance that a parameter moves. The others keep what worked.")
CONSTANT(double, CHILD_LEAST_REACH,         0.06,
         "Every child differs from its parents.")
CONSTANT(double, CHILD_REACH_SPAN,          0.16,
         "Up to this is added, since the best reach is not known.")
CONSTANT(double, CROSSOVER_OVERSHOOT,       0.4,
         "A child may lie this far beyond its better parent, in case the trend goes on.")
CONSTANT(double, CROSSOVER_SPAN,            0.9,
         "From there to half way between them, so it is never nearer the worse one.")

// The multi-start role.
CONSTANT(double, MULTISTART_SHARE,          0.45,
         "Of the thread that it shares with the island.")
CONSTANT(int,    MULTISTART_FIRST_ROUND,    2500,
         "Time for a preset to cool from a random state.")
CONSTANT(double, MULTISTART_GROWTH,         1.12,
         "Each round is this much longer, since no one length suits all models.")
CONSTANT(int,    LEAST_SLOWING,             2,
         "Ranking favours what cools within a round, so one place runs the winner this much "
         "slower.")
CONSTANT(int,    SLOWING_SPAN,              6,
         "Up to this is added, since the best rate is not known.")

// The floor: the proved lower bound on the cost.
CONSTANT(double, FLOOR_SHARE,               0.03,
         "Of a multi-start round's work. Small, since the floor does not steer the search.")
CONSTANT(int,    FLOOR_SWEEP_WORK,          60,
         "The work of a sweep for each terminal, most of it sorting.")
CONSTANT(int,    FLOOR_MOST_SWEEPS,         30,
         "Moving one multiplier at a time soon stalls.")

// Before the first solution.
CONSTANT(int,    FEASIBILITY_FIRST_ROUND,   600,
         "Short, since states carry on and a round only judges them.")
CONSTANT(double, FEASIBILITY_GROWTH,        1.05,
         "On a hard model, replicas take longer to tell apart.")
CONSTANT(double, FEASIBILITY_SETTLING,      0.25,
         "The unjudged stretch against the judged one: a replica first coasts on its parent.")
CONSTANT(int,    ROUNDS_WITH_COST,          2,
         "A main refiner heeds the objective for this many, since that makes a first solution good.")
CONSTANT(double, BROAD_REACH,               0.05,
         "Small: most sets that lie further from a good one stay too hot or too cold to finish.")
CONSTANT(double, BROAD_LAG,                 2.0,
         "In standard deviations of a Poisson count. A replica no further behind may be unlucky.")
CONSTANT(int,    DEEPEST_DIP,               8,
         "In standard deviations of a Poisson count of broken gates. More is a burst, not a "
         "search.")
CONSTANT(double, LEAST_DIP,                 1e-3,
         "Keeps the score of a replica that never moves finite.")

// The elite, and the island.
CONSTANT(int,    SMALL_ELITE,               8,
         "Its size in a huge circuit, and where it should close in quickly.")
CONSTANT(double, CLOSENESS_WEIGHT,          1.0,
         "Being close to a better member counts as much against one as being costly.")
CONSTANT(double, PARENT_SPREAD,             0.5,
         "The share of parents drawn from all of the elite. The rest are its best, the likeliest "
         "to gain.")
CONSTANT(int,    REFINER_PATIENCE,          20000,
         "Steps added to the wait for a gain, so that a refiner is not stale as soon as it begins.")
CONSTANT(int,    ISLAND_PATIENCE,           35,
         "LNS rounds without a gain, after which an island's elite has likely closed in.")
CONSTANT(double, ISLAND_PATIENCE_GROWTH,    0.05,
         "The share of all its LNS rounds that is added: a long run affords deeper islands.")

// A refiner's rounds of the whole circuit.
CONSTANT(int,    USUAL_ROUND,               1000,
         "Assumed for parameters that come from another role, with no length of their own.")
CONSTANT(int,    PRESET_ROUND,              2000,
         "Longer, since presets were fitted to fresh starts.")
CONSTANT(int,    SHORTEST_ROUND,            300,
         "In less, a replica hardly leaves its parent.")
CONSTANT(int,    LONG_ROUND,                4000,
         "Rounds beyond this have a budget of their own, lest they take all the work.")
CONSTANT(double, LEAST_LENGTH_FACTOR,       0.4,
         "A round lasts from this many times the length that worked before,")
CONSTANT(int,    MOST_LENGTH_FACTOR,        2,
         "to this many, so that lengths are tuned too.")
CONSTANT(double, RECIPE_LEAST_REACH,        0.03,
         "Parameters that worked are always varied, or they would retrace their path.")
CONSTANT(double, RECIPE_REACH_SPAN,         0.2,
         "Up to this is added, since the best reach is not known.")
CONSTANT(double, PRESET_SHARE,              0.25,
         "Of the replicas try a preset, lest the refiner only repeat what worked.")
CONSTANT(double, BLEND_SHARE,               0.4,
         "Of the rounds start half way between two finds, which keeps what those agree on.")
CONSTANT(double, LONG_SHARE,                0.35,
         "Of the work goes to long rounds, which cool slowly. Short ones gain sooner.")
CONSTANT(double, LATE_LONG_SHARE,           0.9,
         "The same late in a run, when the quick gains are made.")
CONSTANT(double, LONGEST_ROUND_SHARE,       0.3,
         "Of all work so far, so that a time limit cuts off little.")
CONSTANT(int,    LEAST_COOLING,             2,
         "Slowing leaves `eta` times the length at least this, for the round to cool at all.")
CONSTANT(int,    MOST_REHEATING,            3,
         "A long round raises `g` by up to this factor, to melt its parent.")
CONSTANT(double, LEAST_KEPT_LATCH,          0.3,
         "With couplings, a round keeps from this share to all of its parent's latch memories.")

// A refiner's share of work for large-neighbourhood search (LNS).
CONSTANT(double, FIRST_CREDIT,              0.6,
         "The share at first: over half, since LNS makes its gains early.")
CONSTANT(double, LEAST_CREDIT,              0.15,
         "Gains of whole rounds move it toward this, which still lets LNS earn it back.")
CONSTANT(double, MOST_CREDIT,               0.75,
         "Gains of LNS move it toward this, which does the same for whole rounds.")
CONSTANT(double, CREDIT_RATE,               0.1,
         "How far one gain moves it. A single gain may be luck.")
CONSTANT(double, EARLY_WORK,                14e9,
         "Some 20 seconds' worth. After it, slow cooling begins to be worth more than LNS.")
CONSTANT(double, LATE_CREDIT,               0.3,
         "So LNS keeps only this much of its share once twice that work is done.")
CONSTANT(double, FUTILE_SHARE,              0.85,
         "The share where whole rounds cannot come near the elite, and serve only for samples.")
CONSTANT(double, LOW_SUCCESS,               0.1,
         "That holds fully when this share of their work matches the elite's median,")
CONSTANT(double, HIGH_SUCCESS,              0.3,
         "and not at all from this share on.")
CONSTANT(double, SUCCESS_MEMORY,            0.95,
         "For each round, so that about the last 20 count: the elite moves on.")

// Samples of running replicas, and the neighbourhoods drawn from them.
CONSTANT(int,    SAMPLE_INTERVAL,           100,
         "Steps between samples, so that they differ and copying them costs little.")
CONSTANT(int,    SAMPLE_MEMORY,             500,
         "The means follow about this many, and so move on with the elite.")
CONSTANT(int,    MOST_KEPT_SAMPLES,         256,
         "Enough for varied starts.")
CONSTANT(double, MOST_KEPT_BYTES,           8e6,
         "Fewer are kept of a large circuit, to save memory.")
CONSTANT(float,  LEAST_SWAY,                1e-5F,
         "A node whose mean lies nearer a rail than this has not left it.")
CONSTANT(float,  LEAST_DISPUTE,             1e-3F,
         "The weight of a node on which all agree, so that any node has a chance.")
CONSTANT(float,  UNSETTLED_LEAST_DRAW,      0.1F,
         "Added to the draw that scales a node's rank, so that chance moves it only so far.")

// LNS rounds.
CONSTANT(int,    LNS_FIRST_SAMPLES,         16,
         "Needed before the first round, which draws its nodes and starts from them.")
CONSTANT(double, LNS_FIRST_SIZE,            0.1,
         "The share of the nodes that are free at first: cheap steps, and room to gain.")
CONSTANT(double, LNS_LEAST_SIZE,            0.01,
         "With fewer, building the subcircuit would be most of the work.")
CONSTANT(double, LNS_MOST_SIZE,             0.6,
         "With more, it would save little against the whole circuit.")
CONSTANT(double, LNS_SIZE_GROWTH,           1.1,
         "The size grows by this when a replica matches the parent, and else shrinks by it, so it "
         "settles where half of the rounds do.")
CONSTANT(int,    LNS_LEAST_REPLICAS,        8,
         "Enough to breed from. A wider vector is filled, since its lanes cost nothing more.")
CONSTANT(int,    LNS_FIRST_STEPS,           350,
         "A round's length before any extension. A small circuit settles soon.")
CONSTANT(int,    LNS_INFEASIBLE_STEPS,      1500,
         "A round with nothing feasible gives up after this, for another neighbourhood.")
CONSTANT(double, LNS_LATE_FIND,             0.5,
         "A round that gained after this share of its steps may gain again, and goes on.")
CONSTANT(double, LNS_EXTENSION,             0.5,
         "By this share of its steps, so that it is judged again soon.")
CONSTANT(int,    LNS_MOST_STEPS,            3000,
         "No round goes on after this, lest one neighbourhood take all the work.")
CONSTANT(double, LNS_START_NOISE,           0.7,
         "The width of the scatter about a sample's voltages, lest all fall back to the parent.")
CONSTANT(double, LNS_KEPT_PULL,             0.7,
         "The share of its pull that a gate keeps: a guide to prices that does not hold the "
         "parent.")
CONSTANT(double, LNS_PLACING_RATE,          0.4,
         "The latest round's weight in a parameter set's rank. One round is thin evidence.")
CONSTANT(double, LNS_NEW_SHARE,             0.25,
         "Of the sets are replaced after a round, so that the others are judged on several.")
CONSTANT(double, LNS_EASY_SHARE,            0.75,
         "Where this share match the parent, the ranks favour timid sets, and nothing is bred.")
CONSTANT(double, LNS_PRESET_HASTE,          2.5,
         "A preset cools this many times faster, since these rounds are short.")

// Symmetry restrictions.
CONSTANT(int,    SYMMETRY_WAIT_FACTOR,      2,
         "The search for symmetries waits for this many times its own most work, so that it cannot "
         "take over a short run.")
CONSTANT(double, RESTRICTION_MOST_SHARE,    0.8,
         "Of the exploring thread at first, since a restricted circuit is quick to search.")
CONSTANT(double, RESTRICTION_LEAST_SHARE,   0.05,
         "What is left after long without a gain. A later one may still be the right one.")
CONSTANT(int,    RESTRICTION_PATIENCE,      3000,
         "In dense steps of the whole circuit: this much work without a gain halves the share.")
CONSTANT(int,    RESTRICTION_LEAD_PATIENCE, 8,
         "Times that, while a restriction holds the best solution.")
CONSTANT(double, RESTRICTION_NEW_SHARE,     0.5,
         "Of the work goes to untried restrictions, since few hold a good solution.")
CONSTANT(int,    RESTRICTION_DRAWS,         8,
         "Ends the search for an untried one, of which there may be none.")
CONSTANT(int,    MOST_FOLD_NUMBER,          999999,
         "Short enough to type after --fold.")
CONSTANT(int,    RANK_PENALTY,              3,
         "A restriction gets this many times the work of the next best of its size.")
CONSTANT(int,    TRIAL_STEPS_PER_NODE,      3,
         "A restriction's first trial is longer the more it has to search,")
CONSTANT(int,    TRIAL_LEAST_STEPS,         200,
         "but long enough to settle,")
CONSTANT(int,    TRIAL_MOST_FIRST_STEPS,    1000,
         "and short enough that many are tried.")
CONSTANT(int,    TRIAL_GROWTH,              2,
         "Each trial starts anew, so all earlier ones together cost no more than the last.")
CONSTANT(double, TRIAL_REFINING_SHARE,      0.6,
         "Of a trial goes to a refiner, once the restriction is known to have a solution.")

// The choice of kernel, and of how many replicas.
CONSTANT(int,    PROBE_STEPS,               600,
         "A trial run, whose second half shows the work of a step once the circuit has settled.")
CONSTANT(double, PROBE_G0,                  0.5,
         "Low, so that it settles soon.")
CONSTANT(int,    PROBE_MOST_SAVING,         16,
         "A step counts as at least this fraction of a dense one. A circuit near its best "
         "solutions is livelier than one that is still freezing.")
CONSTANT(int,    UNPROBED_SAVING,           32,
         "The fraction assumed for the sparse kernel in a circuit too large to probe.")
CONSTANT(int,    MOST_DENSE_WORK,           1000000,
         "Above this work a step, the dense kernel has left the caches and is never the better "
         "one.")
CONSTANT(int,    CHEAP_DENSE_WORK,          15000,
         "Below this, it takes enough steps for any run.")
CONSTANT(double, NODEWISE_MARGIN,           0.77,
         "Its sleepers wake a little late, so the nodewise kernel must cut the work to this share.")
CONSTANT(double, SPARSE_PENALTY,            1.6,
         "A unit of the sparse kernel's work takes this many times as long as the other kernels'.")
CONSTANT(int,    WIDE_RATIO,                10,
         "Where many replicas count, lanes win unless a step of all takes this many sparse steps' "
         "time.")
CONSTANT(int,    CHEAP_WIDE_RATIO,          16,
         "The same, where that step is cheap anyway.")
CONSTANT(int,    DEEP_RATIO,                4,
         "The same, where the steps of one replica count.")
CONSTANT(int,    DEEP_LANES,                8,
         "A refiner gains more from steps than from replicas, so it takes one pack of AVX2.")
CONSTANT(int,    WIDE_SPARSE_REPLICAS,      8,
         "Fewer than with lanes, since each costs its own steps.")
CONSTANT(int,    DEEP_SPARSE_REPLICAS,      4,
         "Fewer still, but enough to select from before the first solution.")
CONSTANT(double, MOST_CELLS,                4e6,
         "The nodes and gates of one population's replicas together, to save memory.")

// The compact kernel.
CONSTANT(int,    RENEWAL_STEPS,             8,
         "Between decays of the slow memories, which lose a percent or less in that time.")
CONSTANT(int,    STRAIN_STEPS,              32,
         "Between sums of pulls that cancel, which cost half a step. A multiple of the above.")
CONSTANT(float,  LEVEL_HEADROOM,            1.5F,
         "Over the largest fast memory, which grows on until the unit is next chosen.")
CONSTANT(float,  STRENGTH_HEADROOM,         1.1F,
         "Over the largest strength, whose growth is known.")
CONSTANT(float,  CURRENT_HEADROOM,          2.0F,
         "Over the largest current, which is seen only at each renewal.")
CONSTANT(float,  CURRENT_MEMORY,            0.9F,
         "So that peak is also forgotten slowly, by this factor at each.")
CONSTANT(double, COMPACT_SHAPE_OCTAVES,     10.0,
         "The widest spread of the gates' price less their length. Parameters turn about a third "
         "of it into conductance.")

// The nodewise kernel.
CONSTANT(int,    LONGEST_NAP,               4,
         "Steps between visits to a node that rests on a rail, and so the latest that it wakes.")
CONSTANT(int,    NODEWISE_LONGEST_SLEEP,    32,
         "The same for one that is pressed firmly, whose force is slow to turn.")
CONSTANT(float,  FORESIGHT,                 6.0F,
         "Steps for which a node must look set to rest: a nap and a half, since a force may grow.")
CONSTANT(float,  SHALLOW_SHARE,             0.05F,
         "Of the mean |p|. A node pressed less than this may turn within a sleep, so it only naps.")
CONSTANT(int,    RECOUNT_STEPS,             128,
         "Running sums are taken anew before their rounding errors could matter.")
CONSTANT(double, TYPICAL_AWAKE,             0.5,
         "The share of the nodes that is assumed awake, before any has run.")

// The sparse kernel.
CONSTANT(int,    SPARSE_LONGEST_SLEEP,      8,
         "Steps between scans, and so the latest that a node wakes.")
CONSTANT(int,    SHORT_LENGTH,              8,
         "A gate of up to this many terminals can afford to tell its nodes of every change.")
CONSTANT(double, QUANTUM,                   0.15,
         "The least change that a longer gate of conductance 1 tells its sleeping nodes of.")
CONSTANT(double, QUANTUM_LENGTH,            400.0,
         "That doubles in a gate of this many terminals, since telling them costs more.")
CONSTANT(float,  STILL_MU,                  1e-5F,
         "A fast memory that moves by less than this in a step is moved by rounding alone.")
CONSTANT(int,    SYNC_STEPS,                4096,
         "Running sums are taken anew before their rounding errors could matter.")
CONSTANT(double, LEAST_W_SCALE,             1e-9,
         "They are also taken anew before the slow memories' common scale leaves a float's range.")
CONSTANT(int,    MOST_NEAR_CELLS,           400000,
         "Their running sums take a few megabytes. Beyond that, fetching early pays.")

// Work counted for what is not timed. The kernels count each loop's own beside that loop.
CONSTANT(int,    NODE_WORK,                 14,
         "The nodewise kernel's visit to a node,")
CONSTANT(int,    TERMINAL_WORK,             3,
         "and to each of its terminals.")
CONSTANT(int,    SCAN_WORK,                 1,
         "The sparse kernel's scan of a node, which is done in vectors.")
CONSTANT(int,    SPARSE_STEP_WORK,          100,
         "Its step when nothing moves.")
CONSTANT(int,    COPY_CELL_WORK,            4,
         "Copying the state of a node or a gate.")
CONSTANT(int,    LOAD_TERMINAL_WORK,        4,
         "Loading a replica: sizing and summing for each terminal,")
CONSTANT(int,    LOAD_COPIES,               3,
         "and this many copies of its state.")
CONSTANT(int,    COPY_PAUSE,                4,
         "Improvements come in bursts, so a find's state is copied only after this many copies' "
         "work.")
CONSTANT(int,    SUBCIRCUIT_NODE_WORK,      50,
         "Choosing and building a subcircuit: for each node of the whole, most of it sorting,")
CONSTANT(int,    SUBCIRCUIT_GATE_WORK,      6,
         "for each gate,")
CONSTANT(int,    SUBCIRCUIT_TERMINAL_WORK,  2,
         "and for each terminal, or visit to one in the search for stuck nodes.")
CONSTANT(int,    SYMMETRY_VISIT_WORK,       3,
         "A visit to a terminal in the search for symmetries.")
CONSTANT(int,    RESTRICTION_NODE_WORK,     100,
         "Building a restriction: multiplying out the symmetry for each node,")
CONSTANT(int,    RESTRICTION_BUILD_STEPS,   4,
         "and this many dense steps for the gates.")

// Tuning one parameter set for hardware.
CONSTANT(double, TUNE_WORK,                 2.5e9,
         "At an effort of 1: a few seconds, since every `compile` waits for it,")
CONSTANT(double, TUNE_STEPS,                3e5,
         "but no more steps than a small circuit has use for.")
CONSTANT(double, TUNE_SEARCH_SHARE,         0.7,
         "Of the effort goes to breeding. The rest is for the races and the measurement.")
CONSTANT(int,    TUNE_FIRST_STEPS,          500,
         "The first trials are short, to weed out poor sets cheaply,")
CONSTANT(int,    TUNE_LEAST_GENERATIONS,    16,
         "and shorter still where the effort would not cover this many,")
CONSTANT(int,    TUNE_LEAST_STEPS,          50,
         "but outlast the start.")
CONSTANT(double, TUNE_GROWTH,               1.15,
         "Trials grow by this while they are too short to tell the sets apart:")
CONSTANT(double, TUNE_AMPLE_HITS,           0.25,
         "that is, while less than this share of them reach the best cost,")
CONSTANT(double, TUNE_MOST_TRIAL_SHARE,     0.04,
         "and one takes less than this share of the effort, to leave room for generations.")
CONSTANT(int,    TUNE_RACES,                4,
         "Between the finalists, since one trial's winner is often just lucky.")
CONSTANT(int,    TUNE_PLACE_OFFSET,         8,
         "A place p earns 1 / (p + this): steep, but no single trial decides.")
CONSTANT(int,    TUNE_SLICE_WORK,           20000000,
         "Between looks at the deadline: a small share of a second.")
CONSTANT(int,    LUCKY_STEPS,               60,
         "A hit within the first transient is luck, and counts as no sooner than this.")
CONSTANT(int,    MOST_ANALOG_CELLS,         500,
         "A circuit this small may go to ngspice, which affords it a few thousand time units,")
CONSTANT(int,    EARLY_STEPS,               800,
         "so its trials should be feasible within this many.")
CONSTANT(int,    LEAST_TRIAL_COOLING,       4,
         "`eta` times a trial's steps, so that hardware cools several times and keeps searching.")
CONSTANT(double, LONGEST_COOLED_TRIAL,      2e5,
         "Longer trials count as this, which keeps `eta` within its range.")
CONSTANT(int,    LEAST_UP,                  4,
         "So that it also melts soon after each solution.")
// clang-format on

#undef CONSTANT
