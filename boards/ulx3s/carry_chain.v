// The lean machine's adders in the ECP5's carry cells. They are short and many, so two savings
// matter. A cell's LUT has four inputs, and so chooses a level as well as adding it. And nextpnr
// spends a whole cell on each end of a chain that has a wire there, so these have none.
`default_nettype none

// Bit n is a[n] + (choice ? c[n] : d[n]), or what its table says instead.
module soac_carry_chain #(
    parameter integer BITS = 8,
    parameter [16*BITS-1:0] TABLES = 0,  // when the carry passes; entries 0 to 3 give it otherwise
    parameter CARRIES_IN = 1'b0
) (
    input  wire [BITS-1:0] a, b, c, d,
    output wire [BITS-1:0] sum
);
    // A cell has two places. Place 0 ignores the carry of its neighbour, and makes the first one.
    localparam integer CELLS = BITS / 2 + 1;
    localparam [32*CELLS+15:0] INIT = {TABLES, CARRIES_IN ? 16'h000f : 16'h0000};

    // An input that is tied high needs no wire.
    wire [BITS+1:0] a_at = {1'b1, a, 1'b1}, b_at = {1'b1, b, 1'b1};
    wire [BITS+1:0] c_at = {1'b1, c, 1'b1}, d_at = {1'b1, d, 1'b1};
    wire [BITS+1:0] sum_at;
    wire [CELLS-1:0] carry;
    assign sum = sum_at[BITS:1];

    genvar at;
    generate
        for (at = 0; at < 2 * CELLS; at = at + 2) begin : cells
            if (at < 2 * CELLS - 2) begin : inner
                CCU2C #(
                    .INIT0(INIT[16*at+:16]), .INIT1(INIT[16*at+16+:16]), .INJECT1_0("NO"),
                    .INJECT1_1("NO")
                ) pair (
                    .A0(a_at[at]), .B0(b_at[at]), .C0(c_at[at]), .D0(d_at[at]), .S0(sum_at[at]),
                    .A1(a_at[at+1]), .B1(b_at[at+1]), .C1(c_at[at+1]), .D1(d_at[at+1]),
                    .S1(sum_at[at+1]), .CIN(at == 0 ? 1'bx : carry[at/2]), .COUT(carry[at/2+1])
                );
            end else begin : last
                soac_last_carry #(
                    .INIT0(INIT[16*at+:16]), .INIT1(INIT[16*at+16+:16]), .INJECT1_0("NO"),
                    .INJECT1_1("NO")
                ) pair (
                    .A0(a_at[at]), .B0(b_at[at]), .C0(c_at[at]), .D0(d_at[at]), .S0(sum_at[at]),
                    .A1(a_at[at+1]), .B1(b_at[at+1]), .C1(c_at[at+1]), .D1(d_at[at+1]),
                    .S1(sum_at[at+1]), .CIN(carry[at/2]), .COUT(1'bx)
                );
            end
        end
    endgenerate
endmodule

// A CCU2C whose COUT can be given no wire. finish.ys renames it once synthesis is over.
(* blackbox *)
module soac_last_carry #(
    parameter [15:0] INIT0 = 0, INIT1 = 0,
    parameter INJECT1_0 = "NO", INJECT1_1 = "NO"
) (
    input  wire A0, B0, C0, D0, A1, B1, C1, D1, CIN, COUT,
    output wire S0, S1
);
endmodule

// In place of rtl/soac_lean_add.v.
module soac_lean_add #(
    parameter integer IN = 8, LEVEL = 7, OUT = 9,
    parameter integer IS_SIGNED = 0,
    parameter integer FLIPS = 0
) (
    input  wire signed [   IN-1:0] in,
    input  wire                    takes_high,
    input  wire        [LEVEL-1:0] high,
    input  wire        [LEVEL-1:0] low,
    output wire signed [  OUT-1:0] out
);
    localparam [15:0] A = 16'haaaa, B = 16'hcccc, C = 16'hf0f0, D = 16'hff00;
    localparam [15:0] ALONE = FLIPS != 0 ? ~A : A, WITH_LEVEL = ALONE ^ (B & C | ~B & D);
    localparam integer ABOVE = OUT - LEVEL;

    wire signed [OUT-1:0] a = in;
    soac_carry_chain #(
        .BITS(OUT), .TABLES({{ABOVE{IS_SIGNED != 0 ? WITH_LEVEL : ALONE}}, {LEVEL{WITH_LEVEL}}})
    ) chain (
        .a(a), .b({{ABOVE{IS_SIGNED == 0 || takes_high}}, {LEVEL{takes_high}}}),
        .c({{ABOVE{IS_SIGNED == 0 || high[LEVEL-1]}}, high}),
        .d({{ABOVE{IS_SIGNED == 0 || low[LEVEL-1]}}, low}), .sum(out)
    );
endmodule

`default_nettype wire
