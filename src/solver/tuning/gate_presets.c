// Written by `make gate-presets`.
#include "solver/tuning/preset_table.h"

// clang-format off
const Params GATE_PRESETS[KIND_COUNT][PRESETS_OF_A_KIND] = {
  { // long equalities
    // evolved on mitre, mcsched, seymour
    {.gain = 0.461, .friction = 0.116, .width = 0.337, .beta = 0.213, .alpha = 0.0105,
     .delta = 0.000466, .xi = 0.000251, .zeta = 0.00387, .g0 = 6.03, .eta = 0.000966,
     .up = 9.24, .dive = 1.32, .clip = 2.47, .nu = 0.0801, .theta = 0.704,
     .balance = 0.359, .weigh = 0.3, .cling = 0.454, .fade = 0.000712, .spread = 0.598,
     .equal = 0.774, .grip = 0.0328, .taper = 0.0225, .pattern = 0},
    // evolved on mod010, l152lav, neos-555884
    {.gain = 0.688, .friction = 0.145, .width = 0.378, .beta = 0.249, .alpha = 0.00555,
     .delta = 0.000246, .xi = 0.000313, .zeta = 0.00198, .g0 = 7.7, .eta = 0.0287,
     .up = 6.41, .dive = 1.05, .clip = 1.06, .nu = 0.573, .theta = 0.506,
     .balance = 0.277, .weigh = 0.46, .cling = 0.62, .fade = 2.65e-05, .spread = 0.533,
     .equal = 0.155, .grip = 0.0249, .taper = 0.114, .pattern = 0},
    // evolved on t1717, t1722, air05
    {.gain = 0.705, .friction = 0.228, .width = 0.817, .beta = 0.24, .alpha = 0.00682,
     .delta = 0.000688, .xi = 0.000863, .zeta = 0.0014, .g0 = 3.15, .eta = 0.00347,
     .up = 23.9, .dive = 1.41, .clip = 3.04, .nu = 0.33, .theta = 0.466,
     .balance = -0.0921, .weigh = 0.452, .cling = 0.55, .fade = 0, .spread = 0.921,
     .equal = 0.41, .grip = -0.793, .taper = 0.0555, .pattern = 0},
    // evolved on air05, t1722, air04
    {.gain = 0.915, .friction = 0.159, .width = 0.407, .beta = 0.193, .alpha = 0.00855,
     .delta = 0.00167, .xi = 0.000199, .zeta = 0.000952, .g0 = 1.79, .eta = 0.0016,
     .up = 27.5, .dive = 1.38, .clip = 3.74, .nu = 0.493, .theta = 0.635,
     .balance = 0.14, .weigh = 0.499, .cling = 0.417, .fade = 0, .spread = 1.43,
     .equal = -0.29, .grip = -0.04, .taper = -0.11, .pattern = 0},
    // evolved on l152lav, mod010, neos-555884
    {.gain = 0.365, .friction = 0.123, .width = 0.74, .beta = 0.318, .alpha = 0.0163,
     .delta = 0.000195, .xi = 0.000392, .zeta = 0.00189, .g0 = 5.06, .eta = 0.011,
     .up = 13.4, .dive = 1.39, .clip = 2.43, .nu = 0.352, .theta = 0.668,
     .balance = 0.239, .weigh = 0.227, .cling = 0.481, .fade = 0, .spread = 0.46,
     .equal = 0.00141, .grip = -0.549, .taper = -0.222, .pattern = 0},
  },
  { // equalities
    // evolved on ns894236, ns894786, ns903616
    {.gain = 1.29, .friction = 0.122, .width = 0.371, .beta = 0.287, .alpha = 0.00509,
     .delta = 0.000209, .xi = 0.000448, .zeta = 0.00204, .g0 = 3.31, .eta = 0.00857,
     .up = 28.6, .dive = 1.28, .clip = 2.05, .nu = 0.412, .theta = 0.31,
     .balance = 0.221, .weigh = 0.439, .cling = 0.466, .fade = 0, .spread = 0.789,
     .equal = -1.36, .grip = 0.241, .taper = 0.0711, .pattern = 0},
    // evolved on ns894786, ns894236, ns903616
    {.gain = 1.62, .friction = 0.154, .width = 0.236, .beta = 0.22, .alpha = 0.00518,
     .delta = 0.000437, .xi = 0.000426, .zeta = 0.00168, .g0 = 5.63, .eta = 0.008,
     .up = 10.5, .dive = 1.28, .clip = 2.13, .nu = 0.161, .theta = 0.553,
     .balance = 0.196, .weigh = 0.179, .cling = 0.702, .fade = 0, .spread = 0.288,
     .equal = -1.06, .grip = -0.551, .taper = 0.222, .pattern = 0},
    // evolved on protfold, bab1, neos-555884
    {.gain = 0.386, .friction = 0.119, .width = 0.769, .beta = 0.188, .alpha = 0.0235,
     .delta = 0.000392, .xi = 0.000984, .zeta = 0.00146, .g0 = 13.2, .eta = 0.0187,
     .up = 26.6, .dive = 1.18, .clip = 2.19, .nu = 0.215, .theta = 0.358,
     .balance = 0.271, .weigh = 0.267, .cling = 0.949, .fade = 0, .spread = 0.649,
     .equal = -0.345, .grip = -1.18, .taper = 0.0203, .pattern = 0},
    // evolved on d20200, harp2, neos-633273
    {.gain = 0.667, .friction = 0.138, .width = 0.559, .beta = 0.22, .alpha = 0.0176,
     .delta = 0.000936, .xi = 0.00036, .zeta = 0.003, .g0 = 10.7, .eta = 0.00565,
     .up = 63.5, .dive = 1.35, .clip = 5.71, .nu = 0.0914, .theta = 0.287,
     .balance = 0.223, .weigh = 0.772, .cling = 1.19, .fade = 0, .spread = 0.886,
     .equal = -1.27, .grip = -1.16, .taper = 0.0786, .pattern = 0},
    // evolved on seymour, mitre, mcsched
    {.gain = 0.356, .friction = 0.215, .width = 0.354, .beta = 0.258, .alpha = 0.011,
     .delta = 0.000358, .xi = 0.000352, .zeta = 0.00716, .g0 = 6.16, .eta = 0.00557,
     .up = 15.5, .dive = 0.896, .clip = 7.69, .nu = 0.187, .theta = 0.685,
     .balance = 0.146, .weigh = 0.537, .cling = 0.48, .fade = 0.00351, .spread = 0.474,
     .equal = 1.4, .grip = -0.721, .taper = -0.0718, .pattern = 0},
  },
  { // knapsacks
    // evolved on neos-3530905-gaula, neos-1582420, mod010
    {.gain = 0.634, .friction = 0.0981, .width = 0.432, .beta = 0.152, .alpha = 0.0292,
     .delta = 8.27e-05, .xi = 0.00077, .zeta = 0.00159, .g0 = 2.55, .eta = 0.00505,
     .up = 23.3, .dive = 0.805, .clip = 5.39, .nu = 0.228, .theta = 0.419,
     .balance = 0.548, .weigh = 0.968, .cling = 0.768, .fade = 0.0173, .spread = 1.43,
     .equal = 0.103, .grip = 0.49, .taper = -0.202, .pattern = 0},
    // evolved on neos-555884, mod010, bab1
    {.gain = 0.288, .friction = 0.18, .width = 0.608, .beta = 0.195, .alpha = 0.0205,
     .delta = 0.000263, .xi = 0.000568, .zeta = 0.00215, .g0 = 3.35, .eta = 0.0183,
     .up = 14.1, .dive = 1.42, .clip = 1.41, .nu = 0.273, .theta = 0.607,
     .balance = 0.149, .weigh = 0.232, .cling = 0.84, .fade = 0, .spread = 0.42,
     .equal = 1.31, .grip = -0.839, .taper = -0.21, .pattern = 0},
    // evolved on f2gap201600, fast0507, neos-820879
    {.gain = 2.49, .friction = 0.129, .width = 0.214, .beta = 0.248, .alpha = 0.0029,
     .delta = 0.000177, .xi = 0.000447, .zeta = 0.00428, .g0 = 7.68, .eta = 0.00273,
     .up = 12.4, .dive = 1.35, .clip = 3.4, .nu = 0.244, .theta = 0.441,
     .balance = 0.0484, .weigh = 0.408, .cling = 0.488, .fade = 0.000728, .spread = 0.933,
     .equal = -0.0198, .grip = -0.14, .taper = -0.125, .pattern = 0},
    // evolved on reblock166, mine-90-10, reblock67
    {.gain = 1, .friction = 0.139, .width = 0.75, .beta = 0.239, .alpha = 0.0291,
     .delta = 0.000558, .xi = 0.000517, .zeta = 0.00391, .g0 = 2.81, .eta = 0.00253,
     .up = 8.46, .dive = 0.775, .clip = 2.61, .nu = 0.251, .theta = 0.505,
     .balance = 0.409, .weigh = 0.674, .cling = 1.14, .fade = 0, .spread = 0.318,
     .equal = -0.0893, .grip = 0.542, .taper = -0.148, .pattern = 0},
    // evolved on fast0507, ex1010-pi, neos-820879
    {.gain = 2.13, .friction = 0.212, .width = 0.514, .beta = 0.379, .alpha = 0.0142,
     .delta = 0.000403, .xi = 0.000238, .zeta = 0.004, .g0 = 16.2, .eta = 0.00122,
     .up = 16.4, .dive = 0.908, .clip = 3.55, .nu = 0.298, .theta = 0.473,
     .balance = 0.0144, .weigh = 0.774, .cling = 0.547, .fade = 0.00123, .spread = 0.52,
     .equal = -0.543, .grip = -0.644, .taper = -0.069, .pattern = 0},
  },
  { // pairs
    // evolved on gmu-35-40, mod010, neos-555884
    {.gain = 0.309, .friction = 0.11, .width = 0.472, .beta = 0.197, .alpha = 0.0562,
     .delta = 0.000684, .xi = 0.000566, .zeta = 0.00206, .g0 = 3.58, .eta = 0.006,
     .up = 7.83, .dive = 1.18, .clip = 2.97, .nu = 0.226, .theta = 0.506,
     .balance = 0.388, .weigh = 0.274, .cling = 0.967, .fade = 0, .spread = 0.4,
     .equal = 0.0927, .grip = -0.299, .taper = -0.2, .pattern = 0},
    // evolved on opm2-z7-s2, opm2-z6-s1, reblock166
    {.gain = 1.21, .friction = 0.163, .width = 0.358, .beta = 0.315, .alpha = 0.0264,
     .delta = 0.000528, .xi = 0.000162, .zeta = 0.00521, .g0 = 6.56, .eta = 0.0142,
     .up = 5.06, .dive = 1.24, .clip = 2.19, .nu = 0.368, .theta = 0.632,
     .balance = 0.481, .weigh = 0.458, .cling = 1.15, .fade = 0, .spread = 0.758,
     .equal = 0.773, .grip = -0.765, .taper = -0.227, .pattern = 0},
    // evolved on decomp2, neos-1354092, neos-820879
    {.gain = 0.526, .friction = 0.221, .width = 0.267, .beta = 0.503, .alpha = 0.0151,
     .delta = 0.000557, .xi = 0.000278, .zeta = 0.00266, .g0 = 3.77, .eta = 0.00282,
     .up = 13, .dive = 0.918, .clip = 1.45, .nu = 0.0955, .theta = 0.432,
     .balance = 0.176, .weigh = 0.455, .cling = 0.778, .fade = 0.00254, .spread = 0.363,
     .equal = 0.0961, .grip = 1.04, .taper = 0.0847, .pattern = 0},
    // evolved on ns903616, ns894236, ns894786
    {.gain = 1.36, .friction = 0.181, .width = 0.439, .beta = 0.284, .alpha = 0.00971,
     .delta = 0.00038, .xi = 0.00019, .zeta = 0.0028, .g0 = 4.01, .eta = 0.00875,
     .up = 11.1, .dive = 0.813, .clip = 2.28, .nu = 0.232, .theta = 0.559,
     .balance = 0.371, .weigh = 0.525, .cling = 0.847, .fade = 0, .spread = 0.545,
     .equal = -0.805, .grip = -1.3, .taper = -0.0836, .pattern = 0},
    // evolved on neos-2328163-agri, neos-1582420, mod010
    {.gain = 0.561, .friction = 0.184, .width = 0.881, .beta = 0.245, .alpha = 0.00711,
     .delta = 0.000106, .xi = 0.00127, .zeta = 0.00333, .g0 = 1.98, .eta = 0.00411,
     .up = 9.94, .dive = 0.944, .clip = 2.95, .nu = 0.332, .theta = 0.44,
     .balance = 0.491, .weigh = 0.176, .cling = 0.657, .fade = 0.0678, .spread = 0.897,
     .equal = -0.714, .grip = 0.97, .taper = 0.114, .pattern = 0},
  },
  { // clauses
    // evolved on piperout-08, air04, bab1
    {.gain = 0.842, .friction = 0.321, .width = 0.576, .beta = 0.377, .alpha = 0.00224,
     .delta = 0.000244, .xi = 0.00181, .zeta = 0.000591, .g0 = 1.39, .eta = 0.00469,
     .up = 7.85, .dive = 1.69, .clip = 3.76, .nu = 0.39, .theta = 0.521,
     .balance = 0.338, .weigh = 0.0791, .cling = 0.76, .fade = 0.0374, .spread = 0.756,
     .equal = 1.43, .grip = -1.36, .taper = -0.295, .pattern = 0},
    // evolved on acc-tight4, ns894786, ns894236
    {.gain = 1.45, .friction = 0.151, .width = 0.206, .beta = 0.242, .alpha = 0.00584,
     .delta = 0.000157, .xi = 0.000545, .zeta = 0.000851, .g0 = 6.9, .eta = 0.0161,
     .up = 31.3, .dive = 0.681, .clip = 4.44, .nu = 0.391, .theta = 0.409,
     .balance = 0.308, .weigh = 0.505, .cling = 0.943, .fade = 0, .spread = 0.7,
     .equal = -0.964, .grip = -0.271, .taper = -0.0862, .pattern = 0},
    // evolved on toll-like, methanosarcina, macrophage
    {.gain = 1.98, .friction = 0.194, .width = 0.504, .beta = 0.21, .alpha = 0.000757,
     .delta = 0.000254, .xi = 0.0026, .zeta = 0.00159, .g0 = 1.35, .eta = 0.00114,
     .up = 16.3, .dive = 2.17, .clip = 2.52, .nu = 0.0638, .theta = 0.41,
     .balance = 0.415, .weigh = 0.178, .cling = 0.94, .fade = 0.171, .spread = 1.02,
     .equal = 0.327, .grip = 0.285, .taper = -0.13, .pattern = 0},
    // evolved on sts405, methanosarcina, gen-ip036
    {.gain = 2.85, .friction = 0.325, .width = 0.378, .beta = 0.241, .alpha = 0.0132,
     .delta = 0.000206, .xi = 0.000668, .zeta = 0.00181, .g0 = 1.63, .eta = 0.0188,
     .up = 6.55, .dive = 0.904, .clip = 1.99, .nu = 0.167, .theta = 0.568,
     .balance = 0.383, .weigh = 0.174, .cling = 1.69, .fade = 0.0289, .spread = 0.532,
     .equal = -0.817, .grip = -0.561, .taper = -0.228, .pattern = 0},
    // evolved on p2756, neos-633273, sp97ic
    {.gain = 0.54, .friction = 0.21, .width = 0.147, .beta = 0.221, .alpha = 0.00538,
     .delta = 0.000506, .xi = 0.00114, .zeta = 0.00152, .g0 = 3.59, .eta = 0.00741,
     .up = 12.4, .dive = 0.808, .clip = 3.06, .nu = 0.109, .theta = 0.392,
     .balance = 0.39, .weigh = 0.764, .cling = 1.54, .fade = 0, .spread = 1,
     .equal = -0.0387, .grip = 0.351, .taper = -0.000765, .pattern = 0},
  },
  { // covering and packing
    // evolved on bab1, neos-555884, air04
    {.gain = 0.514, .friction = 0.313, .width = 0.552, .beta = 0.224, .alpha = 0.0168,
     .delta = 0.000621, .xi = 0.000508, .zeta = 0.00132, .g0 = 2.41, .eta = 0.00366,
     .up = 33.9, .dive = 1.16, .clip = 1.2, .nu = 0.443, .theta = 0.511,
     .balance = 0.0827, .weigh = 0.362, .cling = 0.741, .fade = 0, .spread = 0.759,
     .equal = 0.0473, .grip = 0.343, .taper = -0.233, .pattern = 0},
    // evolved on cod105, sts405, gen-ip036
    {.gain = 1.14, .friction = 0.148, .width = 0.861, .beta = 0.119, .alpha = 0.0341,
     .delta = 0.000702, .xi = 0.00112, .zeta = 0.00276, .g0 = 13.3, .eta = 0.00426,
     .up = 10.8, .dive = 1.72, .clip = 2.08, .nu = 0.119, .theta = 0.59,
     .balance = 0.419, .weigh = 0.0778, .cling = 1.01, .fade = 0.0167, .spread = 1.62,
     .equal = 0.387, .grip = 0.949, .taper = -0.0275, .pattern = 0},
    // evolved on f2000, air05, ns894786
    {.gain = 0.838, .friction = 0.241, .width = 0.363, .beta = 0.337, .alpha = 0.00943,
     .delta = 0.00045, .xi = 0.000138, .zeta = 0.00316, .g0 = 6.55, .eta = 0.00409,
     .up = 17.6, .dive = 1.15, .clip = 2.33, .nu = 0.0977, .theta = 0.484,
     .balance = 0.202, .weigh = 0.526, .cling = 0.618, .fade = 0, .spread = 0.95,
     .equal = -0.93, .grip = 0.601, .taper = 0.0196, .pattern = 0},
    // evolved on queens-30, neos-1582420, neos-555884
    {.gain = 0.741, .friction = 0.201, .width = 1.26, .beta = 0.116, .alpha = 0.059,
     .delta = 0.000181, .xi = 0.000965, .zeta = 0.00173, .g0 = 9.46, .eta = 0.00552,
     .up = 19.1, .dive = 1.1, .clip = 3.96, .nu = 0.198, .theta = 0.516,
     .balance = 0.338, .weigh = -0.194, .cling = 0.903, .fade = 0.0226, .spread = 0.733,
     .equal = 0.035, .grip = 0.226, .taper = 0.0505, .pattern = 0},
    // evolved on air04, air05, t1722
    {.gain = 0.693, .friction = 0.178, .width = 0.482, .beta = 0.313, .alpha = 0.00887,
     .delta = 0.000243, .xi = 0.000421, .zeta = 0.00158, .g0 = 2.49, .eta = 0.00121,
     .up = 12.2, .dive = 1.34, .clip = 6.73, .nu = 0.163, .theta = 0.493,
     .balance = 0.0597, .weigh = 0.392, .cling = 0.475, .fade = 0, .spread = 0.924,
     .equal = 0.108, .grip = -0.588, .taper = 0.145, .pattern = 0},
  },
};
// clang-format on
