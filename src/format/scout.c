#include "format/scout.h"

#include "format/word_bits.h"

enum {
    CACHED_NAMES = 20000, // about as many as the cache holds
    FREE_BYTES = 4 << 20, // a small model is read whatever the time, which then gives a result
    CHUNK = 64,           // bytes, with a bit for each
};

static uint64_t chunk_bits(const char *chunk) {
    uint64_t bits = 0;
    for (int at = 0; at < CHUNK; at += 8)
        bits |= word_bits(eight_bytes(chunk + at)) << at;
    return bits;
}

static void fetch_name(const Builder *builder, Span word) {
    if (word.start[word.length - 1] == ':') // a row's label
        word.length--;
    if (names_may_hold(&builder->row_names, word))
        names_prefetch(&builder->row_names, word);
    if (names_may_hold(&builder->column_names, word))
        names_prefetch(&builder->column_names, word);
}

// A look-up among many names waits on memory for longer than a line takes to parse. Here many wait
// at once.
static void fetch_names(const Builder *builder, Span block) {
    const char *start = NULL; // of the word that is open
    for (const char *chunk = block.start; span_end(block) - chunk >= CHUNK; chunk += CHUNK) {
        const uint64_t bits = chunk_bits(chunk), before = bits << 1 | (start != NULL);
        uint64_t starts = bits & ~before;
        for (uint64_t ends = before & ~bits; ends; ends &= ends - 1) {
            if (!start) {
                start = chunk + __builtin_ctzll(starts);
                starts &= starts - 1;
            }
            fetch_name(builder, span_between(start, chunk + __builtin_ctzll(ends)));
            start = NULL;
        }
        if (starts)
            start = chunk + __builtin_ctzll(starts);
    }
}

static bool see_block(void *context, Span block, Error *error) {
    Parser *parser = context;
    const Deadline *deadline = parser->options.deadline;
    parser->bytes_seen += block.length;
    if (deadline && parser->bytes_seen > FREE_BYTES && deadline_passed(*deadline))
        return FAIL(error, ERROR_STOPPED, "%s while the model was being read",
                    deadline_cancelled(*deadline) ? "interrupted" : "the time ran out");
    if (parser->builder.row_names.count + parser->builder.column_names.count > CACHED_NAMES)
        fetch_names(&parser->builder, block);
    return true;
}

void scout_attach(Parser *parser) {
    text_watch(parser->text, see_block, parser);
}
