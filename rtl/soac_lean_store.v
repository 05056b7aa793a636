// Registers that the bus writes one at a time, and that are all read at once. A word lands two
// clocks after its write, so that the address and the data have a clock to cross the chip.
// There is no reset: the machine holds no model until it is loaded.
`default_nettype none

module soac_lean_store #(
    parameter integer ENTRIES = 40, BITS = 8
) (
    input  wire                    clk,
    input  wire                    write,
    input  wire [            17:0] index,
    input  wire [        BITS-1:0] data,
    output wire [ENTRIES*BITS-1:0] words
);
    localparam integer COLUMNS = ENTRIES < 32 ? ENTRIES : 32, ROWS = (ENTRIES + 31) / 32;

    reg [BITS-1:0] written;
    reg [COLUMNS-1:0] in_column;
    reg [ROWS-1:0] in_row;
    always @(posedge clk) written <= data;

    genvar row, column;
    generate
        for (column = 0; column < COLUMNS; column = column + 1) begin : decode
            always @(posedge clk) in_column[column] <= index[4:0] == column;
        end
        for (row = 0; row < ROWS; row = row + 1) begin : rows
            always @(posedge clk) in_row[row] <= write && index[17:5] == row;
            localparam integer USED = ENTRIES - 32 * row < 32 ? ENTRIES - 32 * row : 32;
            for (column = 0; column < USED; column = column + 1) begin : columns
                reg [BITS-1:0] word;
                always @(posedge clk) if (in_row[row] && in_column[column]) word <= written;
                assign words[(32*row+column)*BITS+:BITS] = word;
            end
        end
    endgenerate
endmodule

`default_nettype wire
