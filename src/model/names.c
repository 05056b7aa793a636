#include "model/names.h"

#include "base/grow.h"

#include <stdio.h>

enum {
    FIRST_SLOTS = 64,
    TEXT_BLOCK = 1 << 16,
    SUFFIX_SIZE = 16,
    SHORT_NAME = 8,  // bytes
    LENGTH_BITS = 4, // enough for one more than that
};

// Open addressing with linear probing, at most half full.
typedef struct NameSlot {
    union {
        uint64_t bytes;   // of a short name, which saves a cache miss
        const char *text; // of a longer one
    };
    uint32_t tag; // the hash, above the length of a short name; 0 in an empty slot
    int index;
} NameSlot;

// Together with the length, these tell a short name from every other.
static inline uint64_t short_bytes(Span name) {
    const unsigned char *bytes = (const unsigned char *)name.start;
    if (name.length < 4)
        return name.length ? bytes[0] << 16 | bytes[name.length / 2] << 8 | bytes[name.length - 1]
                           : 0;
    uint32_t first = 0, last = 0;
    memcpy(&first, bytes, sizeof first);
    memcpy(&last, bytes + name.length - sizeof last, sizeof last);
    return (uint64_t)first << 32 | last;
}

static inline uint64_t mixed(uint64_t bits) {
    bits *= 0x9e3779b97f4a7c15U;
    return (bits ^ bits >> 32) * 0xbf58476d1ce4e5b9U;
}

// All of a name's slot but its index, and the text of a long one.
static inline NameSlot key_of(Span name) {
    const uint32_t length = name.length <= SHORT_NAME ? (uint32_t)name.length + 1 : SHORT_NAME + 2;
    uint64_t hash = length;
    for (; name.length > SHORT_NAME; name = span_skip(name, SHORT_NAME))
        hash = mixed(hash ^ short_bytes((Span){name.start, SHORT_NAME}));
    const uint64_t bytes = short_bytes(name);
    return (NameSlot){.bytes = bytes,
                      .tag = (uint32_t)(mixed(hash ^ bytes) >> (32 + LENGTH_BITS)) << LENGTH_BITS |
                             length};
}

static size_t first_place(NameSlot key, size_t count) {
    return key.tag >> LENGTH_BITS & (count - 1);
}

int names_find(const Names *names, Span name) {
    if (!names->slots)
        return -1;
    const NameSlot key = key_of(name);
    const size_t count = names->slot_count;
    for (size_t i = first_place(key, count); names->slots[i].tag; i = (i + 1) & (count - 1)) {
        const NameSlot slot = names->slots[i];
        if (slot.tag == key.tag &&
            (name.length <= SHORT_NAME ? slot.bytes == key.bytes : span_equals(name, slot.text)))
            return slot.index;
    }
    return -1;
}

void names_prefetch(const Names *names, Span name) {
    if (!names->slots)
        return;
    const size_t first = first_place(key_of(name), names->slot_count);
    __builtin_prefetch(&names->slots[first]);
    __builtin_prefetch(&names->slots[first + 1]); // a search may run on into the next cache line
}

static void place(NameSlot *slots, size_t count, NameSlot slot) {
    size_t i = first_place(slot, count);
    while (slots[i].tag)
        i = (i + 1) & (count - 1);
    slots[i] = slot;
}

static bool reserve_slot(Names *names) {
    if (2 * names->slots_used < names->slot_count)
        return true;
    const size_t count = names->slot_count ? 2 * names->slot_count : FIRST_SLOTS;
    Pool table = {0};
    NameSlot *slots = POOL_NEW(&table, NameSlot, count);
    if (!slots)
        return false;
    for (size_t i = 0; i < names->slot_count; i++)
        if (names->slots[i].tag)
            place(slots, count, names->slots[i]);
    pool_free(&names->table);
    names->table = table;
    names->slots = slots;
    names->slot_count = count;
    return true;
}

static const char *keep_text(Names *names, Span name) {
    const size_t size = name.length + 1;
    if (size > names->spare_size) {
        const size_t block_size = size > TEXT_BLOCK ? size : TEXT_BLOCK;
        char *block = POOL_NEW(&names->text, char, block_size);
        if (!block)
            return NULL;
        names->spare = block;
        names->spare_size = block_size;
    }
    char *copy = names->spare;
    memcpy(copy, name.start, name.length);
    names->spare += size;
    names->spare_size -= size;
    return copy;
}

int names_add_unnamed(Names *names) {
    const char **grown =
        grow_array(names->name, &names->capacity, (size_t)names->count, sizeof *grown);
    if (!grown)
        return -1;
    names->name = grown;
    grown[names->count] = NULL;
    return names->count++;
}

bool names_set(Names *names, int index, Span name) {
    names->name[index] = reserve_slot(names) ? keep_text(names, name) : NULL;
    if (!names->name[index])
        return false;
    NameSlot slot = key_of(name);
    slot.index = index;
    if (name.length > SHORT_NAME)
        slot.text = names->name[index];
    place(names->slots, names->slot_count, slot);
    const unsigned initial = (unsigned char)names->name[index][0];
    names->initials[initial / 64] |= (uint64_t)1 << initial % 64;
    names->slots_used++;
    return true;
}

int names_add(Names *names, Span name) {
    const int index = names_add_unnamed(names);
    return index >= 0 && names_set(names, index, name) ? index : -1;
}

bool names_set_unique(Names *names, int index, Span stem) {
    if (names_find(names, stem) < 0)
        return names_set(names, index, stem);
    char *name = malloc(stem.length + SUFFIX_SIZE);
    if (!name)
        return false;
    memcpy(name, stem.start, stem.length);
    // Starting from the index, many equal stems do not all try the same suffixes.
    int suffix = index + 1;
    do {
        snprintf(name + stem.length, SUFFIX_SIZE, "_%d", suffix++);
    } while (names_find(names, span_of(name)) >= 0);
    const bool named = names_set(names, index, span_of(name));
    free(name);
    return named;
}

void names_free(Names *names) {
    pool_free(&names->text);
    free(names->name);
    pool_free(&names->table);
    *names = (Names){0};
}
