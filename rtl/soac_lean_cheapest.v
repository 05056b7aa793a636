// The cheapest feasible read-out among the copies of a lean circuit; of equals, the first.
// One clock compares and one chooses. A single copy passes straight through.
`default_nettype none

module soac_lean_cheapest #(
    parameter integer COPIES = 2, NODES = 4, COST = 8
) (
    input wire clk,

    input wire [      COPIES-1:0] is_feasible,
    input wire [ COPIES*COST-1:0] costs,
    input wire [COPIES*NODES-1:0] read_outs,

    output wire                    has_any,
    output wire signed [ COST-1:0] cost,
    output wire        [NODES-1:0] read_out
);
    localparam integer CUT = COPIES > 1 ? 1 : 0;

    // Bit COPIES a + b says that copy a comes before copy b.
    reg [COPIES*COPIES-1:0] precedes;
    integer a, b;
    always @* begin
        precedes = {(COPIES * COPIES) {1'b1}};
        for (a = 1; a < COPIES; a = a + 1)
            for (b = 0; b < a; b = b + 1) begin
                precedes[COPIES*a+b] = is_feasible[a] && (!is_feasible[b] ||
                    $signed(costs[COST*a+:COST]) < $signed(costs[COST*b+:COST]));
                precedes[COPIES*b+a] = !precedes[COPIES*a+b];
            end
    end

    reg [COPIES-1:0] wins;
    integer rival;
    always @*
        for (rival = 0; rival < COPIES; rival = rival + 1)
            wins[rival] = &precedes[COPIES*rival+:COPIES];

    wire has_any_1;
    wire [COPIES-1:0] wins_1;
    wire [COPIES*COST-1:0] costs_1;
    wire [COPIES*NODES-1:0] read_outs_1;
    soac_delay #(.BITS(1 + COPIES * (1 + COST + NODES)), .CYCLES(CUT)) after_comparing (
        .clk(clk), .advance(1'b1), .in({|is_feasible, wins, costs, read_outs}),
        .out({has_any_1, wins_1, costs_1, read_outs_1})
    );

    reg [COST+NODES-1:0] chosen;
    integer copy;
    always @* begin
        chosen = 0;
        for (copy = 0; copy < COPIES; copy = copy + 1)
            if (wins_1[copy])
                chosen = chosen | {costs_1[COST*copy+:COST], read_outs_1[NODES*copy+:NODES]};
    end
    soac_delay #(.BITS(1 + COST + NODES), .CYCLES(CUT)) after_choosing (
        .clk(clk), .advance(1'b1), .in({has_any_1, chosen}), .out({has_any, cost, read_out})
    );
endmodule

`default_nettype wire
