// The stages that a wide stream passes through after each start. Each has its own rates and its own
// stretch of the table of kinds, and lasts a set number of steps. A stage of 0 steps is the last.
`default_nettype none

module soac_cooling #(
    parameter integer RATES = 47, KIND_INDEX = 4  // bits
) (
    input wire clk,

    // The bus. An entry is {first kind, rates, steps}.
    input wire        write,
    input wire [ 3:0] index,
    input wire [ 1:0] slice,
    input wire [31:0] data,

    input wire begins,  // a run
    input wire opens,   // a step
    input wire turns,   // it is judged, and
    input wire ends,    // the next one is a start

    // Of the step in hand.
    output reg [     RATES-1:0] rates,
    output reg [KIND_INDEX-1:0] first_kind,
    output reg                  is_cooling   // its stage is not the last
);
    localparam integer STAGES = 16, STEPS = 16;  // the latter is bits

    reg [3:0] stage;
    reg [STEPS-1:0] step, steps;  // the first counts from 1
    wire [KIND_INDEX+RATES+STEPS-1:0] entry;
    soac_table #(.BITS(KIND_INDEX + RATES + STEPS), .DEPTH(STAGES)) stages (
        .clk(clk), .write(write), .write_address(index), .slice(slice), .data(data), .read(1'b1),
        .read_address(stage), .out(entry)
    );

    always @(posedge clk) begin
        if (opens) {first_kind, rates, steps} <= entry;
        is_cooling <= steps != 0;
        if (begins || (turns && ends)) {stage, step} <= {4'd0, 16'd1};
        else if (turns && is_cooling)
            {stage, step} <= step == steps ? {stage + 4'd1, 16'd1} : {stage, step + 16'd1};
    end
endmodule

`default_nettype wire
