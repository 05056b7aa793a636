// An AXI4-Lite master that a host drives with frames over a serial line. docs/fpga.md has the
// protocol. A frame is stored whole, and nothing of it reaches the bus unless its CRC holds.
//
//   LISTEN -> HEADER -> CHOOSE -> CLOSE -> FINISH -> LISTEN
//   stores    echoes    |  ^      sends the CRC
//   a frame   5 bytes   |  +---------------------+
//                       +-> READ ----------------+   one word to the host
//                       +-> GATHER -> WRITE -----+   one word from the buffer
`default_nettype none

module soac_bridge #(
    parameter integer CLOCKS_PER_BIT = 16  // the clock over the baud rate; at least 4
) (
    input  wire clk,
    input  wire reset,
    input  wire rx,
    output wire tx,

    output wire [25:0] address,  // of reads and of writes
    output reg         awvalid,
    input  wire        awready,
    output reg  [31:0] wdata,
    output reg         wvalid,
    input  wire        wready,
    input  wire [ 1:0] bresp,
    input  wire        bvalid,
    output wire        bready,
    output reg         arvalid,
    input  wire        arready,
    input  wire [31:0] rdata,
    input  wire [ 1:0] rresp,
    input  wire        rvalid,
    output wire        rready
);
    localparam [2:0] LISTEN = 0, HEADER = 1, CHOOSE = 2, GATHER = 3, WRITE = 4, READ = 5;
    localparam [2:0] CLOSE = 6, FINISH = 7;
    localparam integer BUFFER_BYTES = 512;
    localparam [8:0] HEADER_BYTES = 5, CRC_BYTES = 4, EMPTY_FRAME = HEADER_BYTES + CRC_BYTES;

    reg [2:0] state;
    reg [8:0] pointer, data_end;
    reg [23:0] word_address;
    reg [7:0] count;  // of words to read
    reg [1:0] part;  // of a word
    reg is_refused, acts;  // a state acts in every second clock, which gives the buffer time

    wire hears, hears_end, is_sound, is_ready;
    wire [7:0] heard, stored;
    wire has_more = pointer != data_end;
    wire sends_part = acts && state == READ && rvalid;
    wire sends_status = acts && state == CHOOSE && count == 0 && !has_more;
    soac_framer #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) framer (
        .clk(clk), .reset(reset), .rx(rx), .tx(tx), .listens(state == LISTEN), .hears(hears),
        .heard(heard), .hears_end(hears_end), .is_sound(is_sound),
        .puts((acts && state == HEADER) || sends_part || sends_status),
        .closes(acts && state == CLOSE),
        .put(state == HEADER ? stored : state == READ ? rdata[8*part+:8] : {7'b0, is_refused}),
        .is_ready(is_ready)
    );
    soac_ram #(.BITS(8), .DEPTH(BUFFER_BYTES)) buffer (
        .clk(clk), .write(hears), .write_address(pointer), .in(heard), .read(state != LISTEN),
        .read_address(pointer), .out(stored)
    );

    assign address = {word_address, 2'b00};
    assign bready = acts && state == WRITE;
    assign rready = sends_part && part == 3;
    wire is_full = &pointer;
    wire has_whole_words = pointer[1:0] == EMPTY_FRAME[1:0] && pointer > EMPTY_FRAME - 1;

    always @(posedge clk) begin
        acts <= !acts && is_ready;
        if (awready) awvalid <= 1'b0;
        if (wready) wvalid <= 1'b0;
        if (arready) arvalid <= 1'b0;
        if ((bready && bvalid) || rready) begin
            word_address <= word_address + 1;
            is_refused <= is_refused || (rready ? rresp : bresp) != 0;
            state <= CHOOSE;
        end
        if (state == LISTEN) begin
            {is_refused, part, acts} <= 0;
            data_end <= pointer - CRC_BYTES;
            if (hears && !is_full) pointer <= pointer + 1;
            if (hears_end) pointer <= 0;
            if (hears_end && is_sound && has_whole_words) state <= HEADER;
        end else if (acts) begin
            case (state)
                HEADER: begin
                    {word_address, count} <= {stored, word_address};
                    pointer <= pointer + 1;
                    if (pointer[2]) state <= CHOOSE;  // that was the header's last byte
                end
                CHOOSE: begin
                    state <= count != 0 ? READ : has_more ? GATHER : CLOSE;
                    arvalid <= count != 0;
                    if (count != 0) count <= count - 1;
                end
                GATHER: begin
                    wdata <= {stored, wdata[31:8]};
                    {pointer, part} <= {pointer + 9'd1, part + 2'd1};
                    if (part == 3) {awvalid, wvalid, state} <= {2'b11, WRITE};
                end
                READ: if (rvalid) part <= part + 1;
                CLOSE: state <= FINISH;
                FINISH: {state, pointer} <= {LISTEN, 9'd0};
                default: ;
            endcase
        end
        if (reset) {state, pointer, awvalid, wvalid, arvalid, acts} <= 0;
    end
endmodule

`default_nettype wire
