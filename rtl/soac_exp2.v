// out = 2^power, saturated. The power's 6 fraction bits pick an entry of a table, and its whole
// part says where that entry's digits go.
`default_nettype none

module soac_exp2 #(
    parameter integer OUT = 17, FRACTION = 9,  // bits of `out`, and of its fraction
    parameter integer CUT = 1  // registers between the table and the shift
) (
    input  wire                  clk,
    input  wire                  advance,
    input  wire signed [   12:0] power,
    output wire        [OUT-1:0] out       // CUT clocks later
);
    localparam integer STEPS = 64, TABLE_FRACTION = 9, DIGITS = TABLE_FRACTION + 1;

    // round(512 * 2^((step + 1/2) / 64)) - 512, from step 63 down to step 0.
    localparam [STEPS*TABLE_FRACTION-1:0] TABLE = {
        9'd506, 9'd495, 9'd485, 9'd474, 9'd463, 9'd453, 9'd442, 9'd432,
        9'd422, 9'd412, 9'd402, 9'd392, 9'd382, 9'd373, 9'd363, 9'd354,
        9'd344, 9'd335, 9'd326, 9'd317, 9'd308, 9'd299, 9'd291, 9'd282,
        9'd273, 9'd265, 9'd257, 9'd248, 9'd240, 9'd232, 9'd224, 9'd216,
        9'd208, 9'd200, 9'd193, 9'd185, 9'd178, 9'd170, 9'd163, 9'd156,
        9'd148, 9'd141, 9'd134, 9'd127, 9'd120, 9'd114, 9'd107, 9'd100,
        9'd94, 9'd87, 9'd81, 9'd74, 9'd68, 9'd62, 9'd55, 9'd49,
        9'd43, 9'd37, 9'd31, 9'd26, 9'd20, 9'd14, 9'd8, 9'd3
    };

    // The table's digits, first digit lowest, and a single 1 where the leading digit goes.
    wire [DIGITS-1:0] entry, digits;
    wire [OUT-1:0] lead, octave;
    wire is_over;
    assign entry[0] = 1'b1;
    genvar digit, step;
    generate
        for (digit = 1; digit < DIGITS; digit = digit + 1) begin : columns
            wire [STEPS-1:0] column;
            for (step = 0; step < STEPS; step = step + 1) begin : steps
                assign column[step] = TABLE[TABLE_FRACTION*(step+1)-digit];
            end
            assign entry[digit] = column[power[5:0]];
        end
        for (step = 0; step < OUT; step = step + 1) begin : places
            localparam integer OCTAVE = step - FRACTION;
            assign lead[step] = power[12:6] == OCTAVE[6:0];
        end
    endgenerate
    localparam [STEPS-1:0] OVER = {STEPS{1'b1}} << (OUT - FRACTION);
    soac_delay #(.BITS(DIGITS + OUT + 1), .CYCLES(CUT)) cut (
        .clk(clk), .advance(advance),
        .in({entry, lead, !power[12] && OVER[power[11:6]]}),
        .out({digits, octave, is_over})
    );

    wire [OUT+TABLE_FRACTION-1:0] leads = {{TABLE_FRACTION{1'b0}}, octave};
    generate
        for (step = 0; step < OUT; step = step + 1) begin : bits
            assign out[step] = is_over || |(leads[step+:DIGITS] & digits);
        end
    endgenerate
endmodule

`default_nettype wire
