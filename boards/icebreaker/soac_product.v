// Takes the place of rtl/soac_product.v, with the addend and the register inside the DSP block.
`default_nettype none

module soac_product #(
    parameter integer A = 8, B = 4, OUT = 12,
    parameter signed [OUT-1:0] ADDEND = 0
) (
    input  wire                  clk,
    input  wire signed [  A-1:0] a,
    input  wire signed [  B-1:0] b,
    output wire signed [OUT-1:0] out
);
    localparam [31:0] WIDE_ADDEND = ADDEND;

    wire signed [15:0] wide_a = a, wide_b = b;
    wire signed [31:0] sum;
    SB_MAC16 #(
        .A_SIGNED(1'b1), .B_SIGNED(1'b1),
        .TOPADDSUB_LOWERINPUT(2'b10), .TOPADDSUB_UPPERINPUT(1'b1), .TOPADDSUB_CARRYSELECT(2'b11),
        .BOTADDSUB_LOWERINPUT(2'b10), .BOTADDSUB_UPPERINPUT(1'b1), .BOTADDSUB_CARRYSELECT(2'b00),
        .TOPOUTPUT_SELECT(2'b01), .BOTOUTPUT_SELECT(2'b01)
    ) block (
        .CLK(clk), .CE(1'b1), .A(wide_a), .B(wide_b), .C(WIDE_ADDEND[31:16]), .D(WIDE_ADDEND[15:0]),
        .AHOLD(1'b0), .BHOLD(1'b0), .CHOLD(1'b0), .DHOLD(1'b0), .IRSTTOP(1'b0), .IRSTBOT(1'b0),
        .ORSTTOP(1'b0), .ORSTBOT(1'b0), .OLOADTOP(1'b0), .OLOADBOT(1'b0), .ADDSUBTOP(1'b0),
        .ADDSUBBOT(1'b0), .OHOLDTOP(1'b0), .OHOLDBOT(1'b0), .CI(1'b0), .O(sum)
    );
    assign out = sum;
endmodule

`default_nettype wire
