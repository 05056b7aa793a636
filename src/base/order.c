#include "base/order.h"

#include <string.h>

Order order_new(int count, Pool *pool) {
    return (Order){count, POOL_NEW(pool, float, count), POOL_NEW(pool, Keyed, count),
                   POOL_NEW(pool, Keyed, count)};
}

// Falls as the number rises.
static uint32_t falling_bits(float number) {
    uint32_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits >> 31 ? bits : bits ^ INT32_MAX;
}

static void sort_by_byte(const Keyed *from, Keyed *to, int count, int shift) {
    int next[256 + 1] = {0};
    for (int at = 0; at < count; at++)
        next[(from[at].key >> shift & 255) + 1]++;
    for (int byte = 0; byte < 256; byte++)
        next[byte + 1] += next[byte];
    for (int at = 0; at < count; at++)
        to[next[from[at].key >> shift & 255]++] = from[at];
}

void order_sort(Order *order) {
    for (int index = 0; index < order->count; index++)
        order->sorted[index] = (Keyed){falling_bits(order->key[index]), index};
    for (int shift = 0; shift < 32; shift += 16) {
        sort_by_byte(order->sorted, order->spare, order->count, shift);
        sort_by_byte(order->spare, order->sorted, order->count, shift + 8);
    }
}
