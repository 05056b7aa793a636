#include "report/markup.h"

#include "base/utf8.h"

#include <string.h>

void markup_text(FILE *stream, const char *text, int most) {
    for (int count = 0; *text && count < most; count++) {
        const int length = utf8_length(text);
        if (length == 0 || utf8_is_control(text))
            fputs(UTF8_REPLACEMENT, stream);
        else if (strchr("<>&\"'", *text))
            fprintf(stream, "&#%d;", *text);
        else
            fwrite(text, 1, (size_t)length, stream);
        text += length ? length : 1;
    }
    if (*text)
        fputs("&hellip;", stream);
}
