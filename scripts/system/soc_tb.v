// Runs the system, and shows each word that its firmware prints. The first says how many follow.
`default_nettype none

module soc_tb;
    localparam integer HUNG = 50_000_000;  // clocks without a word

    reg clock = 1'b0, reset = 1'b1, has_count = 1'b0;
    integer silent = 0, left = 0;
    wire [31:0] printed;
    wire prints;
    soc system (.clock(clock), .reset(reset), .printed(printed), .prints(prints));

    always #1 clock <= !clock;
    initial #20 reset = 1'b0;

    always @(posedge clock) begin
        silent <= prints ? 0 : silent + 1;
        if (silent == HUNG) $fatal(1, "the firmware has hung");
        if (prints && !reset) begin
            if (has_count) $display("word %0d", $signed(printed));
            {has_count, left} <= {1'b1, has_count ? left - 32'd1 : printed};
            if (has_count && left == 1) $finish;
        end
    end
endmodule

`default_nettype wire
