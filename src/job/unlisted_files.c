#include "job/unlisted_files.h"

#define SCRIPT_MARK "script board/synth.ys\ncheck -assert"
#define BENCH_MARK "// Holds soac_top to the C model"
#define FROM_THE_TOOLS .mark = SCRIPT_MARK, .beside = "soac.ys"

const UnlistedFile UNLISTED_FILES[] = {
    {"circuit.cir", .mark = "Self-organizing algebraic circuit, soac netlist"},
    {"bom.csv", .mark = "part,count,least_value,most_value,unit,estimated_watts,"},
    {"soac_regs.h", .mark = "/* Written by soac."},
    {"rtl/soac_top.v", .mark = "// A self-organizing algebraic circuit, written by soac"},
    {"tb/soac_tb.v", .mark = BENCH_MARK},
    {"tb/load.hex", .mark = BENCH_MARK, .beside = "tb/soac_tb.v"},
    {"board/clock.v", .mark = "`define SOAC_DIVIDER"},
    {"soac.ys", .mark = SCRIPT_MARK},
    {"soac.json", FROM_THE_TOOLS},
    {"soac.asc", FROM_THE_TOOLS},
    {"soac.bin", FROM_THE_TOOLS},
    {"soac.config", FROM_THE_TOOLS},
    {"soac.bit", FROM_THE_TOOLS},
    {"yosys.log", FROM_THE_TOOLS},
    {"nextpnr.log", FROM_THE_TOOLS},
    {"cells.txt", FROM_THE_TOOLS},
    {"timing.json", FROM_THE_TOOLS},

    {"rtl/soac_axi.v", .crc = 0x5fe2c7cd},
    {"rtl/soac_best.v", .crc = 0xf9e6c93a},
    {"rtl/soac_bridge.v", .crc = 0x654dafac},
    {"rtl/soac_clamp.v", .crc = 0x458fb790},
    {"rtl/soac_control.v", .crc = 0xf97140a5},
    {"rtl/soac_delay.v", .crc = 0xa935a648},
    {"rtl/soac_exp2.v", .crc = 0xdac94cd6},
    {"rtl/soac_framer.v", .crc = 0x49d3f4e4},
    {"rtl/soac_gate.v", .crc = 0x0d333bbd},
    {"rtl/soac_gate_loop.v", .crc = 0xef2cb67c},
    {"rtl/soac_judge.v", .crc = 0xf31ee296},
    {"rtl/soac_lane.v", .crc = 0xfee2d886},
    {"rtl/soac_mac.v", .crc = 0x0495b4e2},
    {"rtl/soac_multiply.v", .crc = 0x606718cb},
    {"rtl/soac_node.v", .crc = 0x9328010a},
    {"rtl/soac_node_loop.v", .crc = 0x479a29b5},
    {"rtl/soac_node_move.v", .crc = 0x934f69c6},
    {"rtl/soac_objective.v", .crc = 0xc5f6cb66},
    {"rtl/soac_parallel.v", .crc = 0x355a7302},
    {"rtl/soac_product.v", .crc = 0xdd1084b8},
    {"rtl/soac_ram.v", .crc = 0x8230922f},
    {"rtl/soac_random.v", .crc = 0x2d05e252},
    {"rtl/soac_saturate.v", .crc = 0xf25af13d},
    {"rtl/soac_scale.v", .crc = 0xdabbf01f},
    {"rtl/soac_serial.v", .crc = 0x30073cb6},
    {"rtl/soac_shift.v", .crc = 0xcf7db132},
    {"rtl/soac_stream.v", .crc = 0x217786c3},
    {"rtl/soac_table.v", .crc = 0xd38e9f17},
    {"rtl/soac_uart.v", .crc = 0xa899e599},
    {"rtl/soac_word.v", .crc = 0x6e991f98},

    {"board/board.json", .crc = 0x8b30143c},     // arty-a7
    {"board/board.json", .crc = 0x6a691b05},     // hx8k
    {"board/board.json", .crc = 0x7aebc943},     // icebreaker
    {"board/board.json", .crc = 0xbac6b085},     // ulx3s
    {"board/pins.lpf", .crc = 0x774f784c},       // ulx3s
    {"board/pins.pcf", .crc = 0xa7827977},       // hx8k
    {"board/pins.pcf", .crc = 0xd06e50ca},       // icebreaker
    {"board/pins.xdc", .crc = 0x8764816a},       // arty-a7
    {"board/soac_board.v", .crc = 0x8822abd5},   // arty-a7
    {"board/soac_board.v", .crc = 0x62c1f3a4},   // hx8k
    {"board/soac_board.v", .crc = 0xa1200177},   // icebreaker
    {"board/soac_board.v", .crc = 0x7d64dc2d},   // ulx3s
    {"board/soac_product.v", .crc = 0xd2313dba}, // icebreaker
    {"board/soac_system.v", .crc = 0x69d87d3f},
    {"board/synth.ys", .crc = 0xdd1f747b},   // arty-a7
    {"board/synth.ys", .crc = 0xc193a93a},   // hx8k
    {"board/synth.ys", .crc = 0x5a83e804},   // icebreaker
    {"board/synth.ys", .crc = 0xd55c1765},   // ulx3s
    {"board/vivado.tcl", .crc = 0x8e93e249}, // arty-a7
    {0},
};
