// Lattice's iCE40-HX8K breakout board. One LED shows a run, and the next a solution.
`default_nettype none

module soac_board (
    input  wire clk_12mhz,
    input  wire rx,
    output wire tx,
    output wire led_busy,
    output wire led_found
);
    wire clk, is_locked;
    SB_PLL40_CORE #(  // 768 MHz, divided by 2^DIVQ
        .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd63), .DIVQ(`SOAC_DIVIDER),
`ifdef SOAC_HALVED
        .PLLOUT_SELECT("GENCLK_HALF"),  // the divider's own output must be at least 16 MHz
`endif
        .FILTER_RANGE(3'd1)
    ) pll (
        .REFERENCECLK(clk_12mhz), .PLLOUTGLOBAL(clk), .LOCK(is_locked), .RESETB(1'b1), .BYPASS(1'b0)
    );
    soac_system #(.CLOCKS_PER_BIT(`SOAC_CLOCKS_PER_BIT)) system (
        .clk(clk), .has_clock(is_locked), .rx(rx), .tx(tx), .busy(led_busy), .found(led_found)
    );
endmodule

`default_nettype wire
