/* A freestanding C99 driver for soac_peripheral: no heap, no C library, no floating point.
 * Compile soac_driver.c and soac_model.c. docs/system.md in soac's manual describes it.
 *
 * Variables and rows are numbered as in the model, from 0. Costs, sides and objectives are
 * integers in the model's units, times a power of ten that soac_model.h states.
 *
 * An interrupt handler may call soac_driver_take and soac_driver_value while other code sets and
 * starts the next problem. A call that is refused changes nothing. */
#ifndef SOAC_DRIVER_H
#define SOAC_DRIVER_H

#include "soac_model.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum soac_driver_code {
    SOAC_DRIVER_OK,
    SOAC_DRIVER_WAIT,          /* the last problem is still queued, or there is no answer yet */
    SOAC_DRIVER_NO_SUCH,       /* variable or row */
    SOAC_DRIVER_OUT_OF_RANGE,  /* of what the machine was built for */
    SOAC_DRIVER_INEXACT,       /* between two of the values that the machine can hold */
    SOAC_DRIVER_NOT_OFFERED,   /* for this variable, row or machine */
    SOAC_DRIVER_WRONG_MACHINE, /* what answers on the bus was not built with this driver */
    SOAC_DRIVER_NO_SOLUTION    /* in this answer */
} soac_driver_code;

/* Offsets count bytes. If `read` is null, `context` is the peripheral's address instead. */
typedef struct soac_driver_bus {
    uint32_t (*read)(void *context, uint32_t offset);
    void (*write)(void *context, uint32_t offset, uint32_t word);
    void *context;
} soac_driver_bus;

/* Its members are the driver's own. */
typedef struct soac_driver {
    soac_driver_bus bus;
    uint32_t features, options, started;
    int64_t constant, constant_of[4]; /* the objective with no node set; of those under way */
    int32_t cost[SOAC_MODEL_VARIABLES + 1];
} soac_driver;

typedef struct soac_driver_answer {
    uint16_t number;        /* of its problem, counted from 0 at soac_driver_open */
    uint8_t has_solution;   /* one that meets every row */
    uint8_t is_fallback;    /* the machine found nothing as good */
    uint8_t fallback_broke; /* a row, and so was not used */
    uint8_t was_refused;    /* the machine did not take the problem */
    uint32_t found_at;      /* the clock cycle of the search that found it */
    int64_t cost;           /* in the machine's units, always minimised */
#if SOAC_MODEL_GIVES_OBJECTIVE
    int64_t objective; /* times 10^SOAC_MODEL_COST_DECIMALS */
#endif
    uint32_t bits[SOAC_MODEL_WORDS];
} soac_driver_answer;

/* Resets the peripheral, and loads the model as it was compiled. */
soac_driver_code soac_driver_open(soac_driver *driver, const soac_driver_bus *bus);

int32_t soac_driver_find_variable(const char *name); /* -1 if there is none */
int32_t soac_driver_find_row(const char *name);

/* What is set holds for the next problem and all later ones. */
#if SOAC_MODEL_SETS_COSTS
soac_driver_code soac_driver_set_cost(soac_driver *driver, int32_t variable, int64_t cost);
#else
#define soac_driver_set_cost(...) costs_cannot_be_set__soac_model_h_says_why
#endif

#if SOAC_MODEL_SETS_SIDES
soac_driver_code soac_driver_set_rhs(soac_driver *driver, int32_t row, int64_t side);
/* For a row with two sides. */
soac_driver_code soac_driver_set_range(soac_driver *driver, int32_t row, int64_t lower,
                                       int64_t upper);
#else
#define soac_driver_set_rhs(...) sides_cannot_be_set__soac_model_h_says_why
#define soac_driver_set_range(...) sides_cannot_be_set__soac_model_h_says_why
#endif

/* A fallback, from a value for each variable or from an earlier answer; null for none. The
 * hardware checks it against each problem, and answers with it if it finds nothing as good. */
#if SOAC_MODEL_ENCODES
soac_driver_code soac_driver_set_fallback(soac_driver *driver, const int64_t *values);
#else
#define soac_driver_set_fallback(...) values_cannot_be_encoded__soac_model_h_says_why
#endif
soac_driver_code soac_driver_fall_back_on(soac_driver *driver, const soac_driver_answer *answer);

/* Queues the problem, to be searched for so many clock cycles. The seed is as for `soac sim`. */
soac_driver_code soac_driver_start(soac_driver *driver, uint32_t cycles, uint64_t seed);
#if SOAC_MODEL_STARTS_WARM
soac_driver_code soac_driver_start_warm(soac_driver *driver, uint32_t cycles, uint64_t seed);
#else
#define soac_driver_start_warm(...) a_lean_machine_always_starts_cold
#endif

/* Ends the search of the oldest problem whose answer is not yet there. It still gives one. */
void soac_driver_stop(soac_driver *driver);

void soac_driver_enable_interrupt(soac_driver *driver, int is_enabled);

/* Takes the oldest answer, which also acknowledges the interrupt. To poll, repeat it. */
soac_driver_code soac_driver_take(soac_driver *driver, soac_driver_answer *answer);
soac_driver_code soac_driver_value(const soac_driver_answer *answer, int32_t variable,
                                   int64_t *value);

#ifdef __cplusplus
}
#endif

#endif
