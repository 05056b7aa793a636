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

    localparam integer LOADS = 209;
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
        case (node % 2)
            0: solution_bit = dut.core.lanes[0].lane.solution.words[node/2];
            1: solution_bit = dut.core.lanes[1].lane.solution.words[node/2];
            default: solution_bit = 1'bx;
        endcase
    endfunction
`endif
`ifdef SOAC_TRACE
    localparam integer MU = 18, W = 24, P = 17, PULL = 20, HOLD = 15, COST_SUM = 12;
    reg signed [63:0] word[0:WORDS-1], early[0:WORDS-1], earlier[0:WORDS-1];
    integer row;
    task sample_words;
        if (step_done) begin
            for (row = 0; row < 2; row = row + 1)
                word[0+2*row] = $signed(dut.core.lanes[0].lane.gates.words[row][W+:MU]);
            for (row = 0; row < 2; row = row + 1)
                word[1+2*row] = $signed(dut.core.lanes[1].lane.gates.words[row][W+:MU]);
            for (row = 0; row < 2; row = row + 1)
                word[4+2*row] = dut.core.lanes[0].lane.gates.words[row][W-1:0];
            for (row = 0; row < 2; row = row + 1)
                word[5+2*row] = dut.core.lanes[1].lane.gates.words[row][W-1:0];
            for (row = 0; row < 2; row = row + 1)
                word[8+2*row] = $signed(dut.core.lanes[0].lane.outputs.words[row][HOLD+:PULL]);
            for (row = 0; row < 2; row = row + 1)
                word[9+2*row] = $signed(dut.core.lanes[1].lane.outputs.words[row][HOLD+:PULL]);
            for (row = 0; row < 2; row = row + 1)
                word[12+2*row] = dut.core.lanes[0].lane.outputs.words[row][HOLD-1:0];
            for (row = 0; row < 2; row = row + 1)
                word[13+2*row] = dut.core.lanes[1].lane.outputs.words[row][HOLD-1:0];
            for (row = 0; row < 1; row = row + 1)
                word[16+2*row] = broken;
            for (row = 0; row < 1; row = row + 1)
                word[17+2*row] = dut.core.rho;
            for (row = 0; row < 1; row = row + 1)
                word[18+2*row] = dut.core.log_g;
            for (row = 0; row < 1; row = row + 1)
                word[19+2*row] = $signed(dut.core.judge_state[45+:COST_SUM]);
            for (row = 0; row < 4; row = row + 1)
                word[20+2*row] = dut.core.lanes[0].lane.nodes.words[row][W-1:0];
            for (row = 0; row < 4; row = row + 1)
                word[21+2*row] = dut.core.lanes[1].lane.nodes.words[row][W-1:0];
            for (row = 0; row < 4; row = row + 1)
                word[28+2*row] = $signed(dut.core.lanes[0].lane.nodes.words[row][W+:P]);
            for (row = 0; row < 4; row = row + 1)
                word[29+2*row] = $signed(dut.core.lanes[1].lane.nodes.words[row][W+:P]);
            for (row = 0; row < 4; row = row + 1)
                word[36+2*row] = dut.core.lanes[0].lane.voltages.words[row];
            for (row = 0; row < 4; row = row + 1)
                word[37+2*row] = dut.core.lanes[1].lane.voltages.words[row];
            for (row = 0; row < 1; row = row + 1)
                word[44+2*row] = improved;
            for (row = 0; row < 1; row = row + 1)
                word[45+2*row] = found;
            for (row = 0; row < 1; row = row + 1)
                word[46+2*row] = cost;
            for (row = 0; row < 4; row = row + 1)
                word[47+2*row] = dut.core.lanes[0].lane.solution.words[row];
            for (row = 0; row < 4; row = row + 1)
                word[48+2*row] = dut.core.lanes[1].lane.solution.words[row];
            for (row = 0; row < 1; row = row + 1)
                word[55+2*row] = dut.core.judge_state[44:29];
            for (row = 0; row < 1; row = row + 1)
                word[56+2*row] = dut.core.judge_state[28:21];
            for (row = 0; row < 1; row = row + 1)
                word[57+2*row] = dut.core.judge_state[20:13];
            for (row = 0; row < 1; row = row + 1)
                word[58+2*row] = dut.core.judge_state[12:5];
            for (row = 0; row < 1; row = row + 1)
                word[59+2*row] = dut.core.judge_state[4:0];
            for (row = 0; row < 1; row = row + 1)
                word[60+2*row] = dut.core.random;
        end
    endtask
