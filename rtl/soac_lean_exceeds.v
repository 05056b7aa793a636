// in > LIMIT. Against a constant this is a few LUTs, where `>` would be a carry chain.
`default_nettype none

module soac_lean_exceeds #(
    parameter integer BITS  = 4,  // at most 32
    parameter integer LIMIT = 0   // a signed word of that many bits
) (
    input  wire signed [BITS-1:0] in,
    output reg                    out
);
    integer place;
    always @* begin
        out = 1'b0;
        for (place = 0; place < BITS - 1; place = place + 1)
            out = LIMIT[place] ? in[place] && out : in[place] || out;
        out = LIMIT < 0 ? !in[BITS-1] || out : !in[BITS-1] && out;
    end
endmodule

`default_nettype wire
