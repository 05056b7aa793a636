// Frames over a serial line: SLIP (RFC 1055) around bytes that end in their CRC-32.
// It either listens or talks, so one CRC register serves both ways.
`default_nettype none

module soac_framer #(
    parameter integer CLOCKS_PER_BIT = 16  // see soac_uart
) (
    input  wire clk,
    input  wire reset,
    input  wire rx,
    output wire tx,

    input  wire       listens,
    output wire       hears,     // a byte of a frame, its CRC included
    output wire [7:0] heard,
    output wire       hears_end,
    output wire       is_sound,  // with `hears_end`: the CRC holds

    // One of these for one clock, and only while `is_ready`.
    input  wire       puts,
    input  wire       closes,  // sends the CRC and the frame's end
    input  wire [7:0] put,
    output wire       is_ready
);
    localparam [7:0] END = 8'hc0, ESCAPE = 8'hdb, ESCAPED_END = 8'hdc, ESCAPED_ESCAPE = 8'hdd;
    localparam [31:0] POLYNOMIAL = 32'hedb88320, RESIDUE = 32'hdebb20e3;
    localparam [2:0] CRC_BYTES = 4;

    wire has_byte, is_free;
    wire [7:0] raw;
    reg is_escaped, is_waiting, is_second;
    reg [7:0] waiting, feeding;
    reg [3:0] bits_left;
    reg [2:0] closing;  // bytes of the CRC to come, and one for the end
    reg [31:0] crc;

    wire is_idle = !is_waiting && bits_left == 0;
    wire sends_end = closing == 1 && is_idle && is_free;
    wire is_special = waiting == END || waiting == ESCAPE;
    wire sends = is_waiting && is_free;
    wire [7:0] escaped = !is_second ? ESCAPE : waiting == END ? ESCAPED_END : ESCAPED_ESCAPE;
    soac_uart #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) uart (
        .clk(clk), .reset(reset), .rx(rx), .has_byte(has_byte), .heard(raw),
        .sends(sends || sends_end), .byte_out(sends_end ? END : is_special ? escaped : waiting),
        .is_free(is_free), .tx(tx)
    );

    wire takes = listens && has_byte;
    assign hears = takes && raw != END && raw != ESCAPE;
    assign heard = !is_escaped ? raw : raw == ESCAPED_END ? END : ESCAPE;
    assign hears_end = takes && raw == END;
    assign is_sound = crc == RESIDUE;
    assign is_ready = is_idle && closing == 0;

    // Feeding the CRC its own lowest byte only shifts it down.
    wire puts_crc = closing > 1 && is_idle;
    always @(posedge clk) begin
        if (takes) is_escaped <= raw == ESCAPE;
        if (hears || puts || puts_crc) begin
            feeding <= hears ? heard : puts ? put : crc[7:0];
            bits_left <= 8;
        end else if (bits_left != 0) begin
            feeding <= feeding >> 1;
            bits_left <= bits_left - 1;
        end
        if (reset || hears_end || sends_end) crc <= 32'hffffffff;
        else if (bits_left != 0) crc <= crc >> 1 ^ (crc[0] != feeding[0] ? POLYNOMIAL : 0);

        if (puts || puts_crc) {is_waiting, is_second, waiting} <= {2'b10, puts ? put : ~crc[7:0]};
        else if (sends) {is_waiting, is_second} <= {is_special && !is_second, 1'b1};
        if (closes) closing <= CRC_BYTES + 1;
        else if (puts_crc || sends_end) closing <= closing - 1;
        if (reset) {is_escaped, is_waiting, bits_left, closing} <= 0;
    end
endmodule

`default_nettype wire
