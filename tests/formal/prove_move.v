// A parallel node's last stage, which is arranged for speed, gives what the plain equations give.
`default_nettype none

module prove_move #(
    parameter integer VOLTAGE = 10, PUSH = 31, LEAN = 18,
    // These follow.
    parameter integer X = VOLTAGE + 1, P = VOLTAGE + 7
) (
    input wire                   clk,
    input wire signed [PUSH-1:0] push,
    input wire signed [LEAN-1:0] lean,
    input wire signed [   X+1:0] x_kept,
    input wire signed [     P:0] p_kept,
    input wire                   start,
    input wire        [   X-2:0] x_start
);
    localparam signed [39:0] ONE = 1 << VOLTAGE, MOST_P = (1 << (P - 1)) - 1;

    function automatic signed [39:0] held(input signed [39:0] value, least, most);
        held = value < least ? least : value > most ? most : value;
    endfunction

    wire [X-1:0] x_next;
    wire signed [P-1:0] p_next;
    soac_node_move #(.VOLTAGE(VOLTAGE), .PUSH(PUSH), .LEAN(LEAN)) move (
        .clk(clk), .advance(1'b1), .push(push), .lean(lean), .x_kept(x_kept), .p_kept(p_kept),
        .start(start), .x_start(x_start), .x_next(x_next), .p_next(p_next)
    );

    reg signed [X+1:0] x_late;
    always @(posedge clk) x_late <= x_kept;
    wire signed [39:0] sum = push + lean, net_force = held(sum, -ONE, ONE - 1);
    wire signed [39:0] x_sum = x_late + net_force, p_sum = p_kept + net_force;
    reg signed [39:0] x_plain, p_plain;
    always @(posedge clk) begin
        x_plain <= held(x_sum, 0, ONE);
        if (start) x_plain <= x_start;
        p_plain <= start ? 0 : held(p_sum, -MOST_P - 1, MOST_P);
    end

    always @* begin
        assert (x_next <= ONE);
        assert (x_next == x_plain);
        assert (p_next == p_plain);
    end
endmodule

`default_nettype wire
