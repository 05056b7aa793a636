#include "emit/verilog_text.h"

#include <stdlib.h>
#include <string.h>

#define LINE_WIDTH 96
#define INDENT "        "
#define TERMS_PER_LINE 3
#define LONGEST_NAME 200

typedef struct Literal {
    char text[40];
} Literal;

static Literal literal_of(int64_t word, int bits, bool is_signed) {
    Literal literal;
    snprintf(literal.text, sizeof literal.text, "%s%d'%sd%lld", word < 0 ? "-" : "", bits,
             is_signed ? "s" : "", llabs(word));
    return literal;
}

static void declare(FILE *stream, const char *name, int number, WordFormat format) {
    fprintf(stream, "    wire signed [%d:0] %s", format.bits - 1, name);
    if (number >= 0)
        fprintf(stream, "_%d", number);
}

void verilog_wire(FILE *stream, const char *name, int number, WordFormat format) {
    declare(stream, name, number, format);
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

static int64_t factor_of(const Terms *terms, int k) {
    const int64_t factor = terms->factor ? terms->factor[k] : 1;
    return terms->is_subtracted ? -factor : factor;
}

// Synthesis is slow to find low bits that are always 0, so they are taken out of the sum.
static int common_zeros(int64_t constant, const Terms *terms) {
    int64_t bits = constant;
    for (int k = terms->first; k < terms->end; k++)
        bits |= factor_of(terms, k);
    return bits ? __builtin_ctzll((uint64_t)bits) : 0;
}

void verilog_sum(FILE *stream, const char *name, int number, WordFormat format, int64_t constant,
                 Terms terms) {
    const int zeros = common_zeros(constant, &terms);
    declare(stream, name, number, format);
    fprintf(stream, " = %s%s", zeros ? "(" : "",
            literal_of(constant >> zeros, format.bits, terms.is_signed).text);
    int written = 0;
    for (int k = terms.first; k < terms.end; k++) {
        const int64_t factor = factor_of(&terms, k) >> zeros;
        if (factor != 0)
            fprintf(stream, "%s%c %s * %s_%d", written++ % TERMS_PER_LINE ? " " : "\n" INDENT,
                    factor < 0 ? '-' : '+',
                    literal_of(llabs(factor), format.bits, terms.is_signed).text, terms.input,
                    terms.number ? terms.number[k] : k);
    }
    if (zeros)
        fprintf(stream, ") << %d", zeros);
    fputs(";\n", stream);
}

static void add_override(Overrides *list, const char *name, const char *suffix, const char *value) {
    const int width = (int)(strlen(name) + strlen(suffix) + strlen(value) + strlen(" .(),"));
    if (list->count++)
        fputs(",", list->stream);
    if (list->column == 0 || list->column + width > LINE_WIDTH) {
        fprintf(list->stream, "%s" INDENT, list->line_end);
        list->column = (int)strlen(INDENT);
    } else {
        fputc(' ', list->stream);
    }
    fprintf(list->stream, ".%s%s(%s)", name, suffix, value);
    list->column += width;
}

static void add_integer(Overrides *list, const char *name, const char *suffix, int value) {
    char text[16];
    snprintf(text, sizeof text, "%d", value);
    add_override(list, name, suffix, text);
}

void override_integer(Overrides *list, const char *name, int value) {
    add_integer(list, name, "", value);
}

void override_word(Overrides *list, const char *name, int64_t word, WordFormat format) {
    add_override(list, name, "", literal_of(word, format.bits, true).text);
}

void override_unsigned(Overrides *list, const char *name, int value, int bits) {
    add_override(list, name, "", literal_of(value, bits, false).text);
}

void override_gain(Overrides *list, const char *name, Gain gain) {
    add_integer(list, name, "_GAIN", gain.mantissa);
    add_integer(list, name, "_SHIFT", gain.shift);
}

void override_bits(Overrides *list, const char *name, WordFormat format) {
    add_integer(list, name, "_BITS", format.bits);
}

void override_format(Overrides *list, const char *name, WordFormat format) {
    override_bits(list, name, format);
    add_integer(list, name, "_FRACTION", format.fraction);
}
