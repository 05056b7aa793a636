// The lean machine's small cells equal the plain arithmetic that they stand for, for every input.
`default_nettype none

module prove_lean_parts #(
    parameter integer BITS = 6, INPUTS = 9, COPIES = 3
) (
    input wire clk,
    input wire takes_high,
    input wire signed [BITS-1:0] word, high, low,
    input wire [INPUTS-1:0] inputs,
    input wire [COPIES-1:0] is_feasible,
    input wire [COPIES*BITS-1:0] costs
);
    localparam integer MOST = (1 << (BITS - 1)) - 1;

    genvar at;
    generate
        for (at = -MOST - 1; at <= MOST; at = at + 1) begin : limits
            wire out;
            soac_lean_exceeds #(.BITS(BITS), .LIMIT(at)) exceeds (.in(word), .out(out));
            always @* assert (out == (word > at));
        end

        for (at = 0; at < 4; at = at + 1) begin : adders
            wire signed [BITS+1:0] out;
            soac_lean_add #(
                .IN(BITS), .LEVEL(BITS), .OUT(BITS + 2), .IS_SIGNED(at % 2), .FLIPS(at / 2)
            ) add (.in(word), .takes_high(takes_high), .high(high), .low(low), .out(out));
            wire signed [BITS-1:0] chosen = takes_high ? high : low;
            wire signed [31:0] level = at % 2 ? chosen : $signed({1'b0, chosen});
            always @* assert (out == (at / 2 ? -1 - word : word) + level);
        end
    endgenerate

    wire [1:0] count;
    soac_lean_count #(.INPUTS(INPUTS)) counter (.in(inputs), .count(count));
    reg [7:0] ones;
    integer place;
    always @* begin
        ones = 0;
        for (place = 0; place < INPUTS; place = place + 1) ones = ones + inputs[place];
        assert (count == (ones > 3 ? 3 : ones));
    end

    // Each copy's read-out is its number.
    localparam [7:0] NUMBERS = {2'd3, 2'd2, 2'd1, 2'd0};
    wire has_any, had_any;
    wire signed [BITS-1:0] cost, least_before;
    wire [1:0] winner, first_before;
    soac_lean_cheapest #(.COPIES(COPIES), .NODES(2), .COST(BITS)) cheapest (
        .clk(clk), .is_feasible(is_feasible), .costs(costs), .read_outs(NUMBERS[2*COPIES-1:0]),
        .has_any(has_any), .cost(cost), .read_out(winner)
    );
    reg signed [BITS-1:0] least;
    reg [1:0] first;
    integer copy;
    always @* begin
        {least, first} = {MOST[BITS-1:0], 2'd0};
        for (copy = COPIES - 1; copy >= 0; copy = copy - 1)
            if (is_feasible[copy] && $signed(costs[BITS*copy+:BITS]) <= least)
                {least, first} = {costs[BITS*copy+:BITS], copy[1:0]};
    end
    soac_delay #(.BITS(BITS + 3), .CYCLES(COPIES > 1 ? 2 : 0)) to_choice (
        .clk(clk), .advance(1'b1), .in({|is_feasible, least, first}),
        .out({had_any, least_before, first_before})
    );
    always @* begin
        assert (has_any == had_any);
        if (had_any) assert (cost == least_before && winner == first_before);
    end
endmodule

`default_nettype wire
