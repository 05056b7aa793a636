// Yosys's rule that turns + and - into the chains of carry_chain.v. Short ones are left to LUTs.
(* techmap_celltype = "$add $sub" *)
module soac_carry_map #(
    parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1,
    parameter _TECHMAP_CELLTYPE_ = ""
) (
    input  wire [A_WIDTH-1:0] A,
    input  wire [B_WIDTH-1:0] B,
    output wire [Y_WIDTH-1:0] Y
);
    localparam SUBTRACTS = _TECHMAP_CELLTYPE_ == "$sub";
    localparam [15:0] DIFFER = 16'h6666;  // inputs A and B do

    wire _TECHMAP_FAIL_ = Y_WIDTH <= 4;
    wire [Y_WIDTH-1:0] a = {{Y_WIDTH{A_SIGNED ? A[A_WIDTH-1] : 1'b0}}, A};
    wire [Y_WIDTH-1:0] b = {{Y_WIDTH{B_SIGNED ? B[B_WIDTH-1] : 1'b0}}, B};

    // With C low, a table is input A alone, which is the carry that a place makes.
    soac_carry_chain #(
        .BITS(Y_WIDTH), .CARRIES_IN(SUBTRACTS),
        .TABLES({Y_WIDTH{(SUBTRACTS ? ~DIFFER : DIFFER) & 16'hf0f0 | 16'h0a0a}})
    ) _TECHMAP_REPLACE_ (.a(a), .b(b), .c({Y_WIDTH{1'b1}}), .d({Y_WIDTH{1'b1}}), .sum(Y));
endmodule