`endif
    // verilator lint_on WIDTH
    localparam integer STEPS = 32, STEP_CLOCKS = 62;

    // What the C model gave after each step.
    reg [63:0] port_digest[1:STEPS], state_digest[1:STEPS];
    initial begin
        port_digest[1] = 64'h0000000000000000;  state_digest[1] = 64'h780be512cb46a600;
        port_digest[2] = 64'h000366000002e329;  state_digest[2] = 64'haa7707faf698d4b8;
        port_digest[3] = 64'h000a32000008a97b;  state_digest[3] = 64'h72563e8c2e4c9ef7;
        port_digest[4] = 64'h0006cc000005c652;  state_digest[4] = 64'h916f2ac6ff7693a7;
        port_digest[5] = 64'h000a32000008a97b;  state_digest[5] = 64'he529a9efeacb1932;
        port_digest[6] = 64'h000a32000008a97b;  state_digest[6] = 64'h757a647dfb8367a7;
        port_digest[7] = 64'h000a32000008a97b;  state_digest[7] = 64'h868dc31bec714aa8;
        port_digest[8] = 64'h000a32000008a97b;  state_digest[8] = 64'hef055cc0ec39f2c7;
        port_digest[9] = 64'h000a32000008a97b;  state_digest[9] = 64'hc563459d10a227df;
        port_digest[10] = 64'h000a32000008a97b;  state_digest[10] = 64'h2d4eb2898037e21f;
        port_digest[11] = 64'h000a32000008a97b;  state_digest[11] = 64'h3aa5a57b1205ec64;
        port_digest[12] = 64'h0006cc000005c652;  state_digest[12] = 64'h8fa79747634c0d80;
        port_digest[13] = 64'h000a32000008a97b;  state_digest[13] = 64'h9d749681cbce9075;
        port_digest[14] = 64'h000a32000008a97b;  state_digest[14] = 64'h7c0408b9d4474d1e;
        port_digest[15] = 64'h000366000002e329;  state_digest[15] = 64'he65926ae389a2a92;
        port_digest[16] = 64'h000366000002e329;  state_digest[16] = 64'ha876229a29fb8600;
        port_digest[17] = 64'hfff74b84ffffed4f;  state_digest[17] = 64'h5b07e59ea4f253d0;
        port_digest[18] = 64'hfffa2eadffffed4f;  state_digest[18] = 64'h71436f0f91ef0374;
        port_digest[19] = 64'hfffa2eadffffed4f;  state_digest[19] = 64'hb67c192ba82fddd4;
        port_digest[20] = 64'hfffa2eadffffed4f;  state_digest[20] = 64'h91f73cdff479f227;
        port_digest[21] = 64'hfffa2eadffffed4f;  state_digest[21] = 64'hd34b346c48cc68fc;
        port_digest[22] = 64'hfffa2eadffffed4f;  state_digest[22] = 64'h211017fe620e2493;
        port_digest[23] = 64'hfffa2eadffffed4f;  state_digest[23] = 64'h23edde4cc3452c7e;
        port_digest[24] = 64'hfffa2eadffffed4f;  state_digest[24] = 64'hed2ed3539d91c92d;
        port_digest[25] = 64'hfffa2eadffffed4f;  state_digest[25] = 64'h9fd1862ba77fea0f;
        port_digest[26] = 64'hfffa2eadffffed4f;  state_digest[26] = 64'hec99ffc55f9c6dc1;
        port_digest[27] = 64'hfffa2eadffffed4f;  state_digest[27] = 64'hfe1fa48b7ae6d537;
        port_digest[28] = 64'hfff366adfffa2dc9;  state_digest[28] = 64'h31c193f9a7d4fd70;
        port_digest[29] = 64'hfff00cadfff75f04;  state_digest[29] = 64'h7c0096a96911bf98;
        port_digest[30] = 64'hfff00cadfff75f04;  state_digest[30] = 64'h26085bccecebc34f;
        port_digest[31] = 64'hfff00cadfff75f04;  state_digest[31] = 64'h2a29058601e94537;
        port_digest[32] = 64'hfff00cadfff75f04;  state_digest[32] = 64'ha0f6492b685c64ff;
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
