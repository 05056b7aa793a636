#include "solver/replicas/elite.h"

#include "solver/constants.h"

#include <limits.h>
#include <math.h>
#include <string.h>

bool elite_init(Elite *elite, const Circuit *circuit, int room, Error *error) {
    *elite = (Elite){.room = room};
    for (int place = 0; place <= room; place++)
        if (!find_init(&elite->member[place], circuit, error))
            return false;
    return true;
}

void elite_free(Elite *elite) {
    for (int place = 0; place <= elite->room; place++)
        find_free(&elite->member[place]);
}

// Eight nodes at a time: the product sums their bytes in its top one.
static int distance(const Find *a, const Find *b, const Circuit *circuit) {
    int count = 0, node = 0;
    for (uint64_t first, second; node + 8 <= circuit->nodes; node += 8) {
        memcpy(&first, a->bits + node, sizeof first);
        memcpy(&second, b->bits + node, sizeof second);
        count += (int)((first ^ second) * UINT64_C(0x0101010101010101) >> 56);
    }
    for (; node < circuit->nodes; node++)
        count += a->bits[node] != b->bits[node];
    return count;
}

static void move_member(Elite *elite, int from, int to) {
    const Find moved = elite->member[from];
    for (const int step = from < to ? 1 : -1; from != to; from += step)
        elite->member[from] = elite->member[from + step];
    elite->member[to] = moved;
}

static int least_useful(const Elite *elite, const Circuit *circuit) {
    int apart[MAX_ELITE + 1]; // from the nearest better member
    for (int place = 1; place < elite->size; place++) {
        apart[place] = INT_MAX;
        for (int better = 0; better < place; better++) {
            const int count = distance(&elite->member[place], &elite->member[better], circuit);
            apart[place] = count < apart[place] ? count : apart[place];
        }
    }
    int least = 1;
    double most_blame = 0;
    for (int place = 1; place < elite->size; place++) {
        double blame = place;
        for (int other = 1; other < elite->size; other++)
            blame += CLOSENESS_WEIGHT * (apart[other] > apart[place]);
        if (blame > most_blame) {
            most_blame = blame;
            least = place;
        }
    }
    return least;
}

void elite_offer(Elite *elite, const Find *find, const Circuit *circuit) {
    int place = 0;
    while (place < elite->size && elite->member[place].cost < find->cost)
        place++;
    for (int same = place; same < elite->size && elite->member[same].cost == find->cost; same++)
        if (distance(&elite->member[same], find, circuit) == 0)
            return;
    find_copy(&elite->member[elite->size], find, circuit);
    move_member(elite, elite->size++, place); // ahead of its equals, to move along a plateau
    if (elite->size > elite->room) {
        move_member(elite, least_useful(elite, circuit), elite->room);
        elite->size--;
    }
}

const Find *elite_draw(const Elite *elite, double spread, Random *random) {
    const double draw = random_uniform(random) / spread;
    return &elite->member[draw < 1 ? (int)(elite->size * draw * sqrt(draw)) : 0];
}

int64_t elite_threshold(const Elite *elite) {
    return elite->size < elite->room ? NO_COST : elite->member[elite->size - 1].cost + 1;
}
