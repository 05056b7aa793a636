// Writing to a descriptor whose reader may have gone.
#pragma once

#include <sys/types.h>

// As write(2), but a closed pipe gives only EPIPE, whatever the program does with SIGPIPE.
ssize_t pipe_write(int descriptor, const void *bytes, size_t size);
