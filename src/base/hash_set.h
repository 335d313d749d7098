/* A set of 64-bit keys, and hashes that make such keys of anything else. For one thread at a time. */
#ifndef BASE_HASH_SET_H
#define BASE_HASH_SET_H

#include "base/bytes.h"

/* All zero is empty. */
struct hash_set {
    uint64_t *slots; /* open-addressed, with 0 for a free slot */
    size_t capacity; /* a power of two */
    size_t count;
    bool holds_zero;
};

/* Returns whether the key is new. Any key will do: they need not be well spread. */
bool hash_set_add(struct hash_set *set, uint64_t key);
bool hash_set_holds(const struct hash_set *set, uint64_t key);
/* Leaves it empty. */
void hash_set_free(struct hash_set *set);

/*
 * Among a million different inputs, two share a hash about once in 40 million runs, so a hash can stand for its input.
 * They are not proof against inputs made to collide, and may change between releases: store none.
 */
uint64_t hash_bytes(struct bytes bytes);
uint64_t hash_text(const char *text);
/* The hash of a sequence, from that of its beginning (or 0) and the next value. */
uint64_t hash_extend(uint64_t hash, uint64_t value);

#endif
