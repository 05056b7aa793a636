// Plays the frames of frames.hex into a routed design, waits for each answer, and prints its bytes.
// A line of the file is a byte; 100 means "wait for the answer", 101 "wait until idle", 102 "end".
`default_nettype none

module routed_tb;
    parameter integer CLOCKS_PER_BIT = 16;
    localparam integer BIT = 2 * CLOCKS_PER_BIT;

    reg clk = 1'b0, rx = 1'b1;
    always #1 clk <= !clk;

    // No model of the PLL is open, so routed.py wires the clock pin to where its output was.
    wire tx, busy;
    chip board (.clk_12mhz(clk), .rx(rx), .tx(tx), .led_busy(busy));

    reg [11:0] script[0:65535];
    reg [7:0] heard;
    integer at, place, bit_heard;
    event answered;

    initial begin
        $readmemh("frames.hex", script);
        #(4 * BIT);
        for (at = 0; script[at] != 12'h102; at = at + 1)
            if (script[at] == 12'h100) @(answered);
            else if (script[at] == 12'h101) wait (busy === 1'b0);
            else
                for (place = 0; place < 10; place = place + 1) begin
                    rx = place == 0 ? 1'b0 : place == 9 ? 1'b1 : script[at][place-1];
                    #BIT;
                end
        $finish;
    end

    initial
        forever begin
            wait (tx === 1'b0);
            #(BIT / 2);
            for (bit_heard = 0; bit_heard < 8; bit_heard = bit_heard + 1) #BIT heard[bit_heard] = tx;
            #BIT $display("heard %h", heard);
            $fflush;
            if (heard == 8'hc0) ->answered;
        end

    initial #2000000 $fatal(1, "the design did not answer");
endmodule

`default_nettype wire
