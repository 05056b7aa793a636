// out = in + one of two levels. It is a module of its own so that a board can replace it: where a
// LUT of the carry chain has four inputs, it makes the choice at no cost.
`default_nettype none

module soac_lean_add #(
    parameter integer IN = 8, LEVEL = 7, OUT = 9,  // bits; OUT is at least IN, and more than LEVEL
    parameter integer IS_SIGNED = 0,               // the levels are
    parameter integer FLIPS = 0                    // takes the complement of `in`
) (
    input  wire signed [   IN-1:0] in,
    input  wire                    takes_high,
    input  wire        [LEVEL-1:0] high,
    input  wire        [LEVEL-1:0] low,
    output wire signed [  OUT-1:0] out
);
    wire [LEVEL-1:0] level = takes_high ? high : low;
    wire [OUT-1:0] level_wide = {{(OUT - LEVEL) {IS_SIGNED != 0 && level[LEVEL-1]}}, level};
    wire [OUT-1:0] in_wide = {{(OUT - IN + 1) {in[IN-1]}}, in[IN-2:0]};
    assign out = (FLIPS != 0 ? ~in_wide : in_wide) + level_wide;
endmodule

`default_nettype wire
