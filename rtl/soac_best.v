// Keeps the cheapest feasible read-out since reset, through every restart, and reports each step.
`default_nettype none

module soac_best #(
    parameter integer NODES      = 1,
    parameter integer COST_BITS  = 8,
    parameter integer COUNT_BITS = 4
) (
    input wire clk,
    input wire reset,
    input wire step,

    input  wire        [     NODES-1:0] read_out,
    input  wire signed [ COST_BITS-1:0] read_out_cost,
    input  wire        [COUNT_BITS-1:0] read_out_broken,  // how many gates it breaks
    output wire                         feasible,         // it breaks none

    // As the ports of soac_top.
    output reg                     step_done,
    output wire        [     31:0] broken,
    output reg                     improved,
    output reg                     found,
    output reg         [NODES-1:0] solution,
    output wire signed [     63:0] cost
);
    reg signed [COST_BITS-1:0] best_cost;
    reg [COUNT_BITS-1:0] count;

    assign feasible = read_out_broken == 0;
    wire better = feasible && (!found || read_out_cost < best_cost);

    assign cost   = {{(64 - COST_BITS) {best_cost[COST_BITS-1]}}, best_cost};
    assign broken = {{(32 - COUNT_BITS) {1'b0}}, count};

    always @(posedge clk)
        if (reset) begin
            step_done <= 1'b0;
            improved  <= 1'b0;
            found     <= 1'b0;
            solution  <= 0;
            best_cost <= 0;
            count     <= 0;
        end else begin
            step_done <= step;
            improved  <= step && better;
            if (step) count <= read_out_broken;
            if (step && better) begin
                found     <= 1'b1;
                solution  <= read_out;
                best_cost <= read_out_cost;
            end
        end
endmodule

`default_nettype wire
