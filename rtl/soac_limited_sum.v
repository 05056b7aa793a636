// early + late, saturated to OUT bits.
`default_nettype none

module soac_limited_sum #(
    parameter integer IN = 8,  // more than OUT
    parameter integer OUT = 4,
    parameter integer IS_QUICK = 0  // one carry chain and one LUT behind `late`, but larger
) (
    input  wire signed [ IN-1:0] early,
    input  wire signed [ IN-1:0] late,
    output wire        [OUT-1:0] out
);
    localparam [OUT-1:0] MOST = {OUT{1'b1}} >> 1;
    localparam integer HIGH = IN - OUT + 3;
    localparam [HIGH-1:0] EDGE = 1;

    wire [OUT-1:0] held;
    wire [IN:0] sum = {early[IN-1], early} + {late[IN-1], late};
    soac_saturate #(IN + 1, OUT) limit (sum, held);

    // The sum's distance from each limit, of which only the sign is used.
    wire [HIGH-1:0] high = {{2{early[IN-1]}}, early[IN-1:OUT-1]};
    wire [IN+1:0] wide = {{2{late[IN-1]}}, late};
    wire [IN+1:0] above = {high + EDGE, early[OUT-2:0]} + wide;
    wire [IN+1:0] beyond = {high - EDGE, early[OUT-2:0]} + wide;
    wire unused_in_some_styles = &{above, beyond};
    assign out = IS_QUICK == 0 ? held : above[IN+1] ? ~MOST : beyond[IN+1] ? sum[OUT-1:0] : MOST;
endmodule

`default_nettype wire
