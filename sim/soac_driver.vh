    // Resets soac_top, writes the LOADS words of LOAD_FILE over its bus, and so starts it. Whoever
    // includes this defines those two, COLD_START and `clk`.
    reg reset = 1'b1;
    wire awready, bvalid, busy, step_done, improved, found;
    wire [1:0] bresp;
    wire [31:0] broken;
    wire signed [63:0] cost;

    // Each line of the file is a word's address and its value. The last one starts the machine.
    localparam integer ADDRESS = 24, VALUE = 32;
    reg [ADDRESS+VALUE-1:0] load[0:LOADS-1];
    initial begin
        $readmemh(LOAD_FILE, load);
        if (load[LOADS-1] !== COLD_START) $fatal(1, "cannot read %0s", LOAD_FILE);
    end

    integer loaded = 0;
    wire is_loading = !reset && loaded < LOADS;
    wire [ADDRESS+VALUE-1:0] next_load = load[is_loading ? loaded : 0];
    always @(posedge clk) begin
        reset <= 1'b0;
        if (is_loading && awready) loaded <= loaded + 1;
        if (!reset && bvalid && bresp !== 0) $fatal(1, "write %0d was refused", loaded);
    end

    // verilator lint_off PINMISSING
    soac_top dut (
        .clk(clk), .reset(reset), .s_axi_awaddr({next_load[VALUE+:ADDRESS], 2'b00}),
        .s_axi_awvalid(is_loading), .s_axi_awready(awready), .s_axi_wdata(next_load[VALUE-1:0]),
        .s_axi_wstrb(4'hf), .s_axi_wvalid(is_loading), .s_axi_bresp(bresp), .s_axi_bvalid(bvalid),
        .s_axi_bready(1'b1), .s_axi_araddr(26'b0), .s_axi_arvalid(1'b0), .s_axi_rready(1'b1),
        .busy(busy), .step_done(step_done), .broken(broken), .improved(improved), .found(found),
        .cost(cost)
    );
    // verilator lint_on PINMISSING
