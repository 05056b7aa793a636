// out = a b / 2^SHIFT, after CYCLES clocks. The caller sees to it that the result fits.
//
// STYLE, here and in every cell, is the machine that it is part of:
//   0  STYLE_PARALLEL       few stages, and constant factors that are folded into adders
//   1  STYLE_STREAM         many stages, each product left to the device's multipliers
//   2  STYLE_COMPACT_DSP    for a device with eight 16-bit multipliers, which the IS_WIDE take
//   3  STYLE_COMPACT_LOGIC  for a device with none
// A compact stream holds a cell's inputs until its outputs are taken, so they need no delay,
// and a product can take several clocks on a few adders. Its b is then never signed.
`default_nettype none

module soac_multiply #(
    parameter integer A = 8, B = 4, SHIFT = 2, OUT = 10,  // bits of a and b, those dropped and kept
    parameter integer STYLE = 1, CYCLES = 2,
    parameter integer ROUNDS = 0,  // to the nearest, with ties upward; otherwise downward
    parameter integer B_IS_SIGNED = 0,
    parameter integer B_IS_CONSTANT = 0,  // in a parallel machine, so that it becomes adders
    parameter integer IS_WIDE = 0,  // it deserves one of a small device's few multipliers
    parameter integer B_IS_EARLY = 0,  // see soac_serial
    parameter integer IS_HELD = STYLE >= 2 ? 1 : 0  // the factors stay, as in a compact cell
) (
    input  wire                  clk,
    input  wire                  advance,
    input  wire                  prepare,  // held factors come in the next clock
    input  wire signed [  A-1:0] a,
    input  wire        [  B-1:0] b,
    output wire signed [OUT-1:0] out
);
    localparam integer STYLE_PARALLEL = 0, STYLE_COMPACT_DSP = 2, STYLE_COMPACT_LOGIC = 3;
    localparam integer DSP_BITS = 16;  // of a signed factor

    localparam integer ROW = ROUNDS == 0 || A > SHIFT ? A : SHIFT + 1, BITS = ROW + B;
    localparam [BITS-1:0] ONE = 1;
    localparam signed [BITS-1:0] HALF = ROUNDS != 0 && SHIFT > 0 ? ONE << SHIFT >> 1 : 0;
    localparam TAKES_DSP = IS_WIDE != 0 && A <= DSP_BITS && B < DSP_BITS;
    localparam IN_LOGIC =
        STYLE == STYLE_COMPACT_LOGIC || (STYLE == STYLE_COMPACT_DSP && !TAKES_DSP);

    wire signed [BITS-1:0] product;
    wire unused_in_some_styles = &{advance, prepare, B_IS_EARLY != 0};

    genvar at;
    generate
        if (IN_LOGIC && IS_HELD != 0) begin : folded
            wire signed [ROW-1:0] factor = {{(ROW - A) {a[A-1]}}, a};
            soac_serial #(
                .A(ROW), .B(B), .CYCLES(CYCLES), .ADDEND(HALF[ROW-1:0]), .B_IS_EARLY(B_IS_EARLY)
            ) serial (.clk(clk), .prepare(prepare), .a(factor), .b(b), .out(product));
        end else if (IN_LOGIC) begin : adders
            for (at = 0; at < B; at = at + 1) begin : row
                localparam integer CUT = (at + 1) * CYCLES / B - at * CYCLES / B;
                wire [ROW-1:0] factor, factor_on, upper, upper_on;
                wire [B-1:0] bits, bits_on, lower, lower_on;
                if (at == 0) begin : first
                    assign {factor, bits} = {{(ROW - A) {a[A-1]}}, a, b};
                    assign {upper, lower} = {HALF[ROW-1:0], {B{1'b0}}};
                end else begin : later
                    assign {factor, bits} = {row[at-1].factor_on, row[at-1].bits_on};
                    assign {upper, lower} = {row[at-1].upper_on, row[at-1].lower_on};
                end
                wire [ROW:0] kept = {upper[ROW-1], upper}, term = {factor[ROW-1], factor};
                wire [ROW:0] added = at == B - 1 && B_IS_SIGNED != 0 ? kept - term : kept + term;
                wire [BITS:0] sum = {bits[at] ? added : kept, lower};
                wire unused = &{sum[0], bits, factor_on, bits_on};
                soac_delay #(.BITS(BITS), .CYCLES(CUT)) cut (
                    .clk(clk), .advance(advance), .in(sum[BITS:1]), .out({upper_on, lower_on})
                );
                soac_delay #(.BITS(ROW + B), .CYCLES(CUT)) carry (
                    .clk(clk), .advance(advance), .in({factor, bits}), .out({factor_on, bits_on})
                );
            end
            assign product = {row[B-1].upper_on, row[B-1].lower_on};
        end else if (STYLE == STYLE_COMPACT_DSP) begin : block
            wire signed [BITS-1:0] early;
            soac_product #(.A(A), .B(B + 1), .OUT(BITS), .ADDEND(HALF)) dsp (
                .clk(clk), .a(a), .b({B_IS_SIGNED != 0 && b[B-1], b}), .out(early)
            );
            soac_delay #(.BITS(BITS), .CYCLES(IS_HELD != 0 ? 0 : CYCLES - 1)) cut (
                .clk(clk), .advance(advance), .in(early), .out(product)
            );
        end else begin : operator
            wire signed [B:0] factor = {B_IS_SIGNED != 0 && b[B-1], b};
            wire signed [BITS-1:0] exact;
            if (STYLE == STYLE_PARALLEL && B_IS_CONSTANT != 0) begin : constant
                assign exact = a * (* soac_constant *) factor + (* soac_constant *) HALF;
            end else begin : general
                assign exact = a * factor + HALF;
            end
            soac_delay #(.BITS(BITS), .CYCLES(CYCLES)) cut (
                .clk(clk), .advance(advance), .in(exact), .out(product)
            );
        end
    endgenerate

    soac_shift #(.IN(BITS), .SHIFT(SHIFT), .OUT(OUT)) align (.in(product), .out(out));
endmodule

`default_nettype wire
