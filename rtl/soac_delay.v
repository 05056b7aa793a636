// CYCLES registers of BITS bits in a row, or a wire for 0. They move only while `advance` is high.
// An instance named cut_* ends a stage of a pipeline; one named pass_* only keeps a word in step.
`default_nettype none

module soac_delay #(
    parameter integer BITS   = 1,
    parameter integer CYCLES = 1
) (
    input  wire            clk,
    input  wire            advance,
    input  wire [BITS-1:0] in,
    output wire [BITS-1:0] out
);
    genvar at;
    generate
        if (CYCLES == 0) begin : direct
            wire unused = &{clk, advance};
            assign out = in;
        end else begin : line
            for (at = 0; at < CYCLES; at = at + 1) begin : stage
                reg [BITS-1:0] word;
                if (at == 0) begin : first
                    always @(posedge clk) if (advance) word <= in;
                end else begin : later
                    always @(posedge clk) if (advance) word <= stage[at-1].word;
                end
            end
            assign out = stage[CYCLES-1].word;
        end
    endgenerate
endmodule

`default_nettype wire
