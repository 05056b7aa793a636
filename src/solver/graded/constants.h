// The numbers that steer the search on a graded circuit. Work is in the units of step.h.
#pragma once

// The host's work.
#define SIZING_WORK 25     // for each cell of a replica
#define CUTTING_WORK 15    // for each terminal and node of the whole circuit
#define SLICE_WORK 1000000 // between looks at the clock

#define MOST_CELLS_FOR_ALL_LANES 3000 // beyond, 16 lanes overflow the cache, and 8 step faster

// Judging read-outs.
#define EXACT_BREACH 1.0      // added to the violation by a gate that no completion can mend
#define COMPLETION_BUDGET 1.2 // as a multiple of the kernel's work
#define CUTOFF_MARGIN 1e-7    // relative, so that a match for the parent is not cut off
#define OBJECTIVE_NOISE 1e-9  // relative: a smaller gain is none
#define MARGIN_DIVISOR 4.0    // after a read-out within the margins had no completion
#define LEAST_MARGIN 1e-4

// Breeding. A reach is a share of a parameter's range.
#define MUTATED_SHARE 0.5
#define FIRST_REACH 0.25
#define CHILD_REACH 0.12
#define WILD_REACH 0.35 // of one child in each round, which may find another family of sets
#define DEFAULTS_PULL 0.1
#define GENERATION_WORK 1e7

// Before the first solution.
#define SEEKING_STEPS 1200
#define LEAST_LIFE 2 // rounds between fresh starts
#define RESTART_GROWTH 1.5
#define STRONG_SHARE 0.5 // of the replicas, which keep their own states

// Sharing the work.
#define WHOLE_SHARE 0.5
#define EARNED_SHARE 0.75 // the rest is shared as if nothing gained
#define GAIN_MEMORY 0.95  // what is left of the record after each gain
#define TYPICAL_GAIN_RATE 0.2
#define GAIN_SPAN 10.0 // one great gain must not decide the rest of a run
#define GAIN_POWER 0.7

// The lengths and sizes that rounds choose from.
#define LENGTH_FACTOR 3
#define LEAST_WHOLE_STEPS 500
#define WHOLE_LENGTHS 4
#define OWED_FIRST 0.5          // of the least work that a long round takes
#define LEAST_SLOWING_POWER 0.3 // of its length, for the slow memories
#define FIRST_EXTENSIONS 3 // of a whole round without a solution; one more each time that they fail
#define LEAST_PART_STEPS 150
#define PART_LENGTHS 2
#define SIZE_FACTOR 2.5
#define SIZE_SHIFT 0.2 // so often the largest size frees every node
#define LEAST_FREE 15.0
#define MOST_SIZES 5

// Neighbourhoods.
#define WALKED_TERMINALS 8     // of each gate that a walk crosses
#define WALKED_GATE_LENGTH 100 // a longer gate says little of nearness, and is seldom crossed
#define TIGHT_WITHIN 1e-3      // of a gate's scale
#define NEARBY_G0 0.3          // of the default, as is the next
#define NEARBY_SIZE 0.6
#define NEARBY_MELT 0.4
#define SEED_TRIES 200
#define VOTE_MEMORY 0.8
#define LEAST_VOTE 0.01

// How long a solution may go without a gain.
#define LEAST_PATIENCE 3e8
#define PATIENCE 0.7 // as a multiple of the work that its gains took

// As a rival of the full circuit, whose solver has units of work of its own.
#define GRADED_WORK_RATE 0.4 // ours for one of those
#define RIVAL_SHARE 0.2
#define WIDE_RIVAL_SHARE 0.6   // where the full circuit splits integers into bits
#define MOST_SEEKING_SHARE 0.7 // before the first solution
#define ENTRY_WORK 2e6         // that it must be owed first, since its own presolve takes time
#define ENTRY_WORK_PER_TERMINAL 300.0
