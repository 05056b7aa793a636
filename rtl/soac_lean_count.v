// How many inputs are high, up to 3. A gate that says "at least one", "at most one" or "exactly
// one" senses no more than that, so its sum needs no adder: two LUTs count four inputs, and two
// more join two counts.
`default_nettype none

module soac_lean_count #(
    parameter integer INPUTS = 6
) (
    input  wire [INPUTS-1:0] in,
    output wire [       1:0] count
);
    localparam integer LEAVES = (INPUTS + 3) / 4;

    function [1:0] together(input [1:0] a, input [1:0] b);
        together = {a[1] || b[1] || (a[0] && b[0]),
                    a[0] != b[0] || (a[1] && b != 0) || (b[1] && a != 0)};
    endfunction

    // A binary tree, in which branch k joins 2 k and 2 k + 1.
    wire [4*LEAVES:0] padded = {{(4 * LEAVES - INPUTS + 1) {1'b0}}, in};
    reg [4*LEAVES-1:2] branch;
    integer at;
    always @* begin
        for (at = 0; at < LEAVES; at = at + 1)
            branch[2*(LEAVES+at)+:2] = together(
                together({1'b0, padded[4*at]}, {1'b0, padded[4*at+1]}),
                together({1'b0, padded[4*at+2]}, {1'b0, padded[4*at+3]})
            );
        for (at = LEAVES - 1; at >= 1; at = at - 1)
            branch[2*at+:2] = together(branch[4*at+:2], branch[4*at+2+:2]);
    end
    assign count = branch[3:2];
endmodule

`default_nettype wire
