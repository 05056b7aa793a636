// The gates of the compact kernel's step.
#pragma once

#include "solver/kernel/words.h"

#include <stddef.h>

// Where the step has got to.
typedef struct CompactPlace {
    CompactGate *gate;
    const uint32_t *terminal;
    Words broken;
} CompactPlace;

// Of the terminals of one sign: their levels' sum, and what tells of their read-outs.
typedef struct Sensed {
    Words sum, read_outs;
} Sensed;

// A loop over `k`. One of a known length is written out.
#define EACH_UNROLLED(first, count, action)                                                        \
    do {                                                                                           \
        if (__builtin_constant_p(count)) {                                                         \
            _Pragma("GCC unroll 16") for (ptrdiff_t k = (first); k < (count); k++)(action);        \
        } else {                                                                                   \
            _Pragma("GCC unroll 4") for (ptrdiff_t k = (first); k < (count); k++)(action);         \
        }                                                                                          \
    } while (0)

// A clause needs only the level that is best for it. Any other gate counts those that are high,
// downwards.
INLINE Sensed sense_level(Sensed sensed, Words level, bool is_clause, bool is_positive) {
    __asm__("" : "+x"(level)); // or it is loaded once for each use
    const Words sum = words_add_wrapping(sensed.sum, level);
    if (!is_clause)
        return (Sensed){sum, words_add_wrapping(sensed.read_outs, words_above(level, words_of(0)))};
    return (Sensed){sum, is_positive ? words_max(sensed.read_outs, level)
                                     : words_min(sensed.read_outs, level)};
}

INLINE Sensed sense_levels(const WordLanes *levels, const uint32_t *terminal, ptrdiff_t count,
                           bool is_clause, bool is_positive) {
    const Words first = words_load(ENTRY(levels, terminal[0]));
    Sensed sensed = {first, is_clause ? first : words_above(first, words_of(0))};
    EACH_UNROLLED(1, count,
                  sensed = sense_level(sensed, words_load(ENTRY(levels, terminal[k])), is_clause,
                                       is_positive));
    return sensed;
}

typedef struct Shortfall {
    Words level, is_broken;
} Shortfall;

// `centred` is the shortfall with every node half way.
INLINE Shortfall sense_words(const WordLanes *levels, const uint32_t *terminal, CompactRun run,
                             Words centred) {
    const Words zero = words_of(0);
    Shortfall shortfall = {centred, words_of(-1)};
    Words lack = words_of(run.threshold);
    if (run.positives > 0) {
        const Sensed sensed = sense_levels(levels, terminal, run.positives, run.is_clause, true);
        shortfall.level = words_sub_wrapping(shortfall.level, sensed.sum);
        shortfall.is_broken = words_above(words_of(1), sensed.read_outs);
        lack = words_add_wrapping(lack, sensed.read_outs);
    }
    if (run.positives < run.length) {
        const Sensed sensed = sense_levels(levels, terminal + run.positives,
                                           run.length - run.positives, run.is_clause, false);
        shortfall.level = words_add_wrapping(shortfall.level, sensed.sum);
        shortfall.is_broken &= words_above(sensed.read_outs, zero);
        lack = words_sub_wrapping(lack, sensed.read_outs);
    }
    if (!run.is_clause)
        shortfall.is_broken = run.is_equality ? ~words_equal(lack, zero) : words_above(lack, zero);
    return shortfall;
}

INLINE void drive_words(CompactIntake *intake, const uint32_t *terminal, ptrdiff_t count,
                        Currents currents) {
    EACH_UNROLLED(0, count, take_in(&ENTRY(intake, terminal[k]), currents));
}

// What is the same for all gates of a run.
typedef struct RunRates {
    Words centred, clip, least_s, beta, minus_keep, most_mu, knee, width, growth, holding;
} RunRates;

INLINE RunRates run_rates(const CompactCells *cells, CompactRun run) {
    const CompactShape *shape = &cells->shape[run.shape];
    const Words halves = words_of(2 * (run.threshold - run.positives) + run.length);
    return (RunRates){.centred = words_times_wrapping(words_load(cells->half), halves),
                      .clip = words_load(cells->clip),
                      .least_s = words_negated(words_load(cells->clip)),
                      .beta = words_load(cells->beta),
                      .minus_keep = words_load(cells->minus_keep),
                      .most_mu = words_load(cells->most_mu),
                      .knee = words_load(shape->knee),
                      .width = words_load(shape->width),
                      .growth = words_load(shape->growth),
                      .holding = words_load(shape->hold)};
}

typedef struct WordOutput {
    Words pull, hold;
} WordOutput;

