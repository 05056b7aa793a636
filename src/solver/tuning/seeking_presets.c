// Written by `make seeking-presets`.
#include "solver/tuning/preset_table.h"

// clang-format off
const Params SEEKING_PRESETS[SEEKING_PRESET_COUNT] = {
    // evolved on protfold
    {.gain = 1.42, .friction = 0.182, .width = 0.814, .beta = 0.572, .alpha = 0.0122,
     .delta = 6.33e-05, .xi = 0.00245, .zeta = 0.00185, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 1.4, .nu = 0.218, .theta = 0.676,
     .balance = 0.317, .weigh = -0.209, .cling = 0.797, .fade = 0.00907, .spread = 0.762,
     .equal = -0.707, .grip = 0.767, .taper = 0.34, .pattern = 0},
    // evolved on neos-4738912-atrato
    {.gain = 0.671, .friction = 0.0797, .width = 0.272, .beta = 0.123, .alpha = 0.00249,
     .delta = 0.000887, .xi = 0.00135, .zeta = 0.0035, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 1.76, .nu = 0.093, .theta = 0.637,
     .balance = 0.485, .weigh = -0.154, .cling = 0.815, .fade = 0.0137, .spread = 1.34,
     .equal = 0.493, .grip = 1.5, .taper = -0.186, .pattern = 0},
    // evolved on t1717
    {.gain = 1.59, .friction = 0.093, .width = 0.221, .beta = 0.191, .alpha = 0.0277,
     .delta = 7.87e-05, .xi = 0.00235, .zeta = 0.00163, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 19.6, .nu = 0.757, .theta = 0.397,
     .balance = 0.169, .weigh = 0.507, .cling = 0.633, .fade = 0.0528, .spread = 1.06,
     .equal = -1.03, .grip = 0.664, .taper = -0.0301, .pattern = 0},
    // evolved on acc-tight4
    {.gain = 1.17, .friction = 0.0976, .width = 0.237, .beta = 0.263, .alpha = 0.00328,
     .delta = 0.000203, .xi = 0.000708, .zeta = 0.00259, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 3.28, .nu = 0.446, .theta = 0.191,
     .balance = 0.291, .weigh = 0.481, .cling = 0.252, .fade = 0.00663, .spread = 0.968,
     .equal = -0.904, .grip = -0.532, .taper = 0.0533, .pattern = 0},
    // evolved on neos-1582420
    {.gain = 2.15, .friction = 0.298, .width = 1.23, .beta = 0.209, .alpha = 0.0729,
     .delta = 0.000427, .xi = 0.00955, .zeta = 0.00475, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 2.82, .nu = 0.551, .theta = 0.783,
     .balance = 0.685, .weigh = 0.13, .cling = 0.829, .fade = 0.0187, .spread = 1.27,
     .equal = 1.47, .grip = -0.311, .taper = -0.2, .pattern = 0},
    // evolved on l152lav
    {.gain = 0.746, .friction = 0.0811, .width = 0.808, .beta = 0.228, .alpha = 0.00626,
     .delta = 0.000197, .xi = 0.000748, .zeta = 0.00143, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 1.89, .nu = 0.393, .theta = 0.436,
     .balance = 0.306, .weigh = 0.722, .cling = 0.571, .fade = 0, .spread = 0.0134,
     .equal = 0.259, .grip = -1.2, .taper = -0.244, .pattern = 0},
    // evolved on circ10-3
    {.gain = 1.89, .friction = 0.0985, .width = 0.269, .beta = 0.232, .alpha = 0.0281,
     .delta = 0.00162, .xi = 0.000102, .zeta = 0.0022, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 2.82, .nu = 0.28, .theta = 0.572,
     .balance = 0.482, .weigh = -0.37, .cling = 0.951, .fade = 0, .spread = 2.25,
     .equal = -0.902, .grip = 0.174, .taper = -0.00836, .pattern = 0},
    // evolved on air05
    {.gain = 0.619, .friction = 0.262, .width = 0.482, .beta = 0.516, .alpha = 0.00313,
     .delta = 0.000723, .xi = 0.00042, .zeta = 0.00154, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 7.72, .nu = 0.445, .theta = 0.234,
     .balance = 0.286, .weigh = 0.48, .cling = 0.915, .fade = 0.0107, .spread = 0.708,
     .equal = -0.423, .grip = 0.576, .taper = -0.381, .pattern = 0},
    // evolved on neos-2328163-agri
    {.gain = 1.09, .friction = 0.097, .width = 0.775, .beta = 0.167, .alpha = 0.0363,
     .delta = 0.000476, .xi = 0.000647, .zeta = 0.0054, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 2.26, .nu = 0.856, .theta = 0.29,
     .balance = 0.246, .weigh = 0.647, .cling = 0.388, .fade = 0, .spread = 1.28,
     .equal = -2.1, .grip = 0.277, .taper = -0.042, .pattern = 0},
    // evolved on f2000
    {.gain = 0.882, .friction = 0.376, .width = 0.837, .beta = 0.61, .alpha = 0.00401,
     .delta = 0.00241, .xi = 0.000132, .zeta = 0.000909, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 2.35, .nu = 0.393, .theta = 0.402,
     .balance = -0.0785, .weigh = 0.597, .cling = 0.34, .fade = 0, .spread = 1.44,
     .equal = 0.0212, .grip = -0.128, .taper = -0.0333, .pattern = 0},
    // evolved on mzzv42z
    {.gain = 0.4, .friction = 0.0671, .width = 0.377, .beta = 0.0712, .alpha = 0.00422,
     .delta = 0.000157, .xi = 0.000692, .zeta = 0.0022, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 3.54, .nu = 0.0806, .theta = 0.373,
     .balance = -0.2, .weigh = -0.113, .cling = 0.273, .fade = 0.012, .spread = 0.319,
     .equal = 1.66, .grip = 0.0762, .taper = 0.188, .pattern = 0},
    // evolved on neos-1354092
    {.gain = 0.322, .friction = 0.192, .width = 1.43, .beta = 0.278, .alpha = 0.0084,
     .delta = 0.000163, .xi = 0.0113, .zeta = 0.00294, .g0 = 3, .eta = 0.002,
     .up = 10, .dive = 1.1, .clip = 1.39, .nu = 0.184, .theta = 0.619,
     .balance = 0.356, .weigh = -0.0656, .cling = 0.539, .fade = 0.0965, .spread = 2.42,
     .equal = 0.566, .grip = 0.544, .taper = 0.3, .pattern = 0},
};
// clang-format on
