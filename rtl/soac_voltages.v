// The voltages of one lane of a wide stream, for all of its ports to read at once. Two ports share
// a copy, of which the odd one reads nothing during a write. A word comes one clock after its
// address.
`default_nettype none

module soac_voltages #(
    parameter integer PORTS = 4, NODES = 16, X = 11,  // X is the bits of a voltage
    parameter integer NODE = $clog2(NODES)  // follows, and is not to be set
) (
    input  wire                  clk,
    input  wire                  write,
    input  wire [      NODE-1:0] write_address,
    input  wire [         X-1:0] in,
    input  wire [PORTS*NODE-1:0] addresses,
    output wire [   PORTS*X-1:0] out
);
    genvar at;
    generate
        for (at = 0; at < PORTS; at = at + 2) begin : copies
            wire [NODE-1:0] odd_address;
            wire [X-1:0] odd;
            if (at + 1 < PORTS) begin : shared
                assign odd_address = write ? write_address : addresses[(at+1)*NODE+:NODE];
                assign out[(at+1)*X+:X] = odd;
            end else begin : alone
                assign odd_address = write_address;
                wire unused_odd = &odd;
            end
            soac_twice_read #(.BITS(X), .DEPTH(NODES)) copy (
                .clk(clk), .write(write), .slice(2'd0), .data({{(32 - X) {1'b0}}, in}),
                .first_address(odd_address), .first(odd),
                .second_address(addresses[at*NODE+:NODE]), .second(out[at*X+:X])
            );
        end
    endgenerate
endmodule

`default_nettype wire
