// Says whether the cells start or step. A search can get trapped, so it starts afresh after
// 1, 1, 2, 1, 1, 2, 4, ... (Luby's sequence) times 2^PATIENCE_BITS steps without improvement.
`default_nettype none

module soac_restart #(
    parameter integer START_CYCLES  = 33,  // to shift a random start through the nodes
    parameter integer PATIENCE_BITS = 11
) (
    input wire clk,
    input wire reset,
    input wire run,
    input wire lowered,  // this step lowers the bound

    output wire start,
    output wire step
);
    localparam integer FILL_BITS = $clog2(START_CYCLES + 1);
    localparam integer LUBY_BITS = 32;
    localparam integer IDLE_BITS = LUBY_BITS + PATIENCE_BITS;

    reg [FILL_BITS-1:0] filling;  // cycles of starting that are left
    reg [IDLE_BITS-1:0] idle;  // steps since the bound was lowered
    reg [LUBY_BITS-1:0] round, reach;  // Knuth's reluctant doubling: `reach` is the sequence

    assign start = run && filling != 0;
    assign step  = run && filling == 0;

    wire [IDLE_BITS-1:0] idle_next = lowered ? 0 : idle + 1;
    wire expired = idle_next[IDLE_BITS-1:PATIENCE_BITS] == reach;
    wire ends_round = (round & reach) != 0;

    always @(posedge clk)
        if (reset) begin
            filling <= START_CYCLES[FILL_BITS-1:0];
            idle    <= 0;
            round   <= 1;
            reach   <= 1;
        end else if (start) begin
            filling <= filling - 1;
        end else if (step && expired) begin
            filling <= START_CYCLES[FILL_BITS-1:0];
            idle    <= 0;
            round   <= ends_round ? round + 1 : round;
            reach   <= ends_round ? 1 : reach << 1;
        end else if (step) begin
            idle <= idle_next;
        end
endmodule

`default_nettype wire
