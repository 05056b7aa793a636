// Solves the problems of problems.h. Each is loaded while the one before it is searched, and each
// answer is taken by the interrupt. It prints, for each, whether it has a solution, its objective
// and its variables. Then it prints the driver's last code, again and again.
#include "mem.h"
#include "printer.h"
#include "soac_driver.h"
#include "soc.h"

typedef struct Change {
    const char *name; // NULL ends a problem
    int is_row;
    int64_t value;
} Change;

#include "problems.h" // PROBLEMS, CYCLES and CHANGES

#define WORDS_PER_ANSWER (3 + SOAC_MODEL_VARIABLES)
#define EXTERNAL_INTERRUPTS 0x800
#define INTERRUPTS 8

static soac_driver driver;
static volatile int answered;

static void print(int64_t word) {
    *(volatile uint32_t *)PRINTER = (uint32_t)word;
}

__attribute__((interrupt("machine"), aligned(4))) static void on_interrupt(void) {
    soac_driver_answer answer;
    if (soac_driver_take(&driver, &answer) != SOAC_DRIVER_OK)
        return;
    print(answer.has_solution);
    print(answer.objective);
    print(answer.objective >> 32);
    for (int32_t variable = 0; variable < SOAC_MODEL_VARIABLES; variable++) {
        int64_t value = 0;
        soac_driver_value(&answer, variable, &value);
        print(value);
    }
    answered++;
}

static soac_driver_code apply(const Change *change) {
#if SOAC_MODEL_SETS_SIDES
    if (change->is_row)
        return soac_driver_set_rhs(&driver, soac_driver_find_row(change->name), change->value);
#endif
#if SOAC_MODEL_SETS_COSTS
    if (!change->is_row)
        return soac_driver_set_cost(&driver, soac_driver_find_variable(change->name),
                                    change->value);
#endif
    return SOAC_DRIVER_NOT_OFFERED;
}

// A problem's changes end with its start.
static soac_driver_code solve_all(void) {
    const Change *change = CHANGES;
    for (int problem = 0; problem < PROBLEMS;) {
        const soac_driver_code code =
            change->name ? apply(change) : soac_driver_start(&driver, CYCLES, 1);
        if (code == SOAC_DRIVER_OK)
            problem += !change++->name;
        else if (code != SOAC_DRIVER_WAIT)
            return code;
    }
    while (answered < PROBLEMS)
        continue;
    return SOAC_DRIVER_OK;
}

int main(void) {
    const soac_driver_bus bus = {.context = (void *)SOAC_BASE};
    print(PROBLEMS * WORDS_PER_ANSWER + 1);
    soac_driver_code code = soac_driver_open(&driver, &bus);
    if (code == SOAC_DRIVER_OK) {
        __asm__ volatile("csrw mtvec, %0" : : "r"(on_interrupt));
        __asm__ volatile("csrw 0xbc0, %0" : : "r"(1 << SOAC_INTERRUPT)); // VexRiscv's mask
        __asm__ volatile("csrs mie, %0" : : "r"(EXTERNAL_INTERRUPTS));
        __asm__ volatile("csrs mstatus, %0" : : "r"(INTERRUPTS) : "memory");
        soac_driver_enable_interrupt(&driver, 1);
        code = solve_all();
    }
    __asm__ volatile("csrc mstatus, %0" : : "r"(INTERRUPTS) : "memory");
    for (;;)
        print(code);
}

// A simulated memory begins with zeros, and the firmware has no other data to begin with.
__asm__(".section .start, \"ax\"\n la sp, stack_top\n j main\n .text");
