#include "files/archive/lha_legacy.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdbool.h>
#include <string.h>

enum { LHA_SYMBOL_LIMIT = 286 };

struct lha_node {
    int32_t weight;
    int16_t below; /* the lighter of its two children, which follows the heavier; for a leaf, ~symbol */
};

/* The adaptive Huffman tree of -lh2-, which changes after every symbol. Nodes are by falling weight, the root first. */
struct lha_tree {
    int count;
    struct lha_node nodes[2 * LHA_SYMBOL_LIMIT];
    int16_t parents[2 * LHA_SYMBOL_LIMIT];
    int32_t total; /* all weights are halved when this reaches a limit */
};

enum { TOTAL_LIMIT = 0x8000 };

static void adopt_children(struct lha_tree *tree, int node)
{
    const int below = tree->nodes[node].below;
    if (below > 0)
        tree->parents[below] = tree->parents[below - 1] = (int16_t)node;
}

static struct lha_node join_pair(const struct lha_tree *tree, int lighter)
{
    return (struct lha_node){tree->nodes[lighter].weight + tree->nodes[lighter - 1].weight, (int16_t)lighter};
}

/* With the symbols from 0, all equally likely. */
static void tree_init(struct lha_tree *tree, int symbol_count)
{
    /* A lone leaf has not been counted yet. */
    *tree = (struct lha_tree){.count = 2 * symbol_count - 1, .total = symbol_count > 1 ? symbol_count : 0};
    for (int symbol = 0; symbol < symbol_count; symbol++)
        tree->nodes[tree->count - 1 - symbol] = (struct lha_node){1, (int16_t)~symbol};
    for (int node = symbol_count - 2; node >= 0; node--) {
        tree->nodes[node] = join_pair(tree, 2 * node + 2);
        adopt_children(tree, node);
    }
}

/* Builds it anew from the light end. A leaf counts as lighter than a branch of its weight. */
static void halve(struct lha_tree *tree)
{
    struct lha_node leaves[LHA_SYMBOL_LIMIT];
    int left = 0;
    for (int node = 0; node < tree->count; node++)
        if (tree->nodes[node].below < 0)
            leaves[left++] = (struct lha_node){(tree->nodes[node].weight + 1) / 2, tree->nodes[node].below};
    for (int node = tree->count - 1, pair = node; node >= 0; node--) {
        const bool has_pair = pair - 1 > node;
        if (left > 0 && (!has_pair || leaves[left - 1].weight <= join_pair(tree, pair).weight)) {
            tree->nodes[node] = leaves[--left];
        } else {
            tree->nodes[node] = join_pair(tree, pair);
            pair -= 2;
        }
        adopt_children(tree, node);
    }
    tree->total = tree->nodes[0].weight;
}

static int find_leaf(const struct lha_tree *tree, int below)
{
    int node = 0;
    while (node < tree->count - 1 && tree->nodes[node].below != below)
        node++;
    return node;
}

/* Each node on the way up first changes places with the first of its weight, which keeps them in order. */
static void count_leaf(struct lha_tree *tree, int node)
{
    if (tree->total == TOTAL_LIMIT) {
        const int below = tree->nodes[node].below;
        halve(tree);
        node = find_leaf(tree, below);
    }
    tree->total++;
    while (node != 0) {
        const struct lha_node moved = tree->nodes[node];
        int first = node;
        while (first > 1 && tree->nodes[first - 1].weight == moved.weight)
            first--;
        tree->nodes[node] = tree->nodes[first];
        tree->nodes[first] = (struct lha_node){moved.weight + 1, moved.below};
        adopt_children(tree, node);
        adopt_children(tree, first);
        node = tree->parents[first];
    }
}

/* Gives the next symbol a leaf. */
static void tree_add_symbol(struct lha_tree *tree)
{
    const int last = tree->count - 1;
    tree->nodes[last + 1] = tree->nodes[last];
    tree->nodes[last + 2] = (struct lha_node){0, (int16_t) ~(last / 2 + 1)};
    tree->nodes[last].below = (int16_t)(last + 2);
    tree->count += 2;
    adopt_children(tree, last);
    count_leaf(tree, last + 2);
}

static int tree_decode(struct lha_tree *tree, bool (*next_bit)(void *context), void *context)
{
    int node = 0;
    while (tree->nodes[node].below > 0)
        node = tree->nodes[node].below - next_bit(context);
    const int symbol = ~tree->nodes[node].below;
    count_leaf(tree, node);
    return symbol;
}

enum {
    WINDOW_SIZE = 8192,
    LITERAL_COUNT = 256, /* the symbols after these are lengths of a copy; the last takes eight more bits */
    SHORTEST_COPY = 3,
    NEAR_BITS = 6, /* of a distance, which are stored plainly; the rest is a symbol */
    FAR_COUNT = WINDOW_SIZE >> NEAR_BITS,
    LONGEST_CODE = 16,
};

/* One of -lh3-'s canonical Huffman codes. */
struct lha_code {
    int only_symbol; /* takes no bits; -1 if there are several */
    int counts[LONGEST_CODE + 1];
    uint16_t symbols[LHA_SYMBOL_LIMIT]; /* by length */
};

struct lha_legacy {
    lha_supplier *supply;
    void *context;
    uint8_t byte;
    int bits_left;
    bool is_damaged;

    bool adapts; /* -lh2- */
    struct lha_tree symbol_tree;
    struct lha_tree far_tree;
    struct lha_code symbol_code;
    struct lha_code far_code;
    uint16_t left_in_block;

