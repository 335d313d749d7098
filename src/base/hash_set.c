#include "base/hash_set.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

/* One to one, and every bit of the result depends on every bit of the value. */
static uint64_t scramble(uint64_t value)
{
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    value = (value + 1) * golden_ratio;
    value = (value ^ value >> 32) * golden_ratio;
    return value ^ value >> 29;
}

uint64_t hash_extend(uint64_t hash, uint64_t value)
{
    return scramble(scramble(hash) ^ value);
}

uint64_t hash_bytes(struct bytes bytes)
{
    uint64_t hash = bytes.size;
    size_t offset = 0;
    for (uint64_t word; bytes.size - offset >= sizeof word; offset += sizeof word) {
        memcpy(&word, bytes.data + offset, sizeof word);
        hash = hash_extend(hash, word);
    }
    return hash_extend(hash, (uint64_t)bytes_u32(bytes, offset) << 32 | bytes_u32(bytes, offset + 4));
}

uint64_t hash_text(const char *text)
{
    return hash_bytes((struct bytes){(const uint8_t *)text, strlen(text)});
}

/* The slot that holds the key, or else the free one where it belongs. */
static size_t find_slot(const struct hash_set *set, uint64_t key)
{
    size_t slot = (size_t)scramble(key) & (set->capacity - 1);
    while (set->slots[slot] != 0 && set->slots[slot] != key)
        slot = (slot + 1) & (set->capacity - 1);
    return slot;
}

static void grow(struct hash_set *set)
{
    const struct hash_set old = *set;
    set->capacity = old.capacity > 0 ? 2 * old.capacity : FIRST_CAPACITY;
    set->slots = memory_allocate(set->capacity, sizeof *set->slots);
    for (size_t slot = 0; slot < old.capacity; slot++)
        if (old.slots[slot] != 0)
            set->slots[find_slot(set, old.slots[slot])] = old.slots[slot];
    free(old.slots);
}

bool hash_set_add(struct hash_set *set, uint64_t key)
{
    if (hash_set_holds(set, key))
        return false;
    if (2 * set->count >= set->capacity)
        grow(set);
    if (key == 0)
        set->holds_zero = true;
    else
        set->slots[find_slot(set, key)] = key;
    set->count++;
    return true;
}

bool hash_set_holds(const struct hash_set *set, uint64_t key)
{
    if (key == 0)
        return set->holds_zero;
    return set->capacity > 0 && set->slots[find_slot(set, key)] == key;
}

void hash_set_free(struct hash_set *set)
{
    free(set->slots);
    *set = (struct hash_set){0};
}
