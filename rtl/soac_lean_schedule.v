// When the lean circuit starts afresh, and when it melts with no solution to cause it. Both come
// at fixed steps, which all replicas share. Its outputs are a clock after `launches`.
`default_nettype none

module soac_lean_schedule #(
    parameter integer REPLICAS = 1,  // 1 to 3
    parameter integer PATIENCE = 11,  // a start every 2^PATIENCE steps of a replica
    parameter integer THAW = 10       // a melt every 2^THAW
) (
    input  wire clk,
    input  wire launches,  // a step of the next replica; high throughout a run
    output reg  starts,    // also between runs, which keeps the cells still
    output reg  thaws
);
    localparam integer BITS = PATIENCE > THAW ? PATIENCE : THAW, LAST = REPLICAS - 1;

    reg [1:0] replica;
    reg [BITS-1:0] step;
    always @(posedge clk) begin
        if (!launches) {replica, step} <= 0;
        else if (replica == LAST[1:0]) {replica, step} <= {2'd0, step + 1'b1};
        else replica <= replica + 2'd1;
        starts <= !launches || step[PATIENCE-1:0] == 0;
        thaws <= &step[THAW-1:0];
    end
endmodule

`default_nettype wire
