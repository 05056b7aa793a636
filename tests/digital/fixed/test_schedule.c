#include "digital/fixed/schedule.h"

#include "support/digital_rigs.h"
#include "support/instances.h"
#include "support/testing.h"

// Replays one half as the lanes would, and sees every terminal read once, from the right word.
static void assert_half(const Datapath *datapath, const Crossbar *terminals, int rows, int first,
                        int end) {
    const int lanes = datapath->hardware.lanes;
    bool *is_seen = calloc((size_t)terminals->start[rows] + 1, sizeof *is_seen);
    REQUIRE(is_seen);
    for (int lane = 0; lane < lanes; lane++) {
        int row = lane, taken = 0;
        for (int time = first; time < end; time++) {
            const Slot *all = &datapath->schedule.slot[time * lanes], *slot = all + lane;
            if (slot->terminal >= 0) {
                REQUIRE(row < rows);
                assert_in_range(slot->terminal, terminals->start[row],
                                terminals->start[row + 1] - 1);
                assert_int_equal(all[slot->source].address * lanes + slot->source,
                                 terminals->other[slot->terminal]);
                assert_false(is_seen[slot->terminal]);
                is_seen[slot->terminal] = true;
                taken++;
            }
            if (slot->is_last) {
                REQUIRE(row < rows);
                assert_int_equal(taken, terminals->start[row + 1] - terminals->start[row]);
                taken = 0;
                row += lanes;
            }
        }
        assert_true(row >= rows);
    }
    free(is_seen);
}

// Returns the cycles of a step.
static int assert_schedule(const Rig *rig, int lanes) {
    Datapath *datapath = datapath_on(rig, stream_of(lanes, MULTIPLIERS_ALL));
    const Schedule schedule = datapath->schedule;
    assert_half(datapath, &rig->circuit->by_gate, rig->circuit->gates, 0, schedule.turn);
    assert_half(datapath, &rig->circuit->by_node, rig->circuit->nodes, schedule.turn,
                schedule.slots);
    assert_int_equal(schedule.cycles, schedule.slots);
    datapath_free(datapath);
    return schedule.cycles;
}

TEST(every_terminal_is_read_once_and_no_memory_is_asked_for_two_words) {
    for (int round = 0; round < EDGE_RIGS + 10; round++) {
        Rig *rig =
            round < EDGE_RIGS ? edge_rig(round) : rig_random((uint64_t)round, 9 * round, 50, 9);
        for (int lanes = 1; lanes <= MOST_LANES; lanes *= 2)
            assert_schedule(rig, lanes);
        rig_free(rig);
    }
}

TEST(lanes_are_kept_busy_on_large_models) {
    static const char *const names[] = {"paper/ramos3.mps.gz", "paper/f2000.mps.gz"};
    for (int k = 0; k < 2; k++) {
        Rig *rig = rig_from_instance(names[k]);
        const Circuit *circuit = rig->circuit;
        const double work = 2.0 * circuit->terminals + circuit->gates + circuit->nodes;
        for (int lanes = 1; lanes <= MOST_LANES; lanes *= 2)
            assert_in_range(assert_schedule(rig, lanes), 1, (int)(1.3 * work / lanes));
        rig_free(rig);
    }
}

// Replays a wide stream's ports, and returns the cycles of a step.
static int assert_wide_schedule(const Rig *rig, int lanes) {
    Datapath *datapath = datapath_on(rig, wide_of(lanes));
    const Schedule schedule = datapath->schedule;
    const Circuit *circuit = rig->circuit;
    const int ports = lanes * wide_ports(lanes);
    Pool pool = {0};
    bool *is_seen = POOL_NEW(&pool, bool, circuit->terminals);
    int *taken = POOL_NEW(&pool, int, circuit->gates);
    REQUIRE(!pool.failed);
    int ended[MOST_LANES] = {0};
    for (int time = 0; time < schedule.slots; time++) {
        const Slot *all = &schedule.slot[time * ports];
        for (int port = 0; port < ports; port++) {
            const Slot *slot = all + port;
            if (slot->terminal < 0)
                continue;
            const int row = ended[slot->source] * lanes + slot->source;
            REQUIRE(row < circuit->gates);
            assert_in_range(slot->terminal, circuit->by_gate.start[row],
                            circuit->by_gate.start[row + 1] - 1);
            assert_int_equal(slot->address * lanes + port / wide_ports(lanes),
                             circuit->by_gate.other[slot->terminal]);
            assert_false(is_seen[slot->terminal]);
            is_seen[slot->terminal] = true;
            taken[row]++;
            for (int age = 1; age <= 3 && age <= time; age++) { // while that node's sum is away
                const Slot *earlier = slot - age * ports;
                assert_true(earlier->terminal < 0 || earlier->address != slot->address);
            }
        }
        for (int lane = 0; lane < lanes; lane++)
            ended[lane] += all[lane * wide_ports(lanes)].is_last;
    }
    for (int row = 0; row < circuit->gates; row++) {
        assert_int_equal(taken[row], gate_length(circuit, row));
        assert_int_equal(ended[row % lanes], (circuit->gates - row % lanes + lanes - 1) / lanes);
    }
    pool_free(&pool);
    datapath_free(datapath);
    return schedule.cycles;
}

TEST(a_wide_stream_carries_every_terminal_once_within_its_row) {
    for (int round = 0; round < EDGE_RIGS + 11; round++) {
        Rig *rig = round < EDGE_RIGS        ? edge_rig(round)
                   : round == EDGE_RIGS     ? lopsided_rig(10000, 6000)
                   : round == EDGE_RIGS + 1 ? lopsided_rig(1000, 600) // fills short queues
                                            : rig_random((uint64_t)round, 3 * round, 50, 9);
        for (int lanes = 1; lanes <= (round == EDGE_RIGS ? WIDE_ROOMY_LANES : MOST_LANES);
             lanes *= 2)
            assert_wide_schedule(rig, lanes);
        rig_free(rig);
    }
}

TEST(a_wide_stream_keeps_its_cells_or_its_ports_busy_on_large_models) {
    static const char *const names[] = {"paper/ramos3.mps.gz", "paper/f2000.mps.gz"};
    for (int k = 0; k < 2; k++) {
        Rig *rig = rig_from_instance(names[k]);
        const Circuit *circuit = rig->circuit;
        const double work =
            fmax(circuit->gates, (double)circuit->terminals / WIDE_MOST_PORTS) + circuit->nodes;
        for (int lanes = 1; lanes <= 4; lanes *= 2)
            assert_in_range(assert_wide_schedule(rig, lanes), 1, (int)(1.15 * work / lanes));
        assert_true(assert_wide_schedule(rig, 8) < 0.66 * assert_wide_schedule(rig, 4));
        rig_free(rig);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_terminal_is_read_once_and_no_memory_is_asked_for_two_words),
        cmocka_unit_test(lanes_are_kept_busy_on_large_models),
        cmocka_unit_test(a_wide_stream_carries_every_terminal_once_within_its_row),
        cmocka_unit_test(a_wide_stream_keeps_its_cells_or_its_ports_busy_on_large_models),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
