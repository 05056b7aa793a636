// The number formats of the digital machine. They follow from its word lengths and capacity alone,
// so one machine can be loaded with another circuit. The cells of rtl/ derive the same ones.
#pragma once

#include "digital/fixed/hardware.h"
#include "digital/fixed/word.h"

// Octaves are split into 2^this steps where log g becomes g.
#define OCTAVE_BITS 6

typedef struct WordFormats {
    // Exact integers, shifted so that the largest weight of a gate, or cost, is near 1.
    WordFormat weight, threshold, lack, cost, cost_sum, count;
    // The crossbars, whose sums are exact and so do not depend on the order of their terms.
    WordFormat coefficient, square, shortfall, pull_sum, hold_sum, excess_sum;
    // Constant factors.
    WordFormat factor, conductance, firm, growth, zeta, rho_gain, price;
    // A gate.
    WordFormat s, mu, level, reach, w, w_top, excess, pull, hold;
    // The objective gate.
    WordFormat rho, log_g, g_scale, g;
    // A node.
    WordFormat x, margin, p, z, slope, force;
} WordFormats;

#define WORD_FORMAT_COUNT ((int)(sizeof(WordFormats) / sizeof(WordFormat)))

const char *word_format_name(int index);
WordFormat word_format_at(const WordFormats *formats, int index);

// Refuses hardware with a word that the C model's 64 bits could not hold.
bool formats_choose(WordFormats *formats, const Hardware *hardware, Error *error);