    uint8_t window[WINDOW_SIZE];
    size_t position;
    size_t distance;
    int left_to_copy;
};

struct lha_legacy *lha_legacy_open(const char *method, lha_supplier *supply, void *context)
{
    if (strcmp(method, "-lh2-") != 0 && strcmp(method, "-lh3-") != 0)
        return NULL;
    struct lha_legacy *legacy = memory_allocate(1, sizeof *legacy);
    legacy->supply = supply;
    legacy->context = context;
    legacy->adapts = strcmp(method, "-lh2-") == 0;
    tree_init(&legacy->symbol_tree, LHA_SYMBOL_LIMIT);
    tree_init(&legacy->far_tree, 1);
    memset(legacy->window, ' ', sizeof legacy->window);
    return legacy;
}

static bool next_bit(void *context)
{
    struct lha_legacy *legacy = context;
    if (legacy->bits_left == 0) {
        legacy->is_damaged |= legacy->supply(&legacy->byte, 1, legacy->context) == 0;
        legacy->bits_left = 8;
    }
    return (legacy->byte >> --legacy->bits_left & 1) != 0;
}

static int next_bits(struct lha_legacy *legacy, int count)
{
    int value = 0;
    while (count-- > 0)
        value = value << 1 | next_bit(legacy);
    return value;
}

static struct lha_code code_of(const uint8_t *lengths, int count)
{
    struct lha_code code = {.only_symbol = -1};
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
static struct lha_code read_code(struct lha_legacy *legacy, int count)
{
    const bool is_far = count == FAR_COUNT;
    uint8_t lengths[LHA_SYMBOL_LIMIT];
    for (int symbol = 0; symbol < count; symbol++) {
        lengths[symbol] = (uint8_t)(is_far || next_bit(legacy) ? next_bits(legacy, 4) + !is_far : 0);
        if (symbol == 2 && memcmp(lengths, "\1\1\1", 3) == 0)
            return (struct lha_code){.only_symbol = min_int(next_bits(legacy, is_far ? 7 : 9), count - 1)};
    }
    return code_of(lengths, count);
}

static struct lha_code usual_far_code(void)
{
    static const int longer_from[] = {1, 1, 3, 6, 13, 31, 78};
    uint8_t lengths[FAR_COUNT];
    memset(lengths, 2, sizeof lengths);
    for (int step = 0; step < COUNT_OF(longer_from); step++)
        for (int symbol = longer_from[step]; symbol < FAR_COUNT; symbol++)
            lengths[symbol]++;
    return code_of(lengths, FAR_COUNT);
}

static int decode(struct lha_legacy *legacy, const struct lha_code *code)
{
    if (code->only_symbol >= 0)
        return code->only_symbol;
    int rank = 0; /* among the codes of this length */
    for (int length = 1, shorter = 0; length <= LONGEST_CODE; shorter += code->counts[length++]) {
        rank = 2 * rank + next_bit(legacy);
        if (rank < code->counts[length])
            return code->symbols[shorter + rank];
        rank -= code->counts[length];
    }
    legacy->is_damaged = true;
    return 0;
}

static int next_symbol(struct lha_legacy *legacy)
{
    if (legacy->adapts)
        return tree_decode(&legacy->symbol_tree, next_bit, legacy);
    if (legacy->left_in_block == 0) {
        legacy->left_in_block = (uint16_t)next_bits(legacy, 16);
        legacy->symbol_code = read_code(legacy, LHA_SYMBOL_LIMIT);
        legacy->far_code = next_bit(legacy) ? read_code(legacy, FAR_COUNT) : usual_far_code();
    }
    legacy->left_in_block--;
    return decode(legacy, &legacy->symbol_code);
}

static int next_far_part(struct lha_legacy *legacy)
{
    if (!legacy->adapts)
        return decode(legacy, &legacy->far_code);
    /* The tree holds only the distances that the data so far makes possible. */
    struct lha_tree *tree = &legacy->far_tree;
    for (size_t leaves = (size_t)(tree->count + 1) / 2; leaves < FAR_COUNT && leaves << NEAR_BITS < legacy->position;
         leaves++)
        tree_add_symbol(tree);
    return tree_decode(tree, next_bit, legacy);
}

static uint8_t next_byte(struct lha_legacy *legacy)
{
    if (legacy->left_to_copy == 0) {
        const int symbol = next_symbol(legacy);
        if (symbol < LITERAL_COUNT)
            return (uint8_t)symbol;
        legacy->left_to_copy =
            symbol - LITERAL_COUNT + SHORTEST_COPY + (symbol == LHA_SYMBOL_LIMIT - 1 ? next_bits(legacy, 8) : 0);
        legacy->distance = 1 + ((size_t)next_far_part(legacy) << NEAR_BITS);
        legacy->distance += (size_t)next_bits(legacy, NEAR_BITS);
    }
    legacy->left_to_copy--;
    return legacy->window[(legacy->position - legacy->distance) % WINDOW_SIZE];
}

size_t lha_legacy_unpack(struct lha_legacy *legacy, uint8_t *data, size_t size)
{
    for (size_t count = 0; count < size; count++) {
        data[count] = next_byte(legacy);
        if (legacy->is_damaged)
            return count;
        legacy->window[legacy->position++ % WINDOW_SIZE] = data[count];
    }
    return size;
}
