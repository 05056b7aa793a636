// A terminal of the lean circuit. It chooses one of its gate's two levels, already multiplied by
// its coefficient, and adds that to its node's sum.
//
//                               GATE_CUT
//   supports, lacks, would_lack ---|-- choose --+
//                          high, low -----------+-- add --> out
//                                 in -----------+
//
// A current is subtracted by adding it to the sum's complement, since ~(~a + b) = a - b.
`default_nettype none

module soac_lean_terminal #(
    parameter integer GATE_CUT = 0,                // see soac_lean_gate
    parameter integer IN = 8, LEVEL = 7, OUT = 9,  // see soac_lean_add, as for the next two
    parameter integer IS_SIGNED = 0,
    parameter integer FLIPS = 0,
    parameter integer IS_FIRST = 0                 // begins a sum, and ignores `in`
) (
    input wire clk,

    input wire supports,    // the node's read-out is the one that the gate wants
    input wire lacks,       // the gate does
    input wire would_lack,  // it would, without this node's support

    // GATE_CUT clocks later.
    input  wire        [LEVEL-1:0] high,
    input  wire        [LEVEL-1:0] low,
    input  wire signed [   IN-1:0] in,
    output wire signed [  OUT-1:0] out
);
    wire is_needed;
    soac_delay #(.BITS(1), .CYCLES(GATE_CUT)) pass_choice (
        .clk(clk), .advance(1'b1), .in(supports ? would_lack : lacks), .out(is_needed)
    );

    generate
        if (IS_FIRST != 0) begin : first
            wire [LEVEL-1:0] level = is_needed ? high : low;
            wire unused = &in;
            assign out = {{(OUT - LEVEL) {IS_SIGNED != 0 && level[LEVEL-1]}}, level};
        end else begin : later
            soac_lean_add #(
                .IN(IN), .LEVEL(LEVEL), .OUT(OUT), .IS_SIGNED(IS_SIGNED), .FLIPS(FLIPS)
            ) add (.in(in), .takes_high(is_needed), .high(high), .low(low), .out(out));
        end
    endgenerate
endmodule

`default_nettype wire
