// From any state and for any lack, a lean gate does what the equations say in 32-bit arithmetic.
// So none of its sums wraps, and its memories and levels stay in range.
`default_nettype none

module prove_lean_gate #(
    parameter integer SUM_CUT = 0, GATE_CUT = 0, LEVEL = 7, FRACTION = 4, LACK = 8,
    parameter integer IS_EQUALITY = 0, SHIFT = 0, BETA = 512, NU = 0, CLIP = 2,
    parameter integer W0 = 80, ALPHA = 512, DROP = 512
) (
    input wire clk,
    input wire starts,
    input wire melts,
    input wire signed [LACK-1:0] lack
);
    localparam integer MEMORY = LEVEL + FRACTION, TOP = 1 << LEVEL, FULL = 1 << MEMORY;
    localparam integer CUTS = SUM_CUT + GATE_CUT;

    // Flattening joins these to the cell's own.
    (* hierconn *) wire signed [MEMORY:0] \gate.mu ;
    (* hierconn *) wire [MEMORY-1:0] \gate.w ;
    wire signed [31:0] mu = \gate.mu , w = \gate.w ;

    wire lacks, was_broken;
    wire [LEVEL+IS_EQUALITY-1:0] high, low;
    soac_lean_gate #(
        .SUM_CUT(SUM_CUT), .GATE_CUT(GATE_CUT), .LEVEL(LEVEL), .FRACTION(FRACTION), .LACK(LACK),
        .IS_EQUALITY(IS_EQUALITY), .SHIFT(SHIFT), .BETA(BETA), .NU(NU), .CLIP(CLIP), .W0(W0),
        .ALPHA(ALPHA), .DROP(DROP)
    ) gate (
        .clk(clk), .starts(starts), .lack(lack), .melts(melts), .lacks(lacks), .high(high),
        .low(low), .was_broken(was_broken)
    );

    function signed [31:0] held(input signed [31:0] value, least, most);
        held = value < least ? least : value > most ? most : value;
    endfunction

    wire signed [31:0] mu_sensing, w_sensing, mu_before, w_before;
    wire signed [LACK-1:0] lack_before;
    wire melted, is_fresh;
    soac_delay #(.BITS(64), .CYCLES(SUM_CUT)) to_levels (
        .clk(clk), .advance(1'b1), .in({mu, w}), .out({mu_sensing, w_sensing})
    );
    soac_delay #(.BITS(64), .CYCLES(CUTS + 1)) to_state (
        .clk(clk), .advance(1'b1), .in({mu, w}), .out({mu_before, w_before})
    );
    soac_delay #(.BITS(LACK + 1), .CYCLES(GATE_CUT + 1)) to_verdict (
        .clk(clk), .advance(1'b1), .in({lack, melts}), .out({lack_before, melted})
    );
    soac_delay #(.BITS(1), .CYCLES(2)) to_start (
        .clk(clk), .advance(1'b1), .in(starts), .out(is_fresh)
    );

    wire signed [31:0] middle = mu_sensing >>> FRACTION, hold = w_sensing >>> FRACTION;
    wire signed [31:0] plain_high = held(middle + hold, -TOP * IS_EQUALITY, TOP - 1);
    wire signed [31:0] plain_low = held(middle - hold, -TOP * IS_EQUALITY, TOP - 1);
    wire signed [31:0] v = lack_before > 0 ? 1 : lack_before < 0 ? -IS_EQUALITY : 0;
    wire signed [63:0] sensed = held(lack_before, -CLIP, CLIP);
    wire signed [31:0] mu_move = (sensed * BETA >>> SHIFT) + NU * v;
    wire signed [31:0] w_move = v != 0 ? ALPHA : melted ? -DROP : 0;

    always @* begin
        assert (lacks == (lack > 0));
        assert (was_broken == (v != 0));
        assert (high == plain_high[LEVEL+IS_EQUALITY-1:0]);
        assert (low == plain_low[LEVEL+IS_EQUALITY-1:0]);
        assert (mu == (is_fresh ? 0 : held(mu_before + mu_move, -FULL * IS_EQUALITY, FULL - 1)));
        assert (w == (is_fresh ? W0 : held(w_before + w_move, W0, FULL - 1)));
    end
endmodule

`default_nettype wire
