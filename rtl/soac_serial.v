// out = a b + ADDEND, taking a few bits of b in each of CYCLES clocks. The factors must be steady
// from the clock after `prepare`. The result stays until the next.
`default_nettype none

module soac_serial #(
    parameter integer A = 8, B = 7,  // bits
    parameter integer CYCLES = 4,  // at least 2
    parameter [A-1:0] ADDEND = 0,  // what rounds the product
    parameter integer B_IS_EARLY = 0  // steady with `prepare`, so its bits are picked a clock ahead
) (
    input  wire                  clk,
    input  wire                  prepare,
    input  wire signed [  A-1:0] a,
    input  wire        [  B-1:0] b,
    output wire signed [A+B-1:0] out
);
    localparam integer ROWS = (B + CYCLES - 1) / CYCLES, LOW = ROWS * CYCLES;

    reg [CYCLES-1:0] phase;
    wire [CYCLES-1:0] next_phase = {phase[CYCLES-2:0], prepare};
    reg is_working;
    reg [A-1:0] upper;
    reg [LOW-1:0] lower;
    wire [LOW-1:0] padded = {{(LOW - B) {1'b0}}, b};
    wire [ROWS-1:0] dropped;

    genvar at, beat;
    generate
        for (at = 0; at < ROWS; at = at + 1) begin : row
            wire [CYCLES-1:0] bits;
            for (beat = 0; beat < CYCLES; beat = beat + 1) begin : beats
                assign bits[beat] = padded[beat*ROWS+at];
            end
            wire [A-1:0] so_far;
            if (at == 0) begin : first
                assign so_far = upper;
            end else begin : later
                assign so_far = row[at-1].sum[A:1];
            end
            wire adds;
            soac_delay #(.BITS(1), .CYCLES(B_IS_EARLY)) pick (
                .clk(clk), .advance(1'b1),
                .in(|(bits & (B_IS_EARLY != 0 ? next_phase : phase))),
                .out(adds)
            );
            // A row chooses after it adds, which takes one four-input LUT for each bit.
            wire [A:0] kept = {so_far[A-1], so_far};
            wire [A:0] sum = adds ? kept + {a[A-1], a} : kept;
            assign dropped[at] = sum[0];
        end
    endgenerate

    always @(posedge clk) begin
        phase <= next_phase;
        is_working <= |next_phase;
        if (prepare || is_working) upper <= prepare ? ADDEND : row[ROWS-1].sum[A:1];
        if (is_working) lower <= {dropped, lower[LOW-1:ROWS]};
    end

    wire [A+LOW-1:0] whole = {upper, lower};
    wire unused_sign = &whole;
    assign out = whole[A+B-1:0];
endmodule

`default_nettype wire
