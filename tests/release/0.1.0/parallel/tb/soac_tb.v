// Holds soac_top to the C model, step by step. It prints PASS, or prints FAIL and exits non-zero.
// From the folder that holds rtl/ and tb/:
//
//   $ iverilog -o tb.vvp tb/soac_tb.v rtl/*.v && vvp tb.vvp
//   $ verilator --binary --top-module soac_tb tb/soac_tb.v rtl/*.v && obj_dir/Vsoac_tb
//
// Define SOAC_PORTS_ONLY for a netlist, whose registers have lost their names.
`default_nettype none

`ifndef SOAC_PORTS_ONLY
`define SOAC_TRACE
`endif

module soac_tb;
    reg clk = 1'b0;
    always #1 clk <= !clk;

    localparam integer LOADS = 2;
    localparam LOAD_FILE = "tb/load.hex";
    localparam [55:0] COLD_START = 56'h00001000000001;
    reg reset = 1'b1;
    wire awready, bvalid, busy, step_done, improved, found;
    wire [1:0] bresp;
    wire [31:0] broken;
    wire signed [63:0] cost;

    // Each line of the file is a word's address and its value. The last one starts the machine.
    reg [55:0] load[0:LOADS-1];
    initial begin
        $readmemh(LOAD_FILE, load);
        if (load[LOADS-1] !== COLD_START) $fatal(1, "cannot read %0s", LOAD_FILE);
    end

    integer loaded = 0;
    wire is_loading = !reset && loaded < LOADS;
    wire [55:0] next_load = load[is_loading ? loaded : 0];
    always @(posedge clk) begin
        reset <= 1'b0;
        if (is_loading && awready) loaded <= loaded + 1;
        if (!reset && bvalid && bresp !== 0) $fatal(1, "write %0d was refused", loaded);
    end

    // verilator lint_off PINMISSING
    soac_top dut (
        .clk(clk), .reset(reset), .s_axi_awaddr({next_load[55:32], 2'b00}),
        .s_axi_awvalid(is_loading), .s_axi_awready(awready), .s_axi_wdata(next_load[31:0]),
        .s_axi_wstrb(4'hf), .s_axi_wvalid(is_loading), .s_axi_bresp(bresp), .s_axi_bvalid(bvalid),
        .s_axi_bready(1'b1), .s_axi_araddr(26'b0), .s_axi_arvalid(1'b0), .s_axi_rready(1'b1),
        .busy(busy), .step_done(step_done), .broken(broken), .improved(improved), .found(found),
        .cost(cost)
    );
    // verilator lint_on PINMISSING
    localparam integer NODES = 8, WORDS = 61;
    // verilator lint_off WIDTH
`ifndef SOAC_PORTS_ONLY
    function solution_bit(input integer node);
        solution_bit = dut.solution[node];
    endfunction
`endif
`ifdef SOAC_TRACE
    localparam integer MU = 18, W = 24, P = 17, PULL = 20, HOLD = 15, COST_SUM = 9;
    reg signed [63:0] word[0:WORDS-1], early[0:WORDS-1], earlier[0:WORDS-1];
    integer row;
    task sample_words;
        begin
            word[0] = dut.gate_0.mu;
            word[1] = dut.gate_1.mu;
            word[2] = dut.gate_2.mu;
            word[3] = dut.gate_3.mu;
            word[4] = dut.gate_0.w;
            word[5] = dut.gate_1.w;
            word[6] = dut.gate_2.w;
            word[7] = dut.gate_3.w;
            for (row = 8; row < 12; row = row + 1) word[row] = early[row];
            for (row = 8; row < 12; row = row + 1) early[row] = earlier[row];
            earlier[8] = dut.pull_0;
            earlier[9] = dut.pull_1;
            earlier[10] = dut.pull_2;
            earlier[11] = dut.pull_3;
            for (row = 12; row < 16; row = row + 1) word[row] = early[row];
            for (row = 12; row < 16; row = row + 1) early[row] = earlier[row];
            earlier[12] = dut.hold_0;
            earlier[13] = dut.hold_1;
            earlier[14] = dut.hold_2;
            earlier[15] = dut.hold_3;
            word[16] = broken;
            for (row = 17; row < 18; row = row + 1) word[row] = early[row];
            early[17] = dut.core.rho_4;
            for (row = 18; row < 19; row = row + 1) word[row] = early[row];
            for (row = 18; row < 19; row = row + 1) early[row] = earlier[row];
            earlier[18] = dut.core.log_g_3;
            for (row = 19; row < 20; row = row + 1) word[row] = early[row];
            early[19] = $signed(dut.core.judge_4[45+:COST_SUM]);
            word[20] = dut.node_0.z;
            word[21] = dut.node_1.z;
            word[22] = dut.node_2.z;
            word[23] = dut.node_3.z;
            word[24] = dut.node_4.z;
            word[25] = dut.node_5.z;
            word[26] = dut.node_6.z;
            word[27] = dut.node_7.z;
            word[28] = dut.node_0.p;
            word[29] = dut.node_1.p;
            word[30] = dut.node_2.p;
            word[31] = dut.node_3.p;
            word[32] = dut.node_4.p;
            word[33] = dut.node_5.p;
            word[34] = dut.node_6.p;
            word[35] = dut.node_7.p;
            word[36] = dut.node_0.x;
            word[37] = dut.node_1.x;
            word[38] = dut.node_2.x;
            word[39] = dut.node_3.x;
            word[40] = dut.node_4.x;
            word[41] = dut.node_5.x;
            word[42] = dut.node_6.x;
            word[43] = dut.node_7.x;
            word[44] = improved;
            word[45] = found;
            word[46] = cost;
            word[47] = dut.solution[0];
            word[48] = dut.solution[1];
            word[49] = dut.solution[2];
            word[50] = dut.solution[3];
            word[51] = dut.solution[4];
            word[52] = dut.solution[5];
            word[53] = dut.solution[6];
            word[54] = dut.solution[7];
            for (row = 55; row < 56; row = row + 1) word[row] = early[row];
            early[55] = dut.core.judge_4[44:29];
            for (row = 56; row < 57; row = row + 1) word[row] = early[row];
            early[56] = dut.core.judge_4[28:21];
            for (row = 57; row < 58; row = row + 1) word[row] = early[row];
            early[57] = dut.core.judge_4[20:13];
            for (row = 58; row < 59; row = row + 1) word[row] = early[row];
            early[58] = dut.core.judge_4[12:5];
            for (row = 59; row < 60; row = row + 1) word[row] = early[row];
            early[59] = dut.core.judge_4[4:0];
            word[60] = dut.core.random_4;
        end
    endtask
`endif
    // verilator lint_on WIDTH
    localparam integer STEPS = 500, STEP_CLOCKS = 1;

    // What the C model gave after each step.
    reg [63:0] port_digest[1:STEPS], state_digest[1:STEPS];
    initial begin
        port_digest[1] = 64'h0000000000000000;  state_digest[1] = 64'h780be512cb46a600;
        port_digest[2] = 64'h0000000000000000;  state_digest[2] = 64'h8e8e99e2b7aa9b3d;
        port_digest[3] = 64'h0000000000000000;  state_digest[3] = 64'hb0d6e895e561036d;
        port_digest[4] = 64'h0000000000000000;  state_digest[4] = 64'h6016072bb68ebef6;
        port_digest[5] = 64'h0000000000000000;  state_digest[5] = 64'ha401ec1e7b363d51;
        port_digest[6] = 64'h000366000002e329;  state_digest[6] = 64'h5006019863eac5d3;
        port_digest[7] = 64'h000366000002e329;  state_digest[7] = 64'hbc6943f40e423324;
        port_digest[8] = 64'h000366000002e329;  state_digest[8] = 64'h1158abb96e4fbac8;
        port_digest[9] = 64'h000366000002e329;  state_digest[9] = 64'h438cf1fc6e3ca1df;
        port_digest[10] = 64'h000366000002e329;  state_digest[10] = 64'h0afc991f214d6894;
        port_digest[11] = 64'h000a32000008a97b;  state_digest[11] = 64'h48ae42cfdf842dc3;
        port_digest[12] = 64'h000a32000008a97b;  state_digest[12] = 64'h7ed8b9fb50f084a9;
        port_digest[13] = 64'h000a32000008a97b;  state_digest[13] = 64'hdf0fa13785ee76d7;
        port_digest[14] = 64'h0006cc000005c652;  state_digest[14] = 64'h0e775f371ee79696;
        port_digest[15] = 64'h000a32000008a97b;  state_digest[15] = 64'h20d0f44626727c3a;
        port_digest[16] = 64'h0006cc000005c652;  state_digest[16] = 64'h019fb07b47190759;
        port_digest[17] = 64'h000a32000008a97b;  state_digest[17] = 64'hd32ae18352d1f90a;
        port_digest[18] = 64'h0006cc000005c652;  state_digest[18] = 64'h0253c0a80e8ba12f;
        port_digest[19] = 64'h000a32000008a97b;  state_digest[19] = 64'h4e0e73b8f8857ebd;
        port_digest[20] = 64'h0006cc000005c652;  state_digest[20] = 64'h03ed2a5bef76e87e;
        port_digest[21] = 64'h000a32000008a97b;  state_digest[21] = 64'h10da92e33208b36a;
        port_digest[22] = 64'h000a32000008a97b;  state_digest[22] = 64'hdc8c4baaf83c1f17;
        port_digest[23] = 64'h000366000002e329;  state_digest[23] = 64'hcf6ffdb47c384861;
        port_digest[24] = 64'h000a32000008a97b;  state_digest[24] = 64'h4f047ca3a0e53db6;
        port_digest[25] = 64'h000a32000008a97b;  state_digest[25] = 64'h1600a7654b3eb6f8;
        port_digest[26] = 64'h000a32000008a97b;  state_digest[26] = 64'hc183cf454bb766c5;
        port_digest[27] = 64'h000a32000008a97b;  state_digest[27] = 64'hf45fc000007ea6f0;
        port_digest[28] = 64'h000a32000008a97b;  state_digest[28] = 64'h27bd811d81a1f2bf;
        port_digest[29] = 64'h000a32000008a97b;  state_digest[29] = 64'h30c91260c5290b5a;
        port_digest[30] = 64'h000a32000008a97b;  state_digest[30] = 64'h1050c6e32e45741c;
        port_digest[31] = 64'h000a32000008a97b;  state_digest[31] = 64'h95dda7d1d7760b14;
        port_digest[32] = 64'h000a32000008a97b;  state_digest[32] = 64'h699cf2c12a4ed9cd;
        port_digest[33] = 64'h000a32000008a97b;  state_digest[33] = 64'hd197a838370f4d3f;
        port_digest[34] = 64'h000a32000008a97b;  state_digest[34] = 64'h2389917a8aef72ca;
        port_digest[35] = 64'h000a32000008a97b;  state_digest[35] = 64'hbb3627e7226f6025;
        port_digest[36] = 64'h000a32000008a97b;  state_digest[36] = 64'h9f6137ec92e607e8;
        port_digest[37] = 64'h000a32000008a97b;  state_digest[37] = 64'h1715bbf333d38fc0;
        port_digest[38] = 64'h000a32000008a97b;  state_digest[38] = 64'h4ccd16cf67646f5d;
        port_digest[39] = 64'h000a32000008a97b;  state_digest[39] = 64'hdbe05611cf02ba36;
        port_digest[40] = 64'h000a32000008a97b;  state_digest[40] = 64'h91d3e7350d967d76;
        port_digest[41] = 64'h000a32000008a97b;  state_digest[41] = 64'hc2472c6bc4596964;
        port_digest[42] = 64'h000a32000008a97b;  state_digest[42] = 64'h18d7b3403c61e30e;
        port_digest[43] = 64'h000a32000008a97b;  state_digest[43] = 64'he13b10001ccec3b5;
        port_digest[44] = 64'h000a32000008a97b;  state_digest[44] = 64'h85496af8931c6321;
        port_digest[45] = 64'h000a32000008a97b;  state_digest[45] = 64'h55c6bebf5e44e883;
        port_digest[46] = 64'h000a32000008a97b;  state_digest[46] = 64'hcd2b8699dadc1e5b;
        port_digest[47] = 64'h000a32000008a97b;  state_digest[47] = 64'hb80226f7701b473f;
        port_digest[48] = 64'h000a32000008a97b;  state_digest[48] = 64'ha43988115216323c;
        port_digest[49] = 64'h000a32000008a97b;  state_digest[49] = 64'hf76388033b63fb7d;
        port_digest[50] = 64'h000a32000008a97b;  state_digest[50] = 64'hc31eb8c6fee5b540;
        port_digest[51] = 64'h000a32000008a97b;  state_digest[51] = 64'he495cc08a6c8fea9;
        port_digest[52] = 64'h0006cc000005c652;  state_digest[52] = 64'h66ea67ff4ff807b6;
        port_digest[53] = 64'h0006cc000005c652;  state_digest[53] = 64'hbfb7c6f56a4c95fe;
        port_digest[54] = 64'h000a32000008a97b;  state_digest[54] = 64'hcbd48323b3b0813d;
        port_digest[55] = 64'h000a32000008a97b;  state_digest[55] = 64'h6a31cc70ea84c66f;
        port_digest[56] = 64'h0006cc000005c652;  state_digest[56] = 64'hc71339225f77f1c6;
        port_digest[57] = 64'h0006cc000005c652;  state_digest[57] = 64'ha2026aae0b5a0895;
        port_digest[58] = 64'h0006cc000005c652;  state_digest[58] = 64'h1815be921b00b3e7;
        port_digest[59] = 64'h000a32000008a97b;  state_digest[59] = 64'h736f157196ac9bc8;
        port_digest[60] = 64'h000a32000008a97b;  state_digest[60] = 64'h41fbb9bec515a20e;
        port_digest[61] = 64'h000a32000008a97b;  state_digest[61] = 64'hec005e1a15461700;
        port_digest[62] = 64'hfff74b84ffffed4f;  state_digest[62] = 64'h6154f0cdf07fffb8;
        port_digest[63] = 64'hfff366adfffa2dc9;  state_digest[63] = 64'h74882574a7ae28b6;
        port_digest[64] = 64'hfff00cadfff75f04;  state_digest[64] = 64'h36b03b2fce624324;
        port_digest[65] = 64'hfff00cadfff75f04;  state_digest[65] = 64'ha332ff2ccc317e2c;
        port_digest[66] = 64'hfff00cadfff75f04;  state_digest[66] = 64'heb5c96752417c992;
        port_digest[67] = 64'hfffa2eadffffed4f;  state_digest[67] = 64'he5699d625ab9157d;
        port_digest[68] = 64'hfff366adfffa2dc9;  state_digest[68] = 64'h8741b45082e9f3f5;
        port_digest[69] = 64'hfff00cadfff75f04;  state_digest[69] = 64'h65f0621cbf2383a1;
        port_digest[70] = 64'hfff00cadfff75f04;  state_digest[70] = 64'hc6aad648503c98f8;
        port_digest[71] = 64'hfff6ccadfffd10f2;  state_digest[71] = 64'h811bd8f9590a53c1;
        port_digest[72] = 64'hfffa2eadffffed4f;  state_digest[72] = 64'h041017fb7821cb33;
        port_digest[73] = 64'hfff00cadfff75f04;  state_digest[73] = 64'h6f9b7f55ba8d3e71;
        port_digest[74] = 64'hfff00cadfff75f04;  state_digest[74] = 64'h5bb70fc6ff651416;
        port_digest[75] = 64'hfff6ccadfffd10f2;  state_digest[75] = 64'hf8dcacfd3fe87320;
        port_digest[76] = 64'hfff6ccadfffd10f2;  state_digest[76] = 64'h707a8d1622bed4a8;
        port_digest[77] = 64'hfffa2eadffffed4f;  state_digest[77] = 64'hf7c3faae69853799;
        port_digest[78] = 64'hfff6ccadfffd10f2;  state_digest[78] = 64'h173365b15f1af91d;
        port_digest[79] = 64'hfff00cadfff75f04;  state_digest[79] = 64'h62aea4f94b8a0eb5;
        port_digest[80] = 64'hfffa2eadffffed4f;  state_digest[80] = 64'hdeaa91839a2a2189;
        port_digest[81] = 64'hfffa2eadffffed4f;  state_digest[81] = 64'h1ff3451aff7c6309;
        port_digest[82] = 64'hfffa2eadffffed4f;  state_digest[82] = 64'hc327f451d41f9a19;
        port_digest[83] = 64'hfff6ccadfffd10f2;  state_digest[83] = 64'h0b87d6672125befa;
        port_digest[84] = 64'hfff00cadfff75f04;  state_digest[84] = 64'h90d2571a8b36e253;
        port_digest[85] = 64'hfffa2eadffffed4f;  state_digest[85] = 64'heeaf32f31c9e363b;
        port_digest[86] = 64'hfffa2eadffffed4f;  state_digest[86] = 64'h1820eb3fd22c4abc;
        port_digest[87] = 64'hfffa2eadffffed4f;  state_digest[87] = 64'h3a36ba100a62f162;
        port_digest[88] = 64'hfffa2eadffffed4f;  state_digest[88] = 64'h247070da0c520ab6;
        port_digest[89] = 64'hfff00cadfff75f04;  state_digest[89] = 64'h8550ad0ae3eabcab;
        port_digest[90] = 64'hfffa2eadffffed4f;  state_digest[90] = 64'h7febb17261affecf;
        port_digest[91] = 64'hfffa2eadffffed4f;  state_digest[91] = 64'h2a9d7122672a8583;
        port_digest[92] = 64'hfffa2eadffffed4f;  state_digest[92] = 64'h49744681c0f530ab;
        port_digest[93] = 64'hfffa2eadffffed4f;  state_digest[93] = 64'h42a437a0ffb6294c;
        port_digest[94] = 64'hfff00cadfff75f04;  state_digest[94] = 64'h4f024efb774663e7;
        port_digest[95] = 64'hfffa2eadffffed4f;  state_digest[95] = 64'h179a6ec210d2df0b;
        port_digest[96] = 64'hfffa2eadffffed4f;  state_digest[96] = 64'h9e01d7b252dd2c6f;
        port_digest[97] = 64'hfff366adfffa2dc9;  state_digest[97] = 64'hc467017aec5da321;
        port_digest[98] = 64'hfffa2eadffffed4f;  state_digest[98] = 64'h939e663cea86ae57;
        port_digest[99] = 64'hfff00cadfff75f04;  state_digest[99] = 64'h92b26c72f663e835;
        port_digest[100] = 64'hfffa2eadffffed4f;  state_digest[100] = 64'h0e0f70907f3b0030;
        port_digest[101] = 64'hfffa2eadffffed4f;  state_digest[101] = 64'h0191bc1ae18d23a3;
        port_digest[102] = 64'hfff366adfffa2dc9;  state_digest[102] = 64'h702b4b7ac4c4cfc1;
        port_digest[103] = 64'hfffa2eadffffed4f;  state_digest[103] = 64'he3abe3cf2e380567;
        port_digest[104] = 64'hfff00cadfff75f04;  state_digest[104] = 64'he94830d4775c1256;
        port_digest[105] = 64'hfffa2eadffffed4f;  state_digest[105] = 64'h8ac64a4842cfe1cb;
        port_digest[106] = 64'hfffa2eadffffed4f;  state_digest[106] = 64'h09d7061301b70ff2;
        port_digest[107] = 64'hfff00cadfff75f04;  state_digest[107] = 64'h47ac12939e6bfe1c;
        port_digest[108] = 64'hfffa2eadffffed4f;  state_digest[108] = 64'h641b9c67b385da74;
        port_digest[109] = 64'hfff00cadfff75f04;  state_digest[109] = 64'h7580b6153d1e9b3d;
        port_digest[110] = 64'hfffa2eadffffed4f;  state_digest[110] = 64'hf3e956b2d6efd8cc;
        port_digest[111] = 64'hfffa2eadffffed4f;  state_digest[111] = 64'h0757ee7ca9ec6a0e;
        port_digest[112] = 64'hfff00cadfff75f04;  state_digest[112] = 64'h50edc8675a9f4c30;
        port_digest[113] = 64'hfffa2eadffffed4f;  state_digest[113] = 64'h8548bcae92fbaf0a;
        port_digest[114] = 64'hfff00cadfff75f04;  state_digest[114] = 64'hdb00ae5e27de150c;
        port_digest[115] = 64'hfffa2eadffffed4f;  state_digest[115] = 64'hce1c360fd4013aa0;
        port_digest[116] = 64'hfffa2eadffffed4f;  state_digest[116] = 64'heb14a15f79394731;
        port_digest[117] = 64'hfff00cadfff75f04;  state_digest[117] = 64'h305179e1fe3bbc14;
        port_digest[118] = 64'hfffa2eadffffed4f;  state_digest[118] = 64'h9cf33d4e9ca088b5;
        port_digest[119] = 64'hfff00cadfff75f04;  state_digest[119] = 64'hf192ee49a276e6c2;
        port_digest[120] = 64'hfffa2eadffffed4f;  state_digest[120] = 64'h946c8c7c9b5b4ae7;
        port_digest[121] = 64'hfffa2eadffffed4f;  state_digest[121] = 64'hef4accf7033119da;
        port_digest[122] = 64'hfff00cadfff75f04;  state_digest[122] = 64'hc65208c9e3031f1a;
        port_digest[123] = 64'hfffa2eadffffed4f;  state_digest[123] = 64'h7d0de4781cb7f6a4;
        port_digest[124] = 64'hfff6ccadfffd10f2;  state_digest[124] = 64'hb7671cf3047e29c9;
        port_digest[125] = 64'hfffa2eadffffed4f;  state_digest[125] = 64'h7c821cda24904c98;
        port_digest[126] = 64'hfffa2eadffffed4f;  state_digest[126] = 64'h3f60a9061b22dd57;
        port_digest[127] = 64'hfff00cadfff75f04;  state_digest[127] = 64'h9c260ad3f2c6ee80;
        port_digest[128] = 64'hfffa2eadffffed4f;  state_digest[128] = 64'h1f15b2feecdd7bc1;
        port_digest[129] = 64'hfffa2eadffffed4f;  state_digest[129] = 64'hb8ee4a9459d36b0d;
        port_digest[130] = 64'hfffa2eadffffed4f;  state_digest[130] = 64'h847de8a96da370f0;
        port_digest[131] = 64'hfffa2eadffffed4f;  state_digest[131] = 64'hc11ea8cd83e4282a;
        port_digest[132] = 64'hfff00cadfff75f04;  state_digest[132] = 64'hb26fda33f3519419;
        port_digest[133] = 64'hfffa2eadffffed4f;  state_digest[133] = 64'h3bd4e269ec0ea441;
        port_digest[134] = 64'hfff366adfffa2dc9;  state_digest[134] = 64'h98b153a98ca7486d;
        port_digest[135] = 64'hfff00cadfff75f04;  state_digest[135] = 64'hacde96ca49b1c9c8;
        port_digest[136] = 64'hfff366adfffa2dc9;  state_digest[136] = 64'hdcd4d4c5cad3ee80;
        port_digest[137] = 64'hfff00cadfff75f04;  state_digest[137] = 64'h403e17f1be4c73f1;
        port_digest[138] = 64'hfffa2eadffffed4f;  state_digest[138] = 64'hda5412f4a2862e81;
        port_digest[139] = 64'hfff366adfffa2dc9;  state_digest[139] = 64'h2af56ce837e2d322;
        port_digest[140] = 64'hfff00cadfff75f04;  state_digest[140] = 64'h99fbc3c7ff074440;
        port_digest[141] = 64'hfff00cadfff75f04;  state_digest[141] = 64'h63ad99734db11112;
        port_digest[142] = 64'hfffa2eadffffed4f;  state_digest[142] = 64'hc72370ff5a52c714;
        port_digest[143] = 64'hfffa2eadffffed4f;  state_digest[143] = 64'h0c1ca01ffbe4d44e;
        port_digest[144] = 64'hfffa2eadffffed4f;  state_digest[144] = 64'hed88f6f6e4dd48c8;
        port_digest[145] = 64'hfff00cadfff75f04;  state_digest[145] = 64'h8541abe9a2906b44;
        port_digest[146] = 64'hfff00cadfff75f04;  state_digest[146] = 64'h3581e5505c912af4;
        port_digest[147] = 64'hfffa2eadffffed4f;  state_digest[147] = 64'h287d0c6ba3b579f1;
        port_digest[148] = 64'hfff366adfffa2dc9;  state_digest[148] = 64'h97e1bfa537211332;
        port_digest[149] = 64'hfffa2eadffffed4f;  state_digest[149] = 64'heb473169c33cbfcb;
        port_digest[150] = 64'hfff00cadfff75f04;  state_digest[150] = 64'h55275e5abc74c54f;
        port_digest[151] = 64'hfff00cadfff75f04;  state_digest[151] = 64'h1e1ebbf36dedd0fd;
        port_digest[152] = 64'hfffa2eadffffed4f;  state_digest[152] = 64'h0dbddab4d4f877c9;
        port_digest[153] = 64'hfff366adfffa2dc9;  state_digest[153] = 64'hf94da71145fae004;
        port_digest[154] = 64'hfffa2eadffffed4f;  state_digest[154] = 64'h4f50ec22cca8a443;
        port_digest[155] = 64'hfff00cadfff75f04;  state_digest[155] = 64'h0f8c24b558656c27;
        port_digest[156] = 64'hfff00cadfff75f04;  state_digest[156] = 64'h427d5d2a905ae7dd;
        port_digest[157] = 64'hfffa2eadffffed4f;  state_digest[157] = 64'h32e0707ed8d7a4bd;
        port_digest[158] = 64'hfff366adfffa2dc9;  state_digest[158] = 64'hdc1531c2e3db322b;
        port_digest[159] = 64'hfffa2eadffffed4f;  state_digest[159] = 64'he2c283e47478406a;
        port_digest[160] = 64'hfff00cadfff75f04;  state_digest[160] = 64'h6b8a96325814745e;
        port_digest[161] = 64'hfff00cadfff75f04;  state_digest[161] = 64'he19144804a581778;
        port_digest[162] = 64'hfffa2eadffffed4f;  state_digest[162] = 64'h000642ae4c26ac29;
        port_digest[163] = 64'hfff00cadfff75f04;  state_digest[163] = 64'h9e8aa740578279dc;
        port_digest[164] = 64'hfffa2eadffffed4f;  state_digest[164] = 64'h730b3cb34886b02c;
        port_digest[165] = 64'hfff00cadfff75f04;  state_digest[165] = 64'h7172d5fcb4146ab9;
        port_digest[166] = 64'hfff00cadfff75f04;  state_digest[166] = 64'h7b3cb942195a7bb7;
        port_digest[167] = 64'hfffa2eadffffed4f;  state_digest[167] = 64'h710edcd038944988;
        port_digest[168] = 64'hfff00cadfff75f04;  state_digest[168] = 64'h6091a43b847af12b;
        port_digest[169] = 64'hfffa2eadffffed4f;  state_digest[169] = 64'h2b90e49c9011bc39;
        port_digest[170] = 64'hfff366adfffa2dc9;  state_digest[170] = 64'h89767640b70a2739;
        port_digest[171] = 64'hfff00cadfff75f04;  state_digest[171] = 64'h5ea8449da4828ada;
        port_digest[172] = 64'hfff366adfffa2dc9;  state_digest[172] = 64'h0bd78404fda58872;
        port_digest[173] = 64'hfff00cadfff75f04;  state_digest[173] = 64'hca492eb4a30495b5;
        port_digest[174] = 64'hfffa2eadffffed4f;  state_digest[174] = 64'h893056ec37cf4042;
        port_digest[175] = 64'hfff366adfffa2dc9;  state_digest[175] = 64'hdd0e809cf1156d39;
        port_digest[176] = 64'hfff6ccadfffd10f2;  state_digest[176] = 64'h8f97241b4453306e;
        port_digest[177] = 64'hfff366adfffa2dc9;  state_digest[177] = 64'h3586909ac6321a3f;
        port_digest[178] = 64'hfff6ccadfffd10f2;  state_digest[178] = 64'hd98be1c50c329b5d;
        port_digest[179] = 64'hfff366adfffa2dc9;  state_digest[179] = 64'habc434a170c06015;
        port_digest[180] = 64'hfffa2eadffffed4f;  state_digest[180] = 64'h4458382565b3dcd6;
        port_digest[181] = 64'hfffa2eadffffed4f;  state_digest[181] = 64'h9ee4a9065427c71c;
        port_digest[182] = 64'hfff00cadfff75f04;  state_digest[182] = 64'h8df23af89ccc3149;
        port_digest[183] = 64'hfff6ccadfffd10f2;  state_digest[183] = 64'h4ad9bb57a81ed31b;
        port_digest[184] = 64'hfff366adfffa2dc9;  state_digest[184] = 64'h0fe0972bcc559208;
        port_digest[185] = 64'hfffa2eadffffed4f;  state_digest[185] = 64'h62d8b1e714dd58b9;
        port_digest[186] = 64'hfffa2eadffffed4f;  state_digest[186] = 64'h97ad969fcce6e91b;
        port_digest[187] = 64'hfff00cadfff75f04;  state_digest[187] = 64'hd880fba4def6d26a;
        port_digest[188] = 64'hfff6ccadfffd10f2;  state_digest[188] = 64'h13bbbaf9b51e6ce9;
        port_digest[189] = 64'hfff366adfffa2dc9;  state_digest[189] = 64'h555646c783c07eb4;
        port_digest[190] = 64'hfffa2eadffffed4f;  state_digest[190] = 64'h1da3e08680dad68b;
        port_digest[191] = 64'hfffa2eadffffed4f;  state_digest[191] = 64'h39b1732e660b9553;
        port_digest[192] = 64'hfff00cadfff75f04;  state_digest[192] = 64'h5db97c4ac71fa256;
        port_digest[193] = 64'hfffa2eadffffed4f;  state_digest[193] = 64'h939aeedf59daf663;
        port_digest[194] = 64'hfff366adfffa2dc9;  state_digest[194] = 64'h0035aae82d960018;
        port_digest[195] = 64'hfffa2eadffffed4f;  state_digest[195] = 64'h59466217b7283a8c;
        port_digest[196] = 64'hfffa2eadffffed4f;  state_digest[196] = 64'hcccfd40b58c56455;
        port_digest[197] = 64'hfff00cadfff75f04;  state_digest[197] = 64'hd8332e1b5c710af7;
        port_digest[198] = 64'hfffa2eadffffed4f;  state_digest[198] = 64'hd4dde8be34744cff;
        port_digest[199] = 64'hfff00cadfff75f04;  state_digest[199] = 64'h9f90d59e63dfb01b;
        port_digest[200] = 64'hfffa2eadffffed4f;  state_digest[200] = 64'h29917fb2e16f2ec2;
        port_digest[201] = 64'hfffa2eadffffed4f;  state_digest[201] = 64'h7690e5198967a808;
        port_digest[202] = 64'hfff00cadfff75f04;  state_digest[202] = 64'h3fd9b6bdafe6c859;
        port_digest[203] = 64'hfffa2eadffffed4f;  state_digest[203] = 64'h014f91b0deb4551a;
        port_digest[204] = 64'hfff00cadfff75f04;  state_digest[204] = 64'h4b7e22c0cdccabef;
        port_digest[205] = 64'hfffa2eadffffed4f;  state_digest[205] = 64'h6e5d0c2e5069495c;
        port_digest[206] = 64'hfffa2eadffffed4f;  state_digest[206] = 64'h4193c43f94232e61;
        port_digest[207] = 64'hfff00cadfff75f04;  state_digest[207] = 64'h1d9def8e12f616f3;
        port_digest[208] = 64'hfffa2eadffffed4f;  state_digest[208] = 64'h8874977e5ebd1ff8;
        port_digest[209] = 64'hfff00cadfff75f04;  state_digest[209] = 64'h6d180dd7cb2ed878;
        port_digest[210] = 64'hfffa2eadffffed4f;  state_digest[210] = 64'h9e07649adef3bdff;
        port_digest[211] = 64'hfffa2eadffffed4f;  state_digest[211] = 64'h7f228f673d2f4cff;
        port_digest[212] = 64'hfff00cadfff75f04;  state_digest[212] = 64'h04ca450c8c4141a2;
        port_digest[213] = 64'hfffa2eadffffed4f;  state_digest[213] = 64'h84c3d51ad4f04557;
        port_digest[214] = 64'hfff6ccadfffd10f2;  state_digest[214] = 64'h3e0a3526bc46ac1b;
        port_digest[215] = 64'hfffa2eadffffed4f;  state_digest[215] = 64'h420a768dff86a8d7;
        port_digest[216] = 64'hfff366adfffa2dc9;  state_digest[216] = 64'h9db5a3def1e78798;
        port_digest[217] = 64'hfff00cadfff75f04;  state_digest[217] = 64'h3354a390ff7753ff;
        port_digest[218] = 64'hfffa2eadffffed4f;  state_digest[218] = 64'hf362c83342c39a3c;
        port_digest[219] = 64'hfff366adfffa2dc9;  state_digest[219] = 64'h6843daed9086ed73;
        port_digest[220] = 64'hfffa2eadffffed4f;  state_digest[220] = 64'h97e51363ab66a6ed;
        port_digest[221] = 64'hfff366adfffa2dc9;  state_digest[221] = 64'hea65ab1eabf53be5;
        port_digest[222] = 64'hfff6ccadfffd10f2;  state_digest[222] = 64'h987a2d0638f21406;
        port_digest[223] = 64'hfffa2eadffffed4f;  state_digest[223] = 64'h5c2c2bacf13268e4;
        port_digest[224] = 64'hfff6ccadfffd10f2;  state_digest[224] = 64'h57e24fce5d8b5b62;
        port_digest[225] = 64'hfff00cadfff75f04;  state_digest[225] = 64'hcffd48a7df62209b;
        port_digest[226] = 64'hfff366adfffa2dc9;  state_digest[226] = 64'h3b4727fb0641ebfc;
        port_digest[227] = 64'hfff6ccadfffd10f2;  state_digest[227] = 64'h60e632e930d53e8f;
        port_digest[228] = 64'hfffa2eadffffed4f;  state_digest[228] = 64'h11b0005d9b8e1f20;
        port_digest[229] = 64'hfffa2eadffffed4f;  state_digest[229] = 64'h47c8a7756f334e69;
        port_digest[230] = 64'hfff00cadfff75f04;  state_digest[230] = 64'h84afa53dc3bdae9d;
        port_digest[231] = 64'hfff366adfffa2dc9;  state_digest[231] = 64'hb57a8cd52ef63865;
        port_digest[232] = 64'hfff6ccadfffd10f2;  state_digest[232] = 64'hb0f6aba8150102a1;
        port_digest[233] = 64'hfff366adfffa2dc9;  state_digest[233] = 64'h4138b48391081ca7;
        port_digest[234] = 64'hfffa2eadffffed4f;  state_digest[234] = 64'h9872b42d72e4a786;
        port_digest[235] = 64'hfff00cadfff75f04;  state_digest[235] = 64'hcdd2a6610fa50102;
        port_digest[236] = 64'hfff00cadfff75f04;  state_digest[236] = 64'h1bd1412428c4e7dc;
        port_digest[237] = 64'hfff6ccadfffd10f2;  state_digest[237] = 64'ha095625c2d8f97df;
        port_digest[238] = 64'hfff366adfffa2dc9;  state_digest[238] = 64'h5fff9c5056dc2cce;
        port_digest[239] = 64'hfffa2eadffffed4f;  state_digest[239] = 64'hb616df312952ccd6;
        port_digest[240] = 64'hfff00cadfff75f04;  state_digest[240] = 64'h04eb80b63dbfa9de;
        port_digest[241] = 64'hfff00cadfff75f04;  state_digest[241] = 64'h56e22e91ac064a11;
        port_digest[242] = 64'hfffa2eadffffed4f;  state_digest[242] = 64'ha6a0a603aa955c2b;
        port_digest[243] = 64'hfff366adfffa2dc9;  state_digest[243] = 64'h86e50a7f00c11cc9;
        port_digest[244] = 64'hfffa2eadffffed4f;  state_digest[244] = 64'h42b3fe5769b73a3f;
        port_digest[245] = 64'hfff00cadfff75f04;  state_digest[245] = 64'h4a38d24c08373c6e;
        port_digest[246] = 64'hfff6ccadfffd10f2;  state_digest[246] = 64'hb59831f4272e5258;
        port_digest[247] = 64'hfffa2eadffffed4f;  state_digest[247] = 64'hc9665c4a07cadae0;
        port_digest[248] = 64'hfff366adfffa2dc9;  state_digest[248] = 64'h6a55495f711a3004;
        port_digest[249] = 64'hfff366adfffa2dc9;  state_digest[249] = 64'h206cc9fd571cb9eb;
        port_digest[250] = 64'hfff00cadfff75f04;  state_digest[250] = 64'hc7bf855c9a735844;
        port_digest[251] = 64'hfff6ccadfffd10f2;  state_digest[251] = 64'h271fc7c72c4c1e6e;
        port_digest[252] = 64'hfffa2eadffffed4f;  state_digest[252] = 64'h7f35e654ac40fa9d;
        port_digest[253] = 64'hfffa2eadffffed4f;  state_digest[253] = 64'h6e38bcbabe226ae5;
        port_digest[254] = 64'hfff366adfffa2dc9;  state_digest[254] = 64'hb3bd6a3eb0ac7a3f;
        port_digest[255] = 64'hfff00cadfff75f04;  state_digest[255] = 64'h83c8a59fde99ef23;
        port_digest[256] = 64'hfff6ccadfffd10f2;  state_digest[256] = 64'hf4d3f1cb4090cb4d;
        port_digest[257] = 64'hfffa2eadffffed4f;  state_digest[257] = 64'hef4e282a9b5979d8;
        port_digest[258] = 64'hfffa2eadffffed4f;  state_digest[258] = 64'h322f7f4d5ef19141;
        port_digest[259] = 64'hfff366adfffa2dc9;  state_digest[259] = 64'hba47eefbc8f56bc4;
        port_digest[260] = 64'hfff00cadfff75f04;  state_digest[260] = 64'h61b9340d2bdd0f76;
        port_digest[261] = 64'hfffa2eadffffed4f;  state_digest[261] = 64'h26ee12554724144c;
        port_digest[262] = 64'hfff366adfffa2dc9;  state_digest[262] = 64'h9102902ae9f23179;
        port_digest[263] = 64'hfff6ccadfffd10f2;  state_digest[263] = 64'h9ffcaa1e6d4e1c07;
        port_digest[264] = 64'hfff366adfffa2dc9;  state_digest[264] = 64'h3f2bc87a595d7468;
        port_digest[265] = 64'hfff366adfffa2dc9;  state_digest[265] = 64'h8e04c89a54bc1af5;
        port_digest[266] = 64'hfffa2eadffffed4f;  state_digest[266] = 64'hdbef785f59176145;
        port_digest[267] = 64'hfff366adfffa2dc9;  state_digest[267] = 64'hfff844297f2363cc;
        port_digest[268] = 64'hfff6ccadfffd10f2;  state_digest[268] = 64'ha46e9c25ac249b4b;
        port_digest[269] = 64'hfff00cadfff75f04;  state_digest[269] = 64'h3359f812734b14aa;
        port_digest[270] = 64'hfff366adfffa2dc9;  state_digest[270] = 64'h741decb228ad8716;
        port_digest[271] = 64'hfffa2eadffffed4f;  state_digest[271] = 64'h5d1e79bd23473ad8;
        port_digest[272] = 64'hfff366adfffa2dc9;  state_digest[272] = 64'h5f7e9c785f7f8960;
        port_digest[273] = 64'hfffa2eadffffed4f;  state_digest[273] = 64'h0a6b1bb3d15186cc;
        port_digest[274] = 64'hfff6ccadfffd10f2;  state_digest[274] = 64'h4801e251b377f637;
        port_digest[275] = 64'hfff6ccadfffd10f2;  state_digest[275] = 64'h2c1b239775f61872;
        port_digest[276] = 64'hfffa2eadffffed4f;  state_digest[276] = 64'h956c86f6484fdf96;
        port_digest[277] = 64'hfff366adfffa2dc9;  state_digest[277] = 64'hd7f2181a202d570c;
        port_digest[278] = 64'hfffa2eadffffed4f;  state_digest[278] = 64'h661f2231946b23cc;
        port_digest[279] = 64'hfff6ccadfffd10f2;  state_digest[279] = 64'hffb5d0a4d0de8f77;
        port_digest[280] = 64'hfff6ccadfffd10f2;  state_digest[280] = 64'hd2687f9ce8731407;
        port_digest[281] = 64'hfff366adfffa2dc9;  state_digest[281] = 64'h5a6d66239b0dd53f;
        port_digest[282] = 64'hfff00cadfff75f04;  state_digest[282] = 64'h6868398801145b79;
        port_digest[283] = 64'hfffa2eadffffed4f;  state_digest[283] = 64'h67464fad02fceab8;
        port_digest[284] = 64'hfff6ccadfffd10f2;  state_digest[284] = 64'h79a175ee8cbb37bf;
        port_digest[285] = 64'hfff6ccadfffd10f2;  state_digest[285] = 64'h6d8304511668f9c1;
        port_digest[286] = 64'hfff366adfffa2dc9;  state_digest[286] = 64'ha4e974260b46c33f;
        port_digest[287] = 64'hfff6ccadfffd10f2;  state_digest[287] = 64'h9e2ccf106eafab68;
        port_digest[288] = 64'hfff366adfffa2dc9;  state_digest[288] = 64'h3406cf1047a267fc;
        port_digest[289] = 64'hfffa2eadffffed4f;  state_digest[289] = 64'ha03271e60080db94;
        port_digest[290] = 64'hfff6ccadfffd10f2;  state_digest[290] = 64'h89c424578b6c8409;
        port_digest[291] = 64'hfff366adfffa2dc9;  state_digest[291] = 64'hb791c7ba901e2088;
        port_digest[292] = 64'hfff6ccadfffd10f2;  state_digest[292] = 64'h3351fe1dcdc6abc3;
        port_digest[293] = 64'hfff366adfffa2dc9;  state_digest[293] = 64'hf18fadd271a28ee6;
        port_digest[294] = 64'hfffa2eadffffed4f;  state_digest[294] = 64'h040f0fbf6a81ae38;
        port_digest[295] = 64'hfffa2eadffffed4f;  state_digest[295] = 64'h1bf7dd0dcb0b4fc5;
        port_digest[296] = 64'hfff366adfffa2dc9;  state_digest[296] = 64'hc2ee39ab334a3ecc;
        port_digest[297] = 64'hfff6ccadfffd10f2;  state_digest[297] = 64'h22ab24e82319a7f3;
        port_digest[298] = 64'hfff366adfffa2dc9;  state_digest[298] = 64'h79d03d0173f63b7c;
        port_digest[299] = 64'hfffa2eadffffed4f;  state_digest[299] = 64'h30da04e31ad43779;
        port_digest[300] = 64'hfffa2eadffffed4f;  state_digest[300] = 64'h4333bb6805162845;
        port_digest[301] = 64'hfff00cadfff75f04;  state_digest[301] = 64'h8c5ccae90ebfc02d;
        port_digest[302] = 64'hfffa2eadffffed4f;  state_digest[302] = 64'h6ec4be4096853454;
        port_digest[303] = 64'hfff00cadfff75f04;  state_digest[303] = 64'h36c9d831b03d95a0;
        port_digest[304] = 64'hfff366adfffa2dc9;  state_digest[304] = 64'h97041ccdc012bf80;
        port_digest[305] = 64'hfffa2eadffffed4f;  state_digest[305] = 64'heeb6e6b040bf5775;
        port_digest[306] = 64'hfff366adfffa2dc9;  state_digest[306] = 64'he1afb11fb8565eb8;
        port_digest[307] = 64'hfffa2eadffffed4f;  state_digest[307] = 64'h73643f873b43a0da;
        port_digest[308] = 64'hfff6ccadfffd10f2;  state_digest[308] = 64'h285dcb841f0930ab;
        port_digest[309] = 64'hfff366adfffa2dc9;  state_digest[309] = 64'h28a68a6ba519e231;
        port_digest[310] = 64'hfffa2eadffffed4f;  state_digest[310] = 64'h3a3812129653861f;
        port_digest[311] = 64'hfff366adfffa2dc9;  state_digest[311] = 64'h640f08998701f445;
        port_digest[312] = 64'hfff366adfffa2dc9;  state_digest[312] = 64'h8e4a92ee87326832;
        port_digest[313] = 64'hfff6ccadfffd10f2;  state_digest[313] = 64'h2772ad6dfd12742b;
        port_digest[314] = 64'hfff366adfffa2dc9;  state_digest[314] = 64'hc99047f71fa56138;
        port_digest[315] = 64'hfffa2eadffffed4f;  state_digest[315] = 64'hb82ca8e7635013dc;
        port_digest[316] = 64'hfff366adfffa2dc9;  state_digest[316] = 64'he2c18128b28c50de;
        port_digest[317] = 64'hfff366adfffa2dc9;  state_digest[317] = 64'hfd1c544d5ee099b4;
        port_digest[318] = 64'hfff6ccadfffd10f2;  state_digest[318] = 64'h9bc59ea33b1af8c3;
        port_digest[319] = 64'hfff366adfffa2dc9;  state_digest[319] = 64'h0ac8857342ef4b5a;
        port_digest[320] = 64'hfffa2eadffffed4f;  state_digest[320] = 64'h73f5066228a900d7;
        port_digest[321] = 64'hfff366adfffa2dc9;  state_digest[321] = 64'hef54bf3e30f1cee7;
        port_digest[322] = 64'hfff366adfffa2dc9;  state_digest[322] = 64'h8a1b7c3bcfd5de88;
        port_digest[323] = 64'hfffa2eadffffed4f;  state_digest[323] = 64'h4305d2498c850776;
        port_digest[324] = 64'hfff6ccadfffd10f2;  state_digest[324] = 64'haa2d70bb1a070002;
        port_digest[325] = 64'hfff366adfffa2dc9;  state_digest[325] = 64'h07c2edac68aaa91e;
        port_digest[326] = 64'hfffa2eadffffed4f;  state_digest[326] = 64'hd5341bf6e9d52bed;
        port_digest[327] = 64'hfff366adfffa2dc9;  state_digest[327] = 64'h50184b53c96d1cf2;
        port_digest[328] = 64'hfffa2eadffffed4f;  state_digest[328] = 64'h7ad2fd34a0f2a655;
        port_digest[329] = 64'hfff6ccadfffd10f2;  state_digest[329] = 64'hbc56d155cc7aeb4a;
        port_digest[330] = 64'hfff366adfffa2dc9;  state_digest[330] = 64'h2db9dd5098ab666e;
        port_digest[331] = 64'hfffa2eadffffed4f;  state_digest[331] = 64'hd96ade5066058852;
        port_digest[332] = 64'hfff6ccadfffd10f2;  state_digest[332] = 64'h7521b45c5dccdc10;
        port_digest[333] = 64'hfffa2eadffffed4f;  state_digest[333] = 64'h501eb39c7e1d88c7;
        port_digest[334] = 64'hfff6ccadfffd10f2;  state_digest[334] = 64'h108f2991a9ca6007;
        port_digest[335] = 64'hfff00cadfff75f04;  state_digest[335] = 64'h603bf22b450ca9cc;
        port_digest[336] = 64'hfffa2eadffffed4f;  state_digest[336] = 64'hbf33fe8386a834dc;
        port_digest[337] = 64'hfff6ccadfffd10f2;  state_digest[337] = 64'h5e4d607bea2dcfa4;
        port_digest[338] = 64'hfffa2eadffffed4f;  state_digest[338] = 64'h7860b9514b832cd6;
        port_digest[339] = 64'hfffa2eadffffed4f;  state_digest[339] = 64'h84e0f03ab9d3392f;
        port_digest[340] = 64'hfff00cadfff75f04;  state_digest[340] = 64'h53b2c0b5b5d1f29c;
        port_digest[341] = 64'hfffa2eadffffed4f;  state_digest[341] = 64'h3c16d4487bb4fed9;
        port_digest[342] = 64'hfff6ccadfffd10f2;  state_digest[342] = 64'hf24d1ea8e817e0f7;
        port_digest[343] = 64'hfffa2eadffffed4f;  state_digest[343] = 64'h659b634c2c034f06;
        port_digest[344] = 64'hfff366adfffa2dc9;  state_digest[344] = 64'h1f473fbec1287acf;
        port_digest[345] = 64'hfff00cadfff75f04;  state_digest[345] = 64'hf2a5ca2e9a5b7441;
        port_digest[346] = 64'hfffa2eadffffed4f;  state_digest[346] = 64'hfaa9761bbd50cc37;
        port_digest[347] = 64'hfffa2eadffffed4f;  state_digest[347] = 64'he5da640207c33071;
        port_digest[348] = 64'hfffa2eadffffed4f;  state_digest[348] = 64'h49eae4584ccf0b85;
        port_digest[349] = 64'hfff366adfffa2dc9;  state_digest[349] = 64'hc29e572e7f8dc00c;
        port_digest[350] = 64'hfff00cadfff75f04;  state_digest[350] = 64'h41ae8cce049be519;
        port_digest[351] = 64'hfffa2eadffffed4f;  state_digest[351] = 64'ha7c39363dcc16495;
        port_digest[352] = 64'hfffa2eadffffed4f;  state_digest[352] = 64'h2fbf55a81fdff1c9;
        port_digest[353] = 64'hfff366adfffa2dc9;  state_digest[353] = 64'ha0007c07b1e8b879;
        port_digest[354] = 64'hfffa2eadffffed4f;  state_digest[354] = 64'h57690085e382a8cc;
        port_digest[355] = 64'hfff00cadfff75f04;  state_digest[355] = 64'hb11a0d7ff13359eb;
        port_digest[356] = 64'hfff00cadfff75f04;  state_digest[356] = 64'he16d70a9eaba1d8e;
        port_digest[357] = 64'hfffa2eadffffed4f;  state_digest[357] = 64'h8e4cda7652ab0792;
        port_digest[358] = 64'hfff366adfffa2dc9;  state_digest[358] = 64'hf3c0bad83518a63e;
        port_digest[359] = 64'hfffa2eadffffed4f;  state_digest[359] = 64'hbac84f58af9857d4;
        port_digest[360] = 64'hfff00cadfff75f04;  state_digest[360] = 64'h1214fbf2553b198a;
        port_digest[361] = 64'hfff00cadfff75f04;  state_digest[361] = 64'hb45cff7cd43d0243;
        port_digest[362] = 64'hfff366adfffa2dc9;  state_digest[362] = 64'hec5f9d13eed7e3fe;
        port_digest[363] = 64'hfff366adfffa2dc9;  state_digest[363] = 64'h24e3317d7639f48b;
        port_digest[364] = 64'hfffa2eadffffed4f;  state_digest[364] = 64'hc6cef9357d700b01;
        port_digest[365] = 64'hfff00cadfff75f04;  state_digest[365] = 64'ha905d7edc6e80a2d;
        port_digest[366] = 64'hfff00cadfff75f04;  state_digest[366] = 64'h6f0895e3eb171e9b;
        port_digest[367] = 64'hfff366adfffa2dc9;  state_digest[367] = 64'h081976c0ada2dee2;
        port_digest[368] = 64'hfff6ccadfffd10f2;  state_digest[368] = 64'h9a040d52c4ea453b;
        port_digest[369] = 64'hfffa2eadffffed4f;  state_digest[369] = 64'hfa032e126632d134;
        port_digest[370] = 64'hfff6ccadfffd10f2;  state_digest[370] = 64'h37945f70f9362c6d;
        port_digest[371] = 64'hfff00cadfff75f04;  state_digest[371] = 64'hf84b6b853ed0be70;
        port_digest[372] = 64'hfff366adfffa2dc9;  state_digest[372] = 64'h55c5efe142574f87;
        port_digest[373] = 64'hfff6ccadfffd10f2;  state_digest[373] = 64'h58f568e7cad356fd;
        port_digest[374] = 64'hfff366adfffa2dc9;  state_digest[374] = 64'hfa92b3079585cf0f;
        port_digest[375] = 64'hfff6ccadfffd10f2;  state_digest[375] = 64'h866a97e0422cfbdc;
        port_digest[376] = 64'hfff00cadfff75f04;  state_digest[376] = 64'he349ba7508317f78;
        port_digest[377] = 64'hfff00cadfff75f04;  state_digest[377] = 64'h9690d5848646958a;
        port_digest[378] = 64'hfff6ccadfffd10f2;  state_digest[378] = 64'hb58015cd4926bd44;
        port_digest[379] = 64'hfff00cadfff75f04;  state_digest[379] = 64'h041dffc953d6b729;
        port_digest[380] = 64'hfffa2eadffffed4f;  state_digest[380] = 64'h2b19a91c578bf920;
        port_digest[381] = 64'hfff00cadfff75f04;  state_digest[381] = 64'h6e4bcc0e0d062ac7;
        port_digest[382] = 64'hfff00cadfff75f04;  state_digest[382] = 64'hd018cf6388000536;
        port_digest[383] = 64'hfff6ccadfffd10f2;  state_digest[383] = 64'h62f8959abea62e36;
        port_digest[384] = 64'hfff00cadfff75f04;  state_digest[384] = 64'h962c873e624150fc;
        port_digest[385] = 64'hfffa2eadffffed4f;  state_digest[385] = 64'h2c3887ac4f57215a;
        port_digest[386] = 64'hfff00cadfff75f04;  state_digest[386] = 64'h07dcd546f20ae265;
        port_digest[387] = 64'hfff00cadfff75f04;  state_digest[387] = 64'hb4d82e9cb7e8ec52;
        port_digest[388] = 64'hfff366adfffa2dc9;  state_digest[388] = 64'h72d339cfe66c5c1d;
        port_digest[389] = 64'hfff00cadfff75f04;  state_digest[389] = 64'h8216a4738fbf81a5;
        port_digest[390] = 64'hfffa2eadffffed4f;  state_digest[390] = 64'hebae450f85731f6a;
        port_digest[391] = 64'hfff00cadfff75f04;  state_digest[391] = 64'h6969a00379487cc5;
        port_digest[392] = 64'hfff00cadfff75f04;  state_digest[392] = 64'h06452f359514d777;
        port_digest[393] = 64'hfff366adfffa2dc9;  state_digest[393] = 64'h74af96daa85d6de2;
        port_digest[394] = 64'hfff00cadfff75f04;  state_digest[394] = 64'h18b52e003ee7ec8e;
        port_digest[395] = 64'hfffa2eadffffed4f;  state_digest[395] = 64'h2d13c09ffae3f36c;
        port_digest[396] = 64'hfff366adfffa2dc9;  state_digest[396] = 64'hc535fd7f1e171125;
        port_digest[397] = 64'hfff00cadfff75f04;  state_digest[397] = 64'h1b4502bf0e4f6741;
        port_digest[398] = 64'hfffa2eadffffed4f;  state_digest[398] = 64'haa9441b17780ed3c;
        port_digest[399] = 64'hfff00cadfff75f04;  state_digest[399] = 64'haa86dce5319bf328;
        port_digest[400] = 64'hfffa2eadffffed4f;  state_digest[400] = 64'h4ce2ad7d0d0a4ec6;
        port_digest[401] = 64'hfff00cadfff75f04;  state_digest[401] = 64'h5dc93f331e87aaea;
        port_digest[402] = 64'hfff00cadfff75f04;  state_digest[402] = 64'h60c6d6e67f1ec28d;
        port_digest[403] = 64'hfffa2eadffffed4f;  state_digest[403] = 64'h23edf0b5cc18bf69;
        port_digest[404] = 64'hfff00cadfff75f04;  state_digest[404] = 64'hdebd70126d674714;
        port_digest[405] = 64'hfffa2eadffffed4f;  state_digest[405] = 64'h8520ab7f7732b71f;
        port_digest[406] = 64'hfff6ccadfffd10f2;  state_digest[406] = 64'hc46baa3395d3c666;
        port_digest[407] = 64'hfff6ccadfffd10f2;  state_digest[407] = 64'h2baad25f6c8caccb;
        port_digest[408] = 64'hfffa2eadffffed4f;  state_digest[408] = 64'h9547508b36efb4d8;
        port_digest[409] = 64'hfff00cadfff75f04;  state_digest[409] = 64'hfd86fe3e9e8c6d2b;
        port_digest[410] = 64'hfff366adfffa2dc9;  state_digest[410] = 64'h2f4c125a850d1d43;
        port_digest[411] = 64'hfff6ccadfffd10f2;  state_digest[411] = 64'hbb167741b718744c;
        port_digest[412] = 64'hfff6ccadfffd10f2;  state_digest[412] = 64'hcd02561ecbb471b9;
        port_digest[413] = 64'hfffa2eadffffed4f;  state_digest[413] = 64'h950e6f9b39fd7b58;
        port_digest[414] = 64'hfff00cadfff75f04;  state_digest[414] = 64'he54bd932f2e2f0b2;
        port_digest[415] = 64'hfff366adfffa2dc9;  state_digest[415] = 64'h292f83fc332d2bf5;
        port_digest[416] = 64'hfff6ccadfffd10f2;  state_digest[416] = 64'ha55ebfaeaa1bb41f;
        port_digest[417] = 64'hfff6ccadfffd10f2;  state_digest[417] = 64'h8356ae404208f729;
        port_digest[418] = 64'hfffa2eadffffed4f;  state_digest[418] = 64'h906707284b7c590f;
        port_digest[419] = 64'hfff00cadfff75f04;  state_digest[419] = 64'h8f8f640fb9a2e04d;
        port_digest[420] = 64'hfff366adfffa2dc9;  state_digest[420] = 64'hd1a9d157351e0966;
        port_digest[421] = 64'hfffa2eadffffed4f;  state_digest[421] = 64'h8550e145bc70b3e1;
        port_digest[422] = 64'hfff6ccadfffd10f2;  state_digest[422] = 64'hb2ad0dc85ab09bea;
        port_digest[423] = 64'hfffa2eadffffed4f;  state_digest[423] = 64'h8189ce858e8504da;
        port_digest[424] = 64'hfff00cadfff75f04;  state_digest[424] = 64'ha7cb54a4afc0e5b3;
        port_digest[425] = 64'hfff366adfffa2dc9;  state_digest[425] = 64'hee065a564e14efbf;
        port_digest[426] = 64'hfffa2eadffffed4f;  state_digest[426] = 64'hb326c0b542556ab8;
        port_digest[427] = 64'hfffa2eadffffed4f;  state_digest[427] = 64'h9de11d3043a90157;
        port_digest[428] = 64'hfffa2eadffffed4f;  state_digest[428] = 64'h9c99745801a67bb8;
        port_digest[429] = 64'hfff6ccadfffd10f2;  state_digest[429] = 64'h4a2b767d19b8643f;
        port_digest[430] = 64'hfff00cadfff75f04;  state_digest[430] = 64'hd75d02b11610adcb;
        port_digest[431] = 64'hfffa2eadffffed4f;  state_digest[431] = 64'h54aff52bde0ceb76;
        port_digest[432] = 64'hfffa2eadffffed4f;  state_digest[432] = 64'hc66a186f5843a6e6;
        port_digest[433] = 64'hfff366adfffa2dc9;  state_digest[433] = 64'hca2bf652d947f50b;
        port_digest[434] = 64'hfff6ccadfffd10f2;  state_digest[434] = 64'ha231a056f1005b01;
        port_digest[435] = 64'hfff00cadfff75f04;  state_digest[435] = 64'h8945c75a0360a630;
        port_digest[436] = 64'hfffa2eadffffed4f;  state_digest[436] = 64'hf36d1b0407086d86;
        port_digest[437] = 64'hfffa2eadffffed4f;  state_digest[437] = 64'hed2075263c4d5c9f;
        port_digest[438] = 64'hfff366adfffa2dc9;  state_digest[438] = 64'h08c5b7f3d4ae96f3;
        port_digest[439] = 64'hfff6ccadfffd10f2;  state_digest[439] = 64'h5c9e0836c311e943;
        port_digest[440] = 64'hfff00cadfff75f04;  state_digest[440] = 64'hb3c8ab01cfd37845;
        port_digest[441] = 64'hfffa2eadffffed4f;  state_digest[441] = 64'h709e80938b7dfffa;
        port_digest[442] = 64'hfff366adfffa2dc9;  state_digest[442] = 64'hc86a5173ee60aa6c;
        port_digest[443] = 64'hfff00cadfff75f04;  state_digest[443] = 64'hec7106388e30970a;
        port_digest[444] = 64'hfffa2eadffffed4f;  state_digest[444] = 64'h7a3abbdfd6f59856;
        port_digest[445] = 64'hfff00cadfff75f04;  state_digest[445] = 64'hbadaa1c2b7d62657;
        port_digest[446] = 64'hfffa2eadffffed4f;  state_digest[446] = 64'hd6a456a85c0f9417;
        port_digest[447] = 64'hfff366adfffa2dc9;  state_digest[447] = 64'h0bd5b1ec19382c20;
        port_digest[448] = 64'hfff00cadfff75f04;  state_digest[448] = 64'h64480ce7edb86e8e;
        port_digest[449] = 64'hfffa2eadffffed4f;  state_digest[449] = 64'hbfb63fa7a381fda8;
        port_digest[450] = 64'hfff366adfffa2dc9;  state_digest[450] = 64'hb9bf821903f7a86e;
        port_digest[451] = 64'hfff366adfffa2dc9;  state_digest[451] = 64'h984da3c3197d4be4;
        port_digest[452] = 64'hfff366adfffa2dc9;  state_digest[452] = 64'he7847d5ce4ea8a11;
        port_digest[453] = 64'hfff00cadfff75f04;  state_digest[453] = 64'hf9039a8244615c19;
        port_digest[454] = 64'hfffa2eadffffed4f;  state_digest[454] = 64'h0e1a069f6330313a;
        port_digest[455] = 64'hfff366adfffa2dc9;  state_digest[455] = 64'h8d8975a7b7d73d17;
        port_digest[456] = 64'hfff366adfffa2dc9;  state_digest[456] = 64'ha18cdb45d30f00b9;
        port_digest[457] = 64'hfff366adfffa2dc9;  state_digest[457] = 64'hc23e2b824a7bf04e;
        port_digest[458] = 64'hfff00cadfff75f04;  state_digest[458] = 64'hd32e5188ae6f7e26;
        port_digest[459] = 64'hfffa2eadffffed4f;  state_digest[459] = 64'h2640ae9e9bc4a347;
        port_digest[460] = 64'hfffa2eadffffed4f;  state_digest[460] = 64'h939092afea199a95;
        port_digest[461] = 64'hfff00cadfff75f04;  state_digest[461] = 64'hc2b636cd3fa6499a;
        port_digest[462] = 64'hfffa2eadffffed4f;  state_digest[462] = 64'h1009e31ef793d0df;
        port_digest[463] = 64'hfff00cadfff75f04;  state_digest[463] = 64'h7f3ca488d3c2e88f;
        port_digest[464] = 64'hfffa2eadffffed4f;  state_digest[464] = 64'hb4cf5830fd65e838;
        port_digest[465] = 64'hfffa2eadffffed4f;  state_digest[465] = 64'h58c3ca80dcc5709b;
        port_digest[466] = 64'hfff00cadfff75f04;  state_digest[466] = 64'h3b9329eb1367e166;
        port_digest[467] = 64'hfff6ccadfffd10f2;  state_digest[467] = 64'hf085e466e5e6793e;
        port_digest[468] = 64'hfff00cadfff75f04;  state_digest[468] = 64'haedcc753bc7a00f7;
        port_digest[469] = 64'hfff366adfffa2dc9;  state_digest[469] = 64'h0e5d0977c686c43a;
        port_digest[470] = 64'hfff366adfffa2dc9;  state_digest[470] = 64'hc74fa5dc088b22bf;
        port_digest[471] = 64'hfff00cadfff75f04;  state_digest[471] = 64'h0b9c1888c45ce066;
        port_digest[472] = 64'hfff6ccadfffd10f2;  state_digest[472] = 64'h20e285918d025165;
        port_digest[473] = 64'hfff00cadfff75f04;  state_digest[473] = 64'h94f20d232f90cca8;
        port_digest[474] = 64'hfff366adfffa2dc9;  state_digest[474] = 64'h8bf6e7201232d83a;
        port_digest[475] = 64'hfff366adfffa2dc9;  state_digest[475] = 64'h1b0efa34c6df80c2;
        port_digest[476] = 64'hfff00cadfff75f04;  state_digest[476] = 64'hf934c828d996df99;
        port_digest[477] = 64'hfff00cadfff75f04;  state_digest[477] = 64'h65bf659e8351c362;
        port_digest[478] = 64'hfff00cadfff75f04;  state_digest[478] = 64'h6c3f20e26814e43c;
        port_digest[479] = 64'hfffa2eadffffed4f;  state_digest[479] = 64'h8ac6c881038124c6;
        port_digest[480] = 64'hfffa2eadffffed4f;  state_digest[480] = 64'hf3f9218b58ab6f58;
        port_digest[481] = 64'hfff00cadfff75f04;  state_digest[481] = 64'h6837e77ae793da8c;
        port_digest[482] = 64'hfff00cadfff75f04;  state_digest[482] = 64'h9ca4182416c5fc4a;
        port_digest[483] = 64'hfff00cadfff75f04;  state_digest[483] = 64'h0b8e79e7432d4fad;
        port_digest[484] = 64'hfffa2eadffffed4f;  state_digest[484] = 64'h311ebca71ff3d42e;
        port_digest[485] = 64'hfffa2eadffffed4f;  state_digest[485] = 64'hdf3b2f1e9c615fe2;
        port_digest[486] = 64'hfff00cadfff75f04;  state_digest[486] = 64'h86677e011e51b3f0;
        port_digest[487] = 64'hfff00cadfff75f04;  state_digest[487] = 64'h9cb04f2b7085d298;
        port_digest[488] = 64'hfff6ccadfffd10f2;  state_digest[488] = 64'h1f7b21edf468795f;
        port_digest[489] = 64'hfff00cadfff75f04;  state_digest[489] = 64'hbec77ed5e994da2b;
        port_digest[490] = 64'hfffa2eadffffed4f;  state_digest[490] = 64'hfe991b02c4d3da28;
        port_digest[491] = 64'hfff00cadfff75f04;  state_digest[491] = 64'hcb4472ad9e48a9c7;
        port_digest[492] = 64'hfff00cadfff75f04;  state_digest[492] = 64'hf9140fcfc8e2ee1c;
        port_digest[493] = 64'hfff6ccadfffd10f2;  state_digest[493] = 64'h577aef3f45c6aeac;
        port_digest[494] = 64'hfff00cadfff75f04;  state_digest[494] = 64'haf2d0acc46186dfe;
        port_digest[495] = 64'hfffa2eadffffed4f;  state_digest[495] = 64'h3e2120b8af0039d9;
        port_digest[496] = 64'hfff6ccadfffd10f2;  state_digest[496] = 64'h3c89ed821fa5099d;
        port_digest[497] = 64'hfff366adfffa2dc9;  state_digest[497] = 64'h5ebeb71c3ee088af;
        port_digest[498] = 64'hfffa2eadffffed4f;  state_digest[498] = 64'h443236c627ffce65;
        port_digest[499] = 64'hfff00cadfff75f04;  state_digest[499] = 64'h7785351329d4e5ff;
        port_digest[500] = 64'hfff366adfffa2dc9;  state_digest[500] = 64'h628ed2479dd48e08;
    end

    function [63:0] digest_with(input [63:0] digest, input [63:0] value);
        digest_with = (digest ^ value) * 64'h100000001b3;
    endfunction

    integer steps = 0, waited = 0, at;
    reg [63:0] sum;

    task fail(input [8*40-1:0] reason);
        begin
            $display("FAIL at step %0d: %0s", steps, reason);
            $fatal(1);
        end
    endtask

    task check_step;
        begin
`ifdef SOAC_TRACE
            sum = 0;
            for (at = 0; at < WORDS; at = at + 1) sum = digest_with(sum, word[at]);
            if (sum !== state_digest[steps]) fail("the state differs from the C model");
`endif
            sum = digest_with(digest_with(0, {30'b0, found, improved, broken}), cost);
            if (sum !== port_digest[steps]) fail("the ports differ from the C model");
            if (steps > 1 && waited != STEP_CLOCKS) fail("the step took other than its cycles");
        end
    endtask

    // At a rising edge, the signals still hold what the edge before left.
    always @(posedge clk)
        if (!reset && !is_loading) begin
`ifdef SOAC_TRACE
            sample_words;
`endif
            waited = waited + 1;
            if (step_done !== 1'b0) begin
                steps = steps + 1;
                check_step;
                waited = 0;
            end
            if (waited > STEP_CLOCKS + 16) fail("the machine stopped stepping");
            if (steps == STEPS) begin
                $display("PASS: %0d steps match the C model", steps);
                $finish;
            end
        end
endmodule

`default_nettype wire
