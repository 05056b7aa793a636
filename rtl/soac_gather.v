// The way from a port's nodes to the gates: one terminal's terms.
//
//   clock  2          3           4        5                 6
//   slot ---> address --> voltages --> x --> times a -------> term
//          +> weight ----------------------> times q -------> counted
//          +> lane -----------------------------------------> lane
//
// Clocks count as in soac_wide. An idle slot has a weight of 0.
`default_nettype none

module soac_gather #(
    parameter integer STYLE = 1,  // of the product; see soac_multiply
    parameter integer NODES = 16,
    // Bits: of x, of a whole-number weight, of that rounded to a, and of a lane's number.
    parameter integer X = 11, WEIGHT = 9, COEFFICIENT = 9, LANE = 1,
    parameter integer NODE = $clog2(NODES), TERM = X + COEFFICIENT - 1  // these follow
) (
    input wire clk,

    // Of the slot.
    input wire signed [WEIGHT-1:0] weight,
    input wire        [  LANE-1:0] slot_lane,
    input wire        [  NODE-1:0] address,

    // To soac_voltages, and from it.
    output reg  [NODE-1:0] address_3,
    input  wire [   X-1:0] x_read,
    output reg  [   X-1:0] x,

    output wire signed [  TERM-1:0] term,     // a x
    output reg signed  [WEIGHT-1:0] counted,  // weight q
    output wire        [  LANE-1:0] lane      // whose gate they are for
);
    localparam integer DROPPED = WEIGHT - COEFFICIENT;
    localparam [WEIGHT-1:0] ONE = 1, HALF = ONE << DROPPED >> 1;

    reg [WEIGHT-1:0] weight_3, weight_4, weight_5, rounded;
    wire unused_fraction = &rounded;
    wire is_high = x[X-1] || (x[X-2] && |x[X-3:0]);
    always @(posedge clk) begin
        {address_3, x} <= {address, x_read};
        {weight_3, weight_4, weight_5} <= {weight, weight_3, weight_4};
        rounded <= weight_4 + HALF;
        counted <= is_high ? weight_5 : 0;
    end
    soac_multiply #(
        .A(X + 1), .B(COEFFICIENT), .SHIFT(0), .OUT(TERM), .STYLE(STYLE), .CYCLES(1),
        .B_IS_SIGNED(1), .IS_HELD(0)
    ) weighing (
        .clk(clk), .advance(1'b1), .prepare(1'b0), .a({1'b0, x}),
        .b(rounded[DROPPED+:COEFFICIENT]), .out(term)
    );
    soac_delay #(.BITS(LANE), .CYCLES(4)) pass_lane (
        .clk(clk), .advance(1'b1), .in(slot_lane), .out(lane)
    );
endmodule

`default_nettype wire
