// Saturation and clamping give the nearest value in range, for every input: they never wrap.
`default_nettype none

module prove_limits #(
    parameter integer IN = 26, OUT = 18
) (
    input wire signed [ IN-1:0] in,
    input wire signed [OUT-1:0] least,
    input wire signed [OUT-1:0] most
);
    localparam signed [IN-1:0] ONE = 1;
    localparam signed [IN-1:0] MOST = (ONE <<< (OUT - 1)) - 1, LEAST = -MOST - 1;
    localparam signed [IN-1:0] FULL = (ONE <<< OUT) - 1, NONE = 0;

    wire signed [OUT-1:0] with_sign, clamped, clamped_quickly;
    wire [OUT-1:0] without_sign;
    soac_saturate #(.IN(IN), .OUT(OUT), .IS_SIGNED(1)) signed_word (.in(in), .out(with_sign));
    soac_saturate #(.IN(IN), .OUT(OUT), .IS_SIGNED(0)) unsigned_word (.in(in), .out(without_sign));
    soac_clamp #(.IN(IN), .OUT(OUT)) clamp (.in(in), .least(least), .most(most), .out(clamped));
    soac_clamp #(.IN(IN), .OUT(OUT), .IS_QUICK(1)) quick_clamp (
        .in(in), .least(least), .most(most), .out(clamped_quickly)
    );

    always @* begin
        assert (with_sign == (in > MOST ? MOST : in < LEAST ? LEAST : in));
        assert ($signed({1'b0, without_sign}) == (in > FULL ? FULL : in < NONE ? NONE : in));
        if (least <= most) assert (clamped == (in > most ? most : in < least ? least : in));
        if (least <= most) assert (clamped_quickly == clamped);
    end
endmodule

`default_nettype wire
