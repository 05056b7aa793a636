// cmocka, with the headers that it needs before it.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Unlike cmocka's assertions, these tell static analysis that a failed test goes no further.
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

// For a call that returns false or NULL and fills `error`, whose message is then shown.
#define REQUIRE_OK(call, error)                                                                    \
    do {                                                                                           \
        if (!(call)) {                                                                             \
            fail_msg("%s: %s", #call, (error).message);                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define ASSERT_CONTAINS(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part))                                                                   \
            fail_msg("\"%s\" is not in \"%s\"", part, text);                                       \
    } while (0)

// cmocka's own comparison is in single precision.
#define ASSERT_NEAR(value, expected) assert_near(#value, value, expected)

static inline void assert_near(const char *name, double value, double expected) {
    if (!(fabs(value - expected) <= 1e-12))
        fail_msg("%s is %.15g, not %.15g", name, value, expected);
}

#define TEST(name) static void name(void **cmocka_state __attribute__((unused)))
