#include "files/archive/lha_tree.h"

enum { TOTAL_LIMIT = 0x8000 };

static void adopt_children(struct lha_tree *tree, int node)
{
    const int below = tree->nodes[node].below;
    if (below > 0)
        tree->parents[below] = tree->parents[below - 1] = (int16_t)node;
}

static struct lha_node join(const struct lha_tree *tree, int lighter)
{
    return (struct lha_node){tree->nodes[lighter].weight + tree->nodes[lighter - 1].weight, (int16_t)lighter};
}

void lha_tree_plant(struct lha_tree *tree, int symbol_count)
{
    /* A lone leaf has not been counted yet. */
    *tree = (struct lha_tree){.count = 2 * symbol_count - 1, .total = symbol_count > 1 ? symbol_count : 0};
    for (int symbol = 0; symbol < symbol_count; symbol++)
        tree->nodes[tree->count - 1 - symbol] = (struct lha_node){1, (int16_t)~symbol};
    for (int node = symbol_count - 2; node >= 0; node--) {
        tree->nodes[node] = join(tree, 2 * node + 2);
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
        if (left > 0 && (!has_pair || leaves[left - 1].weight <= join(tree, pair).weight)) {
            tree->nodes[node] = leaves[--left];
        } else {
            tree->nodes[node] = join(tree, pair);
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

void lha_tree_grow(struct lha_tree *tree)
{
    const int last = tree->count - 1;
    tree->nodes[last + 1] = tree->nodes[last];
    tree->nodes[last + 2] = (struct lha_node){0, (int16_t) ~(last / 2 + 1)};
    tree->nodes[last].below = (int16_t)(last + 2);
    tree->count += 2;
    adopt_children(tree, last);
    count_leaf(tree, last + 2);
}

int lha_tree_decode(struct lha_tree *tree, bool (*next_bit)(void *context), void *context)
{
    int node = 0;
    while (tree->nodes[node].below > 0)
        node = tree->nodes[node].below - next_bit(context);
    const int symbol = ~tree->nodes[node].below;
    count_leaf(tree, node);
    return symbol;
}
