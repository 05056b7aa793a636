#include "model/names.h"

#include "base/grow.h"

#include <stdint.h>
#include <stdio.h>

enum {
    FIRST_SLOTS = 64,
    TEXT_BLOCK = 1 << 16,
    SUFFIX_SIZE = 16,
    HEAD_BYTES = 7,
};

// Open addressing with linear probing, at most half full.
typedef struct NameSlot {
    const char *name; // NULL in an empty slot; kept here to save a cache miss
    uint64_t head;    // saves another, since most names are short
    uint32_t hash;
    int index;
} NameSlot;

// FNV-1a, with the well-mixed high half folded into the bits that choose a slot.
static uint32_t hash_of(Span name) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (unsigned char)name.start[i]) * 0x100000001b3U;
    return (uint32_t)((hash * 0x9e3779b97f4a7c15U) >> 32);
}

// The length and the first bytes, which tell a short name from every other.
static uint64_t head_of(Span name) {
    uint64_t head = name.length <= HEAD_BYTES ? name.length : HEAD_BYTES + 1;
    for (size_t i = 0; i < name.length && i < HEAD_BYTES; i++)
        head = head << 8 | (unsigned char)name.start[i];
    return head;
}

int names_find(const Names *names, Span name) {
    if (!names->slots)
        return -1;
    const uint32_t hash = hash_of(name);
    const uint64_t head = head_of(name);
    const size_t mask = names->slot_count - 1;
    for (size_t i = hash & mask; names->slots[i].name; i = (i + 1) & mask) {
        const NameSlot slot = names->slots[i];
        if (slot.hash == hash && slot.head == head &&
            (name.length <= HEAD_BYTES || span_equals(name, slot.name)))
            return slot.index;
    }
    return -1;
}

void names_prefetch(const Names *names, Span name) {
    if (names->slots)
        __builtin_prefetch(&names->slots[hash_of(name) & (names->slot_count - 1)]);
}

static void place(NameSlot *slots, size_t count, NameSlot slot) {
    size_t i = slot.hash & (count - 1);
    while (slots[i].name)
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
        if (names->slots[i].name)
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
    place(names->slots, names->slot_count,
          (NameSlot){names->name[index], head_of(name), hash_of(name), index});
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
