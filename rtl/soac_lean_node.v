// A node of the lean circuit: its voltage x, and the read-out q. It adds up what needs no gate
// while the gates work, and its terminals then add their currents to that.
//
//                                   SUM_CUT  GATE_CUT
//   [x] -- +-leak -- -price -- -noise --|--------|-- drift -- (terminals) -- total -- limit --> [x]
`default_nettype none

module soac_lean_node #(
    parameter integer SUM_CUT = 0, GATE_CUT = 0,  // see soac_lean_gate
    parameter integer SPAN = 5,                   // -2^SPAN <= x < 2^SPAN
    parameter integer LEAK = 8,
    parameter integer COST = 8,                   // bits
    parameter integer PRICE_SHIFT = 1,            // the price is cost / 2^PRICE_SHIFT, downward
    parameter integer IS_FLIPPED = 0,             // `total` comes as its complement
    parameter integer DRIFT = 8, TOTAL = 10       // bits, both more than x and the leak have
) (
    input wire clk,
    input wire starts,  // two clocks before a step that begins afresh

    input  wire signed [COST-1:0] cost,
    input  wire                   noise,
    output reg                    q,
    output wire                   q_late,  // SUM_CUT clocks into the step

    // In the step's last clock.
    output wire signed [DRIFT-1:0] drift,
    input  wire signed [TOTAL-1:0] total
);
    // Each cell has its own copy, since one register could not reach them all within a clock.
    reg is_fresh;
    (* keep *) always @(posedge clk) is_fresh <= starts;

    reg [SPAN-1:0] magnitude;
    wire signed [SPAN:0] x = {!q, magnitude};

    // The leak leaves the bits below its lowest alone, and its sum is no wider than it must be.
    localparam integer LOWEST = $clog2(LEAK & -LEAK), KEPT = LOWEST < SPAN ? LOWEST : SPAN;
    localparam integer LEAKED = ($clog2(LEAK) > SPAN ? $clog2(LEAK) : SPAN) + 1;
    wire signed [DRIFT-1:0] x_wide = {{(DRIFT - SPAN - 1) {!q}}, x};
    wire signed [LEAKED:0] leak = LEAK[LEAKED:0];
    wire [LEAKED:0] pull = q ? -leak : leak;
    wire [LEAKED-1:KEPT] upper = x_wide[LEAKED-1:KEPT] + pull[LEAKED-1:KEPT];
    reg [DRIFT-1:0] leaked;
    always @* begin
        leaked = x_wide;
        leaked[DRIFT-1:KEPT] = {{(DRIFT - LEAKED) {upper[LEAKED-1]}}, upper};
    end

    wire signed [DRIFT+COST-1:0] cost_wide = {{DRIFT{cost[COST-1]}}, cost};
    wire signed [DRIFT+COST-1:0] price =
        PRICE_SHIFT < 0 ? cost_wide <<< -PRICE_SHIFT : cost_wide >>> PRICE_SHIFT;

    // The noise is the subtraction's borrow.
    wire [DRIFT:0] difference = {leaked, 1'b0} - {price[DRIFT-1:0], noise};
    wire unused_bits = &{pull, price, difference[0]};
    soac_delay #(.BITS(DRIFT), .CYCLES(SUM_CUT + GATE_CUT)) pass_drift (
        .clk(clk), .advance(1'b1), .in(difference[DRIFT:1]), .out(drift)
    );
    soac_delay #(.BITS(1), .CYCLES(SUM_CUT)) pass_q (
        .clk(clk), .advance(1'b1), .in(q), .out(q_late)
    );

    wire [SPAN:0] limited;
    soac_saturate #(.IN(TOTAL), .OUT(SPAN + 1), .IS_SIGNED(1)) limit_x (
        .in(IS_FLIPPED != 0 ? ~total : total), .out(limited)
    );
    always @(posedge clk)
        {q, magnitude} <= is_fresh ? {1'b0, {SPAN{1'b1}}} : {!limited[SPAN], limited[SPAN-1:0]};
endmodule

`default_nettype wire
