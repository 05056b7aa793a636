// With any master that keeps AXI's rules, and any machine behind it, the slave keeps them too.
`default_nettype none

module prove_bus (
    input wire clk,

    input wire [25:0] awaddr,
    input wire        awvalid,
    input wire [31:0] wdata,
    input wire [ 3:0] wstrb,
    input wire        wvalid,
    input wire        bready,
    input wire [25:0] araddr,
    input wire        arvalid,
    input wire        rready,

    input wire [7:0] solution_bits,
    input wire [7:0] cost,
    input wire       is_stepping,
    input wire       improves,
    input wire       found
);
    reg reset = 1'b1;
    always @(posedge clk) reset <= 1'b0;

    wire awready, wready, bvalid, arready, rvalid, asks_write, reads, may_write, may_read, has_read;
    wire [1:0] bresp, rresp;
    wire [23:0] address;
    wire [31:0] rdata;
    wire [15:0] writes;
    soac_axi bus (
        .clk(clk), .reset(reset), .awaddr(awaddr), .awvalid(awvalid), .awready(awready),
        .wstrb(wstrb), .wvalid(wvalid), .wready(wready), .bresp(bresp), .bvalid(bvalid),
        .bready(bready), .araddr(araddr), .arvalid(arvalid), .arready(arready), .rresp(rresp),
        .rvalid(rvalid), .rready(rready), .address(address), .asks_write(asks_write), .reads(reads),
        .may_write(may_write), .may_read(may_read), .has_read(has_read)
    );
    soac_control #(.ENTRIES({32'd5, 32'd2, 32'd32}), .GATHER(8)) control (
        .clk(clk), .reset(reset), .address(address), .data(wdata), .asks_write(asks_write),
        .reads(reads), .may_write(may_write), .may_read(may_read), .has_read(has_read),
        .value(rdata), .writes(writes), .solution_bits(solution_bits), .is_stepping(is_stepping),
        .improves(improves), .is_latching(improves), .found(found), .cost(cost)
    );

    // What was offered and not taken in the last clock.
    reg aw_waits = 0, w_waits = 0, ar_waits = 0, b_waits = 0, r_waits = 0;
    reg [25:0] last_awaddr, last_araddr;
    reg [35:0] last_w;
    reg [33:0] last_r;
    reg [1:0] last_b;
    // Requests that are taken and not answered, and how long the slave has kept one waiting.
    reg owes_b = 0, owes_r = 0;
    reg [3:0] waited = 0;
    wire is_asked = (awvalid && wvalid) || arvalid || owes_b || owes_r;
    always @(posedge clk)
        if (!reset) begin
            {aw_waits, last_awaddr} <= {awvalid && !awready, awaddr};
            {w_waits, last_w} <= {wvalid && !wready, wstrb, wdata};
            {ar_waits, last_araddr} <= {arvalid && !arready, araddr};
            {b_waits, last_b} <= {bvalid && !bready, bresp};
            {r_waits, last_r} <= {rvalid && !rready, rresp, rdata};
            owes_b <= (awvalid && awready) || (owes_b && !(bvalid && bready));
            owes_r <= (arvalid && arready) || (owes_r && !(rvalid && rready));
            waited <= is_asked && !bvalid && !rvalid ? waited + 1 : 0;
        end

    always @* begin
        if (aw_waits) assume (awvalid && awaddr == last_awaddr);
        if (w_waits) assume (wvalid && {wstrb, wdata} == last_w);
        if (ar_waits) assume (arvalid && araddr == last_araddr);
        if (!reset) begin
            if (b_waits) assert (bvalid && bresp == last_b);
            if (r_waits) assert (rvalid && {rresp, rdata} == last_r);
            assert (bvalid == owes_b);
            assert ((rvalid || reads) == owes_r && !(rvalid && reads) && !(owes_b && owes_r));
            assert (awready == wready);
            if (awready) assert (awvalid && wvalid && address == awaddr[25:2] && !owes_b && !owes_r);
            if (arready) assert (arvalid && address == araddr[25:2] && !owes_b && !owes_r);
            if (writes != 0) assert (awready && &wstrb && bresp == 0);
            assert (waited <= 8);
        end
    end
endmodule

`default_nettype wire
