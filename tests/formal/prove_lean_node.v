// From any state and for any cost and total, a lean node does what the equations say in 32-bit
// arithmetic. So its own sum never wraps, and x stays in range.
`default_nettype none

module prove_lean_node #(
    parameter integer SUM_CUT = 0, GATE_CUT = 0, SPAN = 5, LEAK = 12, COST = 8,
    parameter integer SHIFT_LEFT = 0, SHIFT_RIGHT = 1,  // of the cost; Yosys is given no negatives
    parameter integer IS_FLIPPED = 0, DRIFT = 8, TOTAL = 10
) (
    input wire clk,
    input wire starts,
    input wire noise,
    input wire signed [ COST-1:0] cost,
    input wire signed [TOTAL-1:0] total
);
    (* hierconn *) wire signed [SPAN:0] \node.x ;  // flattening joins it to the cell's own
    wire signed [31:0] x = \node.x ;

    wire q;
    wire signed [DRIFT-1:0] drift;
    soac_lean_node #(
        .SUM_CUT(SUM_CUT), .GATE_CUT(GATE_CUT), .SPAN(SPAN), .LEAK(LEAK), .COST(COST),
        .PRICE_SHIFT(SHIFT_RIGHT - SHIFT_LEFT), .IS_FLIPPED(IS_FLIPPED), .DRIFT(DRIFT), .TOTAL(TOTAL)
    ) node (
        .clk(clk), .starts(starts), .cost(cost), .noise(noise), .q(q), .drift(drift), .total(total)
    );

    localparam integer MOST = (1 << SPAN) - 1, LEAST = -MOST - 1;
    wire signed [31:0] price = cost <<< SHIFT_LEFT >>> SHIFT_RIGHT;
    wire signed [31:0] early = x + (x >= 0 ? -LEAK : LEAK) - price - (noise ? 1 : 0);
    wire signed [31:0] plain_drift;
    soac_delay #(.BITS(32), .CYCLES(SUM_CUT + GATE_CUT)) to_drift (
        .clk(clk), .advance(1'b1), .in(early), .out(plain_drift)
    );

    reg was_starting, is_fresh;
    reg signed [31:0] sum;
    always @(posedge clk) begin
        {is_fresh, was_starting} <= {was_starting, starts};
        sum <= IS_FLIPPED != 0 ? -1 - total : total;
    end

    always @* begin
        assert (q == (x >= 0));
        assert (drift == plain_drift);
        assert (x == (is_fresh ? -1 : sum > MOST ? MOST : sum < LEAST ? LEAST : sum));
    end
endmodule

`default_nettype wire
