#include "files/archive/lha_early.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "files/archive/lha_tree.h"

#include <string.h>

enum {
    WINDOW_SIZE = 8192,
    LITERAL_COUNT = 256, /* the symbols after these are lengths of a copy; the last takes eight more bits */
    SHORTEST_COPY = 3,
    NEAR_BITS = 6, /* of a distance, which are stored plainly; the rest is a symbol */
    FAR_COUNT = WINDOW_SIZE >> NEAR_BITS,
    LONGEST_CODE = 16,
};

/* One of -lh3-'s canonical Huffman codes. */
struct code {
    int only_symbol; /* takes no bits; -1 if there are several */
    int counts[LONGEST_CODE + 1];
    uint16_t symbols[LHA_SYMBOL_LIMIT]; /* by length */
};

struct lha_early {
    lha_supplier *supply;
    void *context;
    uint8_t byte;
    int bits_left;
    bool is_damaged;

    bool adapts; /* -lh2- */
    struct lha_tree symbol_tree;
    struct lha_tree far_tree;
    struct code symbol_code;
    struct code far_code;
    uint16_t left_in_block;

    uint8_t window[WINDOW_SIZE];
    size_t position;
    size_t distance;
    int left_to_copy;
};

struct lha_early *lha_early_open(const char *method, lha_supplier *supply, void *context)
{
    if (strcmp(method, "-lh2-") != 0 && strcmp(method, "-lh3-") != 0)
        return NULL;
    struct lha_early *early = memory_allocate(1, sizeof *early);
    early->supply = supply;
    early->context = context;
    early->adapts = strcmp(method, "-lh2-") == 0;
    lha_tree_plant(&early->symbol_tree, LHA_SYMBOL_LIMIT);
    lha_tree_plant(&early->far_tree, 1);
    memset(early->window, ' ', sizeof early->window);
    return early;
}

static bool next_bit(void *context)
{
    struct lha_early *early = context;
    if (early->bits_left == 0) {
        early->is_damaged |= early->supply(&early->byte, 1, early->context) == 0;
        early->bits_left = 8;
    }
    return (early->byte >> --early->bits_left & 1) != 0;
}

static int next_bits(struct lha_early *early, int count)
{
    int value = 0;
    while (count-- > 0)
        value = value << 1 | next_bit(early);
    return value;
}

static struct code code_of(const uint8_t *lengths, int count)
{
    struct code code = {.only_symbol = -1};
    int used = 0;
    for (int length = 1; length <= LONGEST_CODE; length++)
        for (int symbol = 0; symbol < count; symbol++)
            if (lengths[symbol] == length) {
                code.counts[length]++;
                code.symbols[used++] = (uint16_t)symbol;
            }
    return code;
}

/* Three lengths of 1 cannot be, and so announce a lone symbol. */
static struct code read_code(struct lha_early *early, int count)
{
    const bool is_far = count == FAR_COUNT;
    uint8_t lengths[LHA_SYMBOL_LIMIT];
    for (int symbol = 0; symbol < count; symbol++) {
        lengths[symbol] = (uint8_t)(is_far || next_bit(early) ? next_bits(early, 4) + !is_far : 0);
        if (symbol == 2 && memcmp(lengths, "\1\1\1", 3) == 0)
            return (struct code){.only_symbol = min_int(next_bits(early, is_far ? 7 : 9), count - 1)};
    }
    return code_of(lengths, count);
}

static struct code usual_far_code(void)
{
    static const int longer_from[] = {1, 1, 3, 6, 13, 31, 78};
    uint8_t lengths[FAR_COUNT];
    memset(lengths, 2, sizeof lengths);
    for (int step = 0; step < COUNT_OF(longer_from); step++)
        for (int symbol = longer_from[step]; symbol < FAR_COUNT; symbol++)
            lengths[symbol]++;
    return code_of(lengths, FAR_COUNT);
}

static int decode(struct lha_early *early, const struct code *code)
{
    if (code->only_symbol >= 0)
        return code->only_symbol;
    int rank = 0; /* among the codes of this length */
    for (int length = 1, shorter = 0; length <= LONGEST_CODE; shorter += code->counts[length++]) {
        rank = 2 * rank + next_bit(early);
        if (rank < code->counts[length])
            return code->symbols[shorter + rank];
        rank -= code->counts[length];
    }
    early->is_damaged = true;
    return 0;
}

static int next_symbol(struct lha_early *early)
{
    if (early->adapts)
        return lha_tree_decode(&early->symbol_tree, next_bit, early);
    if (early->left_in_block == 0) {
        early->left_in_block = (uint16_t)next_bits(early, 16);
        early->symbol_code = read_code(early, LHA_SYMBOL_LIMIT);
        early->far_code = next_bit(early) ? read_code(early, FAR_COUNT) : usual_far_code();
    }
    early->left_in_block--;
    return decode(early, &early->symbol_code);
}

static int next_far_part(struct lha_early *early)
{
    if (!early->adapts)
        return decode(early, &early->far_code);
    /* The tree holds only the distances that the data so far makes possible. */
    struct lha_tree *tree = &early->far_tree;
    for (size_t leaves = (size_t)(tree->count + 1) / 2; leaves < FAR_COUNT && leaves << NEAR_BITS < early->position;
         leaves++)
        lha_tree_grow(tree);
    return lha_tree_decode(tree, next_bit, early);
}

static uint8_t next_byte(struct lha_early *early)
{
    if (early->left_to_copy == 0) {
        const int symbol = next_symbol(early);
        if (symbol < LITERAL_COUNT)
            return (uint8_t)symbol;
        early->left_to_copy =
            symbol - LITERAL_COUNT + SHORTEST_COPY + (symbol == LHA_SYMBOL_LIMIT - 1 ? next_bits(early, 8) : 0);
        early->distance = 1 + ((size_t)next_far_part(early) << NEAR_BITS);
        early->distance += (size_t)next_bits(early, NEAR_BITS);
    }
    early->left_to_copy--;
    return early->window[(early->position - early->distance) % WINDOW_SIZE];
}

size_t lha_early_unpack(struct lha_early *early, uint8_t *data, size_t size)
{
    for (size_t count = 0; count < size; count++) {
        data[count] = next_byte(early);
        if (early->is_damaged)
            return count;
        early->window[early->position++ % WINDOW_SIZE] = data[count];
    }
    return size;
}
