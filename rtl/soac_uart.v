// Bytes over a serial line: eight data bits, no parity, one stop bit.
`default_nettype none

module soac_uart #(
    parameter integer CLOCKS_PER_BIT = 16  // the clock over the baud rate; at least 4
) (
    input wire clk,
    input wire reset,

    input  wire       rx,
    output reg        has_byte,  // for one clock
    output reg  [7:0] heard,

    input  wire       sends,  // only while `is_free`
    input  wire [7:0] byte_out,
    output wire       is_free,
    output wire       tx
);
    localparam integer TIMER = $clog2(CLOCKS_PER_BIT);
    localparam integer FULL = CLOCKS_PER_BIT - 1, MIDDLE = CLOCKS_PER_BIT / 2 - 1;
    localparam [3:0] SYMBOLS = 10;  // of a byte, with its start and stop bits

    reg [1:0] line;  // two registers against metastability
    reg [TIMER-1:0] rx_timer;
    reg [3:0] rx_left;
    wire samples = rx_left != 0 && rx_timer == 0;
    always @(posedge clk) begin
        line <= {line[0], rx};
        rx_timer <= rx_left == 0 ? MIDDLE[TIMER-1:0] : samples ? FULL[TIMER-1:0] : rx_timer - 1;
        has_byte <= samples && rx_left == 1 && line[1];
        if (samples && rx_left != 1) heard <= {line[1], heard[7:1]};
        if (reset) rx_left <= 0;
        else if (rx_left == 0) rx_left <= line[1] ? 0 : SYMBOLS;
        else if (samples) rx_left <= rx_left == SYMBOLS && line[1] ? 0 : rx_left - 1;
    end

    // Inverted, so that the line is idle from power-up.
    reg [8:0] to_send = 0;
    reg [TIMER-1:0] tx_timer;
    reg [3:0] tx_left;
    assign is_free = tx_left == 0;
    assign tx = !to_send[0];
    always @(posedge clk) begin
        tx_timer <= is_free || tx_timer == 0 ? FULL[TIMER-1:0] : tx_timer - 1;
        if (reset) {to_send, tx_left} <= 0;
        else if (sends) {to_send, tx_left} <= {~byte_out, 1'b1, SYMBOLS};
        else if (!is_free && tx_timer == 0) {to_send, tx_left} <= {to_send >> 1, tx_left - 4'd1};
    end
endmodule

`default_nettype wire
