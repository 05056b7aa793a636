#include "base/observer.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 3, 0))) static void
tell(void (*listener)(void *, const char *), void *context, const char *format, va_list arguments) {
    char message[1280];
    vsnprintf(message, sizeof message, format, arguments);
    if (listener)
        listener(context, message);
}

void observer_note(const Observer *observer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(observer->note, observer->context, format, arguments);
    va_end(arguments);
}

void observer_warn(const Observer *observer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(observer->warn, observer->context, format, arguments);
    va_end(arguments);
}
