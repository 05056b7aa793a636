#include "digital/verilog/verilog_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define LINE_WIDTH 96
#define INDENT "        "
#define LONGEST_NAME 200
#define WORDS_PER_LINE 4

Literal verilog_signed(int64_t word, int bits) {
    Literal literal;
    snprintf(literal.text, sizeof literal.text, "%s%d'sd%lld", word < 0 ? "-" : "", bits,
             llabs(word));
    return literal;
}

Literal verilog_packed(Packed packed) {
    Literal literal;
    int length = snprintf(literal.text, sizeof literal.text, "%d'h", packed.bits);
    for (int digit = (packed.bits - 1) / 4; digit >= 0; digit--)
        literal.text[length++] = "0123456789abcdef"[packed.slice[digit / 8] >> digit % 8 * 4 & 15];
    literal.text[length] = '\0';
    return literal;
}

void verilog_declare(FILE *stream, const char *name, int number, int bits) {
    fprintf(stream, "    wire signed [%d:0] %s", bits - 1, name);
    if (number >= 0)
        fprintf(stream, "_%d", number);
}

void verilog_wire(FILE *stream, const char *name, int number, int bits) {
    verilog_declare(stream, name, number, bits);
    fputs(";\n", stream);
}

// Tools obey comments that hold words such as "synopsys translate_off", some of them anywhere in
// the comment, so no name keeps a blank; nor what could end a comment, continue it or call a macro.
static bool is_harmless(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= '0' && letter <= '9') || strchr("_.,:#+-=<>[]()", letter);
}

void verilog_comment(FILE *stream, const char *what, int number, const char *name) {
    fprintf(stream, number < 0 ? "// %s" : "    // %s", what);
    if (number >= 0)
        fprintf(stream, " %d", number);
    if (name) {
        fputs(": \"", stream);
        for (int at = 0; name[at] && at < LONGEST_NAME; at++)
            fputc(is_harmless(name[at]) ? name[at] : '?', stream);
        fputc('"', stream);
    }
    fputc('\n', stream);
}

static void add_override(Overrides *list, const char *name, const char *value) {
    const int width = (int)(strlen(name) + strlen(value) + strlen(" .(),"));
    if (list->count++)
        fputs(",", list->stream);
    if (list->column == 0 || list->column + width > LINE_WIDTH) {
        fprintf(list->stream, "%s" INDENT, list->line_end);
        list->column = (int)strlen(INDENT);
    } else {
        fputc(' ', list->stream);
    }
    fprintf(list->stream, ".%s(%s)", name, value);
    list->column += width;
}

void override_integer(Overrides *list, const char *name, int value) {
    char text[16];
    snprintf(text, sizeof text, "%d", value);
    add_override(list, name, text);
}

void override_word(Overrides *list, const char *name, int64_t word, int bits) {
    Packed packed = {0};
    pack(&packed, word, bits);
    add_override(list, name, verilog_packed(packed).text);
}

void override_words(Overrides *list, const char *name, const uint32_t *words, int count) {
    fprintf(list->stream, "%s\n" INDENT ".%s({", list->count++ ? "," : "", name);
    for (int at = count - 1; at >= 0; at--)
        fprintf(list->stream, "%s32'h%08x%s",
                (count - 1 - at) % WORDS_PER_LINE ? " " : "\n    " INDENT, words[at],
                at ? "," : "");
    fputs("\n" INDENT "})", list->stream);
    list->column = 0;
}

void override_precision(Overrides *list, const Precision *precision, const char *names) {
    for (int index = 0; index < PRECISION_COUNT; index++) {
        char name[16] = "";
        for (int at = 0; PRECISION_INFO[index].name[at]; at++)
            name[at] = (char)toupper(PRECISION_INFO[index].name[at]);
        if (strstr(names, name))
            override_integer(list, name, precision_get(precision, index));
    }
}
