#include "digital/fpga/link.h"
#include "support/testing.h"

#include <fcntl.h>
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct serial_struct adapter = {.flags = ASYNC_SKIP_TEST};

// Takes the place of the C library's, so that a pseudo-terminal answers as a USB adapter does.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): those names are reserved
int ioctl(int descriptor, unsigned long request, ...) {
    (void)descriptor;
    va_list arguments;
    va_start(arguments, request);
    struct serial_struct *serial = va_arg(arguments, void *);
    va_end(arguments);
    if (request == TIOCGSERIAL)
        *serial = adapter;
    else if (request == TIOCSSERIAL)
        adapter = *serial;
    else
        return -1;
    return 0;
}

TEST(a_port_is_asked_for_low_latency_and_keeps_its_other_flags) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    char path[64];
    REQUIRE(terminal >= 0 && unlockpt(terminal) == 0 &&
            ptsname_r(terminal, path, sizeof path) == 0);
    Link link;
    Error error;
    REQUIRE_OK(link_open(&link, path, &error), error);
    assert_int_equal(adapter.flags, ASYNC_SKIP_TEST | ASYNC_LOW_LATENCY);
    link_close(&link);
    close(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_port_is_asked_for_low_latency_and_keeps_its_other_flags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
