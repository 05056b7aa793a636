// The sum of COUNT signed words, one clock later, by a balanced tree.
`default_nettype none

module soac_total #(
    parameter integer COUNT = 4, IN = 8,
    parameter integer OUT = 10  // at least IN; the caller sees to it that the sum fits
) (
    input  wire                clk,
    input  wire [COUNT*IN-1:0] in,
    output wire [     OUT-1:0] out
);
    localparam integer WHOLE = IN + $clog2(COUNT), BITS = WHOLE < OUT ? WHOLE : OUT;

    genvar at;
    generate
        for (at = 2 * COUNT - 1; at > 0; at = at - 1) begin : tree
            wire [BITS-1:0] sum;
            if (at >= COUNT) begin : leaf
                soac_shift #(.IN(IN), .SHIFT(0), .OUT(BITS)) widen (
                    .in(in[(at-COUNT)*IN+:IN]), .out(sum)
                );
            end else begin : branch
                assign sum = tree[2*at].sum + tree[2*at+1].sum;
            end
        end
    endgenerate

    reg [BITS-1:0] total;
    always @(posedge clk) total <= tree[1].sum;
    soac_shift #(.IN(BITS), .SHIFT(0), .OUT(OUT)) widen (.in(total), .out(out));
endmodule

`default_nettype wire
