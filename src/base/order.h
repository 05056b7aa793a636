// Sorts by a key in linear time.
#pragma once

#include "base/pool.h"

#include <stdint.h>

typedef struct Keyed {
    uint32_t key;
    int index;
} Keyed;

typedef struct Order {
    int count;
    float *key;    // for the caller to fill
    Keyed *sorted; // the largest key first, and equal ones by index
    Keyed *spare;
} Order;

Order order_new(int count, Pool *pool); // check `pool->failed` afterwards
void order_sort(Order *order);
