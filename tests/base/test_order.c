#include "base/order.h"
#include "base/random.h"
#include "support/testing.h"

TEST(the_largest_key_comes_first_and_equal_ones_by_index) {
    enum {
        COUNT = 5000
    };
    Pool pool = {0};
    Random random = {1};
    Order order = order_new(COUNT, &pool);
    REQUIRE(!pool.failed);
    for (int index = 0; index < COUNT; index++)
        order.key[index] = ldexpf((float)(random_below(&random, 99) - 49) / 7, index % 40 - 20);
    order.key[7] = INFINITY;
    order.key[8] = -INFINITY;
    order_sort(&order);
    for (int place = 1; place < COUNT; place++) {
        const int before = order.sorted[place - 1].index, after = order.sorted[place].index;
        assert_true(order.key[before] > order.key[after] ||
                    (order.key[before] == order.key[after] && before < after));
    }
    pool_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_largest_key_comes_first_and_equal_ones_by_index),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
