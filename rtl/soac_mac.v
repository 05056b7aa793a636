// One lane's share of a crossbar: it adds up a row's terminals, one in each clock.
//
//   clock   0                      3 (compact: 2)             4               5
//   weight -+-> a ---------------> times signal ------------> add up -------> first_sum
//           +-> a^2 -------------> times hold, for a node -+> add up -------> second_sum
//           +--------------------> times q, for a gate ----+
//   is_last ------------------------------------------------> ends_row
//
// The signals come with the second column. The sums stay until the next row ends.
`default_nettype none

module soac_mac #(
    parameter integer STYLE = 1,  // see soac_multiply
    // Bits: of a whole-number weight, of that rounded to a and of a^2, of the signals and the sums.
    parameter integer WEIGHT = 9, COEFFICIENT = 9, SQUARE = 12, SIGNAL = 20, HOLD = 15,
    parameter integer FIRST_SUM = 34, SECOND_SUM = 32
) (
    input wire clk,
    input wire clear,
    input wire serves_nodes,

    input wire signed [WEIGHT-1:0] weight,
    input wire                     is_last,
    input wire signed [SIGNAL-1:0] signal,  // x, or pull
    input wire        [  HOLD-1:0] hold,    // or the read-out, in the lowest bit

    output wire                        ends_row,
    output reg signed [ FIRST_SUM-1:0] first_sum,  // a.x, or a.pull
    output reg signed [SECOND_SUM-1:0] second_sum  // weight.q, or a^2.hold
);
    localparam integer STYLE_STREAM = 1;
    localparam IS_COMPACT = STYLE > STYLE_STREAM;

    // Clocks from a weight: to its square, to its signals, and to its terms.
    localparam integer SQUARING = 2, LEAD = IS_COMPACT ? 2 : 3, TO_TERMS = 4;
    localparam integer WEIGHING = TO_TERMS - LEAD;

    localparam integer DROPPED = WEIGHT - COEFFICIENT;
    localparam [WEIGHT-1:0] ONE = 1, HALF = ONE << DROPPED >> 1;

    wire [WEIGHT-1:0] rounded = weight + HALF;
    wire unused_fraction = &rounded;
    wire signed [COEFFICIENT-1:0] a = rounded[DROPPED+:COEFFICIENT];
    wire signed [COEFFICIENT-1:0] a_due;
    wire [SQUARE-2:0] square, square_due;
    soac_multiply #(
        .A(COEFFICIENT), .B(COEFFICIENT), .SHIFT(2 * COEFFICIENT - 2 - SQUARE), .OUT(SQUARE - 1),
        .STYLE(STYLE), .CYCLES(SQUARING), .ROUNDS(1), .B_IS_SIGNED(1), .IS_HELD(0)
    ) squaring (.clk(clk), .advance(1'b1), .prepare(1'b0), .a(a), .b(a), .out(square));
    soac_delay #(.BITS(SQUARE - 1), .CYCLES(LEAD - SQUARING)) pass_square (
        .clk(clk), .advance(1'b1), .in(square), .out(square_due)
    );
    soac_delay #(.BITS(COEFFICIENT), .CYCLES(LEAD)) pass_a (
        .clk(clk), .advance(1'b1), .in(a), .out(a_due)
    );

    wire signed [WEIGHT-1:0] weight_due, counted;
    wire signed [FIRST_SUM-1:0] first_term;
    wire signed [SECOND_SUM-1:0] held;
    soac_delay #(.BITS(WEIGHT), .CYCLES(LEAD)) pass_weight (
        .clk(clk), .advance(1'b1), .in(weight), .out(weight_due)
    );
    soac_delay #(.BITS(WEIGHT), .CYCLES(WEIGHING)) counting (
        .clk(clk), .advance(1'b1), .in(hold[0] ? weight_due : {WEIGHT{1'b0}}), .out(counted)
    );
    soac_multiply #(
        .A(SIGNAL), .B(COEFFICIENT), .SHIFT(0), .OUT(FIRST_SUM), .STYLE(STYLE), .CYCLES(WEIGHING),
        .B_IS_SIGNED(1), .IS_HELD(0)
    ) weighing (.clk(clk), .advance(1'b1), .prepare(1'b0), .a(signal), .b(a_due), .out(first_term));
    soac_multiply #(
        .A(HOLD + 1), .B(SQUARE - 1), .SHIFT(0), .OUT(SECOND_SUM), .STYLE(STYLE), .CYCLES(WEIGHING),
        .IS_WIDE(1), .IS_HELD(0)
    ) holding (
        .clk(clk), .advance(1'b1), .prepare(1'b0), .a({1'b0, hold}), .b(square_due), .out(held)
    );
    wire signed [SECOND_SUM-1:0] second_term =
        serves_nodes ? held : {{(SECOND_SUM - WEIGHT) {counted[WEIGHT-1]}}, counted};

    reg [TO_TERMS-1:0] was_last;
    assign ends_row = was_last[TO_TERMS-1];

    reg signed [FIRST_SUM-1:0] first_part;
    reg signed [SECOND_SUM-1:0] second_part;
    wire signed [FIRST_SUM-1:0] first_new = first_part + first_term;
    wire signed [SECOND_SUM-1:0] second_new = second_part + second_term;
    always @(posedge clk) begin
        was_last <= clear ? 0 : {was_last[TO_TERMS-2:0], is_last};
        {first_part, second_part} <= clear || ends_row ? 0 : {first_new, second_new};
        if (ends_row) {first_sum, second_sum} <= {first_new, second_new};
    end
endmodule

`default_nettype wire