INLINE WordOutput move_words(const RunRates *rates, CompactRun run, CompactGate *gate,
                             Shortfall shortfall) {
    const Words zero = words_of(0);
    Words s = words_max(shortfall.level, rates->least_s);
    if (!run.is_clause) // which lacks at most 1, the least `clip`
        s = words_min(s, rates->clip);
    const Words moved = words_sub(words_times_fraction(s, rates->beta),
                                  words_times_fraction(words_load(gate->mu), rates->minus_keep));
    const Words mu = words_min(
        words_max(moved, run.is_equality ? words_negated(rates->most_mu) : zero), rates->most_mu);
    const Words strength =
        words_add(words_load(gate->strength), shortfall.is_broken & rates->growth);
    Words level = words_add(mu, s), span = rates->width;
    if (!run.is_equality) {
        const Words above = words_max(words_add(mu, words_add(s, rates->knee)), zero);
        span = words_min(above, span);
        level = words_sub(above, words_halved(span));
    }
    words_store(gate->mu, mu);
    words_store(gate->strength, strength);
    return (WordOutput){words_times_fraction(level, strength),
                        words_times_fraction(span, words_times_fraction(strength, rates->holding))};
}

INLINE void drive_gate(CompactIntake *intake, const uint32_t *terminal, CompactRun run,
                       WordOutput output) {
    drive_words(intake, terminal, run.positives, currents_of(output.pull, output.hold));
    drive_words(intake, terminal + run.positives, run.length - run.positives,
                currents_of(words_negated(output.pull), output.hold));
}

// The compiler drops what the constant parts of `run` make needless.
INLINE void step_run(const CompactCells *cells, CompactRun run, CompactPlace *place) {
    const WordLanes *levels = cells->level;
    CompactIntake *intake = cells->intake;
    const RunRates rates = run_rates(cells, run);
    CompactGate *gate = place->gate, *end = gate + run.gates;
    const uint32_t *terminal = place->terminal;
    Words broken = place->broken;
    Shortfall shortfall = sense_words(levels, terminal, run, rates.centred);
    for (; gate < end; gate++, terminal += run.length) {
        const WordOutput output = move_words(&rates, run, gate, shortfall);
        broken = words_sub_wrapping(broken, shortfall.is_broken);
        if (gate + 1 < end) // while that output is on its way
            shortfall = sense_words(levels, terminal + run.length, run, rates.centred);
        drive_gate(intake, terminal, run, output);
    }
    *place = (CompactPlace){gate, terminal, broken};
}

typedef void RunLoop(const CompactCells *cells, const CompactRun *run, CompactPlace *place);

#define DEFINE_RUN(name, length, positives, is_equality, is_clause)                                \
    static TARGET void step_run_##name(const CompactCells *cells, const CompactRun *run,           \
                                       CompactPlace *place) {                                      \
        step_run(cells,                                                                            \
                 (CompactRun){run->gates, length, positives, run->threshold, run->shape,           \
                              is_equality, is_clause},                                             \
                 place);                                                                           \
    }
#define DEFINE_CLAUSES(length, positives)                                                          \
    DEFINE_RUN(length##_##positives, length, positives, false, true)
#define NAME_CLAUSES(length, positives) [length][positives] = step_run_##length##_##positives,

// Clauses with a loop of their own: the short ones, and covers.
#define LONGEST_COVER 16
// clang-format off
#define CLAUSE_FORMS(DO) \
    SHORT_FORMS(DO) DO(5, 5) DO(6, 6) DO(7, 7) DO(8, 8) DO(9, 9) DO(10, 10) \
    DO(11, 11) DO(12, 12) DO(13, 13) DO(14, 14) DO(15, 15) DO(16, 16)
// clang-format on

CLAUSE_FORMS(DEFINE_CLAUSES)
DEFINE_RUN(of_clauses, run->length, run->positives, false, true)
DEFINE_RUN(of_inequalities, run->length, run->positives, false, false)
DEFINE_RUN(of_equalities, run->length, run->positives, true, false)

INLINE RunLoop *loop_for(const CompactRun *run) {
    static RunLoop *const own[LONGEST_COVER + 1][LONGEST_COVER + 1] = {CLAUSE_FORMS(NAME_CLAUSES)};
    if (!run->is_clause)
        return run->is_equality ? step_run_of_equalities : step_run_of_inequalities;
    RunLoop *loop = run->length <= LONGEST_COVER ? own[run->length][run->positives] : NULL;
    return loop ? loop : step_run_of_clauses;
}

// Returns how many are broken.
INLINE Words step_compact_gates(const CompactCells *cells) {
    const CompactWiring *wiring = compact_wiring(cells);
    CompactPlace place = {cells->gate, wiring->dense.terminal, words_of(0)};
    for (const CompactRun *run = wiring->run; run < wiring->run + wiring->runs; run++)
        loop_for(run)(cells, run, &place);
    return place.broken;
}
