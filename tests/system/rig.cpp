// A bus master and a stream's two ends around `rig`, as a library for rig.py.
#include "Vrig.h"

#include <cstdint>
#include <cstdlib>
#include <deque>

namespace {

constexpr int HUNG = 10000; // clocks

struct Beat {
    uint32_t data;
    bool is_last;
};

Vrig rig;
std::deque<Beat> to_send, received;
uint64_t clocks, refusals;
int idle_percent; // of the clocks, at each end of the stream

bool is_idle() {
    return rand() % 100 < idle_percent;
}

void tick() {
    if (!rig.s_axis_tvalid && !to_send.empty() && !is_idle()) {
        rig.s_axis_tvalid = 1;
        rig.s_axis_tdata = to_send.front().data;
        rig.s_axis_tlast = to_send.front().is_last;
    }
    rig.m_axis_tready = !is_idle();
    rig.aclk = 0;
    rig.eval();
    const bool is_sent = rig.s_axis_tvalid && rig.s_axis_tready;
    const bool is_written = rig.s_axi_awready, is_read = rig.s_axi_arready;
    if (rig.m_axis_tvalid && rig.m_axis_tready)
        received.push_back({rig.m_axis_tdata, rig.m_axis_tlast != 0});
    rig.aclk = 1;
    rig.eval();
    clocks++;
    if (is_sent) {
        to_send.pop_front();
        rig.s_axis_tvalid = 0;
    }
    if (is_written)
        rig.s_axi_awvalid = rig.s_axi_wvalid = 0;
    if (is_read)
        rig.s_axi_arvalid = 0;
}

// The answer is left waiting for a clock, so it has to stay.
void take_answer(const uint8_t &valid, uint8_t &ready, const uint8_t &response) {
    for (int waited = 0; !valid; waited++) {
        if (waited == HUNG)
            abort();
        tick();
    }
    tick();
    if (!valid)
        abort();
    refusals += response != 0;
    ready = 1;
    tick();
    ready = 0;
}

} // namespace

extern "C" {

void rig_run(int count) {
    while (count--)
        tick();
}

void rig_reset(int machine, int percent) {
    idle_percent = percent;
    to_send.clear();
    rig.aclk = rig.aresetn = rig.s_axis_tvalid = 0;
    rig.eval();
    rig.which = machine;
    rig_run(1);
    rig.aresetn = 1;
    rig.s_axi_wstrb = 15;
    received.clear();
    refusals = 0;
}

void rig_write(void *, uint32_t offset, uint32_t word) {
    rig.s_axi_awaddr = offset;
    rig.s_axi_wdata = word;
    rig.s_axi_awvalid = rig.s_axi_wvalid = 1;
    take_answer(rig.s_axi_bvalid, rig.s_axi_bready, rig.s_axi_bresp);
}

uint32_t rig_read(void *, uint32_t offset) {
    rig.s_axi_araddr = offset;
    rig.s_axi_arvalid = 1;
    take_answer(rig.s_axi_rvalid, rig.s_axi_rready, rig.s_axi_rresp);
    return rig.s_axi_rdata;
}

void rig_strobe(int bytes) {
    rig.s_axi_wstrb = bytes;
}

void rig_send(uint32_t word, int is_last) {
    to_send.push_back({word, is_last != 0});
}

// The next word, plus 2^32 if it ends a packet; -1 if none comes within so many clocks.
int64_t rig_receive(int patience) {
    while (received.empty() && patience--)
        tick();
    if (received.empty())
        return -1;
    const Beat beat = received.front();
    received.pop_front();
    return (int64_t)beat.is_last << 32 | beat.data;
}

int64_t rig_clocks() {
    return (int64_t)clocks;
}

int rig_refusals() {
    return (int)refusals;
}

int rig_irq() {
    return rig.irq;
}
}
