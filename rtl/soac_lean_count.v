// The lack of a gate that says "at least one", "at most one" or "exactly one" of its inputs.
// A gate senses no lack beyond CLIP, so the count stops there and needs no adder.
`default_nettype none

module soac_lean_count #(
    parameter integer INPUTS     = 3,
    parameter integer CLIP       = 2,  // 1 to 3
    parameter integer IS_AT_MOST = 0   // the lack is count - 1, and not 1 - count
) (
    input  wire        [INPUTS-1:0] in,
    output reg  signed [       2:0] lack
);
    localparam integer MOST = CLIP + 1;

    // Bit n of a tally says that at least n inputs are high.
    function [MOST:0] together(input [MOST:0] left, input [MOST:0] right);
        integer n;
        begin
            together = 0;
            for (n = 0; n <= MOST; n = n + 1)
                together = together | {(MOST + 1) {left[n]}} & right << n;
        end
    endfunction

    // A binary tree, in which branch k joins 2 k and 2 k + 1.
    reg [2*INPUTS*(MOST+1)-1:MOST+1] tally;
    integer at, count;
    always @* begin
        for (at = 2 * INPUTS - 1; at >= INPUTS; at = at - 1)
            tally[at*(MOST+1)+:MOST+1] = {{CLIP{1'b0}}, in[at-INPUTS], 1'b1};
        for (at = INPUTS - 1; at >= 1; at = at - 1)
            tally[at*(MOST+1)+:MOST+1] =
                together(tally[2*at*(MOST+1)+:MOST+1], tally[(2*at+1)*(MOST+1)+:MOST+1]);
        lack = 0;
        for (count = 0; count <= MOST; count = count + 1)
            if (tally[MOST+1+count]) lack = IS_AT_MOST != 0 ? count[2:0] - 3'd1 : 3'd1 - count[2:0];
    end
endmodule

`default_nettype wire
