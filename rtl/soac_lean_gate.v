// A gate of the lean circuit: its fast memory mu, its slow memory w, and the two levels that its
// terminals choose between. docs/lean.md has the equations.
//
//                         SUM_CUT                   GATE_CUT
//   [mu, w] --+-- mu + w, mu - w --|-- high, low        |
//             |                    |                    |
//             |             lack --|-- clip, sign ------|--+
//             +--------------------|--------------------|--+-- add, limit --> [mu, w]
//
// Each cut is a rank of registers, or none. With each, one more replica shares the cell.
`default_nettype none

module soac_lean_gate #(
    parameter integer SUM_CUT = 0, GATE_CUT = 0,
    parameter integer LEVEL = 7, FRACTION = 4,  // the word lengths
    parameter integer LACK = 3,                 // bits, which hold CLIP too
    parameter integer IS_EQUALITY = 0,
    parameter integer SHIFT = 0,                // no weight exceeds 2^SHIFT; 0 in an even gate
    parameter integer BETA = 80,                // 0 leaves mu out; a power of two if SHIFT > 0
    // No constant that moves a memory exceeds a quarter of its range.
    parameter integer NU = 0, CLIP = 2, W0 = 80, ALPHA = 4, DROP = 16
) (
    input wire clk,
    input wire starts,  // two clocks before a step that begins afresh

    // SUM_CUT clocks into the step.
    input  wire signed [             LACK-1:0] lack,
    input  wire                                melts,
    output wire                                lacks,
    output wire        [LEVEL+IS_EQUALITY-1:0] high,   // both are signed in an equality
    output wire        [LEVEL+IS_EQUALITY-1:0] low,

    output reg was_broken  // at the step's end
);
    localparam integer MEMORY = LEVEL + FRACTION, WIDE = MEMORY + 2, OUT = LEVEL + IS_EQUALITY;
    localparam integer SENSED = $clog2(CLIP + 1) + 1;
    localparam integer LEVEL_CUT = SHIFT > 0 ? SUM_CUT : 0;  // leaves a clock for the multiples

    // Each cell has its own copy, since one register could not reach them all within a clock.
    reg is_fresh;
    (* keep *) always @(posedge clk) is_fresh <= starts;

    wire signed [MEMORY:0] mu, mu_early, mu_late;
    reg [MEMORY-1:0] w;
    wire [MEMORY-1:0] w_early, w_late;
    soac_delay #(.BITS(2 * MEMORY + 1), .CYCLES(SUM_CUT - LEVEL_CUT)) pass_to_levels (
        .clk(clk), .advance(1'b1), .in({mu, w}), .out({mu_early, w_early})
    );
    soac_delay #(.BITS(2 * MEMORY + 1), .CYCLES(LEVEL_CUT + GATE_CUT)) pass_to_update (
        .clk(clk), .advance(1'b1), .in({mu_early, w_early}), .out({mu_late, w_late})
    );

    wire signed [LEVEL+1:0] middle = {mu_early[MEMORY], mu_early[MEMORY:FRACTION]};
    wire signed [LEVEL+1:0] hold = {2'b00, w_early[MEMORY-1:FRACTION]};
    wire [OUT-1:0] high_now, low_now;
    soac_saturate #(.IN(LEVEL + 2), .OUT(OUT), .IS_SIGNED(IS_EQUALITY)) limit_high (
        .in(middle + hold), .out(high_now)
    );
    soac_saturate #(.IN(LEVEL + 2), .OUT(OUT), .IS_SIGNED(IS_EQUALITY)) limit_low (
        .in(middle - hold), .out(low_now)
    );
    // Without mu, an inequality's low level is always 0, which synthesis would not see.
    wire [OUT-1:0] low_used = BETA == 0 && IS_EQUALITY == 0 ? 0 : low_now;
    soac_delay #(.BITS(2 * OUT), .CYCLES(LEVEL_CUT)) pass_levels (
        .clk(clk), .advance(1'b1), .in({high_now, low_used}), .out({high, low})
    );

    wire is_above, is_within;
    soac_lean_exceeds #(.BITS(LACK), .LIMIT(0)) sense_lack (.in(lack), .out(lacks));
    soac_lean_exceeds #(.BITS(LACK), .LIMIT(CLIP)) sense_above (.in(lack), .out(is_above));
    soac_lean_exceeds #(.BITS(LACK), .LIMIT(-CLIP - 1)) sense_within (.in(lack), .out(is_within));
    wire signed [SENSED-1:0] clip = CLIP[SENSED-1:0];
    wire signed [SENSED-1:0] sensed = is_above ? clip : is_within ? lack[SENSED-1:0] : -clip;
    wire is_broken = lacks || (IS_EQUALITY != 0 && lack[LACK-1]);

    wire signed [SENSED-1:0] sensed_late;
    wire is_broken_late, melts_late;
    soac_delay #(.BITS(SENSED + 2), .CYCLES(GATE_CUT)) pass_verdict (
        .clk(clk), .advance(1'b1), .in({sensed, is_broken, melts}),
        .out({sensed_late, is_broken_late, melts_late})
    );
    always @(posedge clk) was_broken <= is_broken_late;

    wire signed [MEMORY+1:0] growth = ALPHA[MEMORY+1:0], fall = -DROP[MEMORY+1:0];
    wire signed [MEMORY+1:0] w_move = is_broken_late ? growth : melts_late ? fall : 0;
    wire signed [MEMORY+1:0] w_moved = {2'b00, w_late} + w_move;
    wire is_above_w0;
    soac_lean_exceeds #(.BITS(LEVEL + 2), .LIMIT((W0 >> FRACTION) - 1)) sense_w0 (
        .in(w_moved[MEMORY+1:FRACTION]), .out(is_above_w0)
    );
    always @(posedge clk)
        w <= is_fresh || !is_above_w0 ? W0[MEMORY-1:0] :
            w_moved[MEMORY] ? {MEMORY{1'b1}} : w_moved[MEMORY-1:0];

    generate
        if (BETA == 0) begin : no_fast_memory
            wire unused = &{mu_late, sensed_late};
            assign mu = 0;
        end else begin : fast_memory
            reg signed [WIDE-1:0] mu_move;
            if (SHIFT == 0) begin : even  // a table, since the lack has at most five values
                integer value;
                always @* begin
                    mu_move = 0;
                    for (value = -CLIP; value <= CLIP; value = value + 1)
                        if (sensed_late == value[SENSED-1:0])
                            mu_move = value[WIDE-1:0] * BETA[WIDE-1:0];
                end
            end else begin : uneven
                wire signed [WIDE+SENSED-1:0] wide = {{WIDE{sensed_late[SENSED-1]}}, sensed_late};
                wire signed [WIDE+SENSED-1:0] learned = wide <<< $clog2(BETA) >>> SHIFT;
                wire signed [WIDE-1:0] nu = NU[WIDE-1:0];
                wire signed [WIDE-1:0] nudge =
                    !is_broken_late ? 0 : sensed_late[SENSED-1] ? -nu : nu;
                wire unused = &learned;
                always @* mu_move = learned[WIDE-1:0] + nudge;
            end
            wire [MEMORY+IS_EQUALITY-1:0] limited;
            reg [MEMORY+IS_EQUALITY-1:0] word;
            soac_saturate #(
                .IN(WIDE), .OUT(MEMORY + IS_EQUALITY), .IS_SIGNED(IS_EQUALITY)
            ) limit_mu (.in({mu_late[MEMORY], mu_late} + mu_move), .out(limited));
            always @(posedge clk) word <= is_fresh ? 0 : limited;
            assign mu = {IS_EQUALITY != 0 && word[MEMORY+IS_EQUALITY-1], word[MEMORY-1:0]};
        end
    endgenerate
endmodule

`default_nettype wire
