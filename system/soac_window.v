// The peripheral's AXI4-Lite slave, its registers and its interrupt. It takes one transfer at a
// time, and when reads and writes both wait, they take turns. docs/system.md has the map.
// A word's address is {is of the problem, index}; the answer follows the eight registers.
`default_nettype none

module soac_window #(
    parameter integer INDEX = 4, WORDS = 1,  // bits of an index; words of a solution
    parameter [31:0] LAYOUT = 0,             // a hash of what the words mean
    parameter [31:0] OPTIONS = 3             // the options that a problem may have
) (
    input wire clk,
    input wire reset,

    input  wire [INDEX+2:0] awaddr,
    input  wire             awvalid,
    output wire             awready,
    input  wire [     31:0] wdata,
    input  wire [      3:0] wstrb,
    input  wire             wvalid,
    output wire             wready,
    output wire [      1:0] bresp,
    output wire             bvalid,
    input  wire             bready,
    input  wire [INDEX+2:0] araddr,
    input  wire             arvalid,
    output wire             arready,
    output reg  [     31:0] rdata,
    output wire [      1:0] rresp,
    output wire             rvalid,
    input  wire             rready,
    output reg              irq,

    output reg  [INDEX-1:0] index,
    output reg  [     31:0] data,
    output wire             offers,  // `data` to the problem
    output wire             loads,   // `data` to the machine, at `load_address`
    output reg  [     23:0] load_address,
    input  wire             has_verdict,  // on either, some clocks later
    input  wire             is_taken,

    output wire starts, stops, acknowledges,
    output reg  restarts,  // resets all but this module
    input  wire is_open,   // the problem can be written
    input  wire is_busy, is_loaded, has_answer,

    output wire [INDEX-1:0] answer_index,
    input  wire [     31:0] answer_word  // one clock later
);
    localparam [31:0] PERIPHERAL_ID = 32'h534f5001;
    localparam [2:0] ID = 0, MODEL = 1, FEATURES = 2, STATUS = 3, COMMAND = 4, INTERRUPT = 5;
    localparam [2:0] LOAD_ADDRESS = 6, LOAD_DATA = 7;
    localparam [31:0] START = 1, STOP = 2, ACKNOWLEDGE = 3, RESTART = 4;
    localparam integer ANSWER = 8, ANSWER_END = ANSWER + 4 + WORDS;
    localparam [2:0] IDLE = 0, WRITE = 1, WAIT = 2, WRITTEN = 3, READ = 4, FETCH = 5, FETCHED = 6;

    reg [2:0] state;
    reg is_problem, is_whole, is_refused, was_write, is_enabled;
    wire unused_bytes = &{awaddr[1:0], araddr[1:0]};

    wire takes_write = awvalid && wvalid && !(arvalid && was_write);
    assign {awready, wready, arready} = {{2{state == WRITE}}, state == READ};
    assign {bvalid, rvalid} = {state == WRITTEN, state == FETCHED};
    assign {bresp, rresp} = {2{is_refused, 1'b0}};

    wire [2:0] name = index[2:0];
    wire is_register = !is_problem && index[INDEX-1:3] == 0;
    wire writes = state == WRITE && is_whole;
    wire commands = writes && is_register && name == COMMAND;
    wire enables = writes && is_register && name == INTERRUPT && data[31:1] == 0;
    wire addresses = writes && is_register && name == LOAD_ADDRESS && data[31:26] == 0;
    wire asks_restart = commands && data == RESTART;
    assign offers = writes && is_problem && is_open;
    assign loads = writes && is_register && name == LOAD_DATA && !is_loaded && !is_busy;
    assign starts = commands && data == START && is_open && is_loaded;
    assign stops = commands && data == STOP;
    assign acknowledges = commands && data == ACKNOWLEDGE && has_answer;

    wire is_answer = !is_problem && !is_register && index < ANSWER_END[INDEX-1:0];
    wire may_read = is_register ? name != COMMAND && name < LOAD_ADDRESS : is_answer && has_answer;
    assign answer_index = index - ANSWER[INDEX-1:0];
    reg [31:0] named;
    always @*
        case (name)
            ID: named = PERIPHERAL_ID;
            MODEL: named = LAYOUT;
            FEATURES: named = OPTIONS;
            STATUS: named = {28'b0, is_loaded, is_busy, is_open, has_answer};
            default: named = {31'b0, is_enabled};
        endcase

    always @(posedge clk) begin
        case (state)
            IDLE: begin
                {is_problem, index} <= takes_write ? awaddr[INDEX+2:2] : araddr[INDEX+2:2];
                {data, is_whole} <= {wdata, &wstrb};
                if (takes_write || arvalid) {state, was_write} <= takes_write ? {WRITE, 1'b1} : {READ, 1'b0};
            end
            WRITE: begin
                is_refused <= !(starts || stops || acknowledges || asks_restart || enables || addresses);
                state <= offers || loads ? WAIT : WRITTEN;
            end
            WAIT: if (has_verdict) {state, is_refused} <= {WRITTEN, !is_taken};
            WRITTEN: if (bready) state <= IDLE;
            READ: {state, is_refused} <= {FETCH, !may_read};
            FETCH: {state, rdata} <= {FETCHED, is_refused ? 32'd0 : is_register ? named : answer_word};
            default: if (rready) state <= IDLE;
        endcase
        if (enables) is_enabled <= data[0];
        if (addresses) load_address <= data[25:2];
        restarts <= reset || asks_restart;
        irq <= is_enabled && has_answer && !acknowledges;
        if (reset) {state, was_write, is_enabled, irq, load_address} <= 0;
    end
endmodule

`default_nettype wire
