// Whatever comes into a cell, and whatever its products are, the state that leaves it is in range.
// The state of one step is the input of the next, so it stays in range for ever.
`default_nettype none

module prove_ranges #(
    parameter integer STYLE = 0
) (
    input wire clk,
    input wire start,

    input wire [82:0] kind,
    input wire [17:0] mu,
    input wire [23:0] w,
    input wire [15:0] shortfall,
    input wire [ 5:0] lack,

    input wire [17:0] own,
    input wire [ 9:0] start_mask,
    input wire [10:0] x,
    input wire [16:0] p,
    input wire [23:0] z,
    input wire [23:0] pull_sum,
    input wire [19:0] hold_sum,
    input wire [31:0] random,

    input wire [23:0] excess_sum,
    input wire [ 4:0] rho_shift,
    input wire [22:0] log_g,
    input wire [22:0] rate,

    input wire [31:0] rates  // only the products read these, and they are cut loose
);
    localparam integer GATE_CLOCKS = STYLE == 0 ? 2 : 7;  // since the limit was read
    localparam signed [22:0] LOG_G_MOST = 3483294;  // log2(10000)

    wire signed [17:0] mu_next;
    soac_gate #(.STYLE(STYLE)) gate (
        .clk(clk), .advance(1'b1), .enters(1'b0), .kind(kind), .beta(rates[7:0]), .fade(rates[7:0]),
        .mu(mu), .w(w), .shortfall(shortfall), .lack(lack), .leak(rates[14:0]), .start(start),
        .delta(rates[11:0]), .alpha_delta(rates[31:17]), .mu_next(mu_next)
    );

    wire [10:0] x_next;
    soac_node #(.STYLE(STYLE)) node (
        .clk(clk), .advance(1'b1), .enters(1'b0), .own(own), .friction(rates[7:0]),
        .growth(rates[13:0]), .zeta(rates[8:0]), .start_mask(start_mask), .x(x), .p(p), .z(z),
        .pull_sum(pull_sum), .hold_sum(hold_sum), .cost(rates[1:0]), .g(rates[16:0]),
        .start(start), .random(random), .x_next(x_next)
    );

    wire signed [22:0] log_g_next;
    soac_objective #(.STYLE(STYLE)) objective (
        .clk(clk), .advance(1'b1), .prepare(1'b0), .rho_gain(rates[8:0]), .rho_shift(rho_shift),
        .g_scale(rates[11:0]), .start(start), .excess_sum(excess_sum), .log_g(log_g), .rate(rate),
        .log_g_next(log_g_next), .log_g_taken(log_g)
    );

    wire is_equality, was_start;
    wire [16:0] limit;
    soac_delay #(.BITS(18), .CYCLES(GATE_CLOCKS)) with_mu (
        .clk(clk), .advance(1'b1), .in({kind[32:16], kind[0]}), .out({limit, is_equality})
    );
    soac_delay #(.BITS(1), .CYCLES(1)) with_g (
        .clk(clk), .advance(1'b1), .in(start), .out(was_start)
    );
    wire signed [17:0] most = {1'b0, limit}, least = is_equality ? ~most : 18'd0;

    always @* begin
        assert (x_next <= 1024);
        assert (mu_next <= most && mu_next >= least);
        assert (was_start || (log_g_next <= LOG_G_MOST && log_g_next >= -LOG_G_MOST));
    end
endmodule

`default_nettype wire
