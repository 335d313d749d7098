/* The Huffman tree of -lh2-, which reshapes itself after every symbol as the packer's did. */
#ifndef FILES_ARCHIVE_LHA_TREE_H
#define FILES_ARCHIVE_LHA_TREE_H

#include <stdbool.h>
#include <stdint.h>

enum { LHA_SYMBOL_LIMIT = 286 };

struct lha_node {
    int32_t weight;
    int16_t below; /* the lighter of its two children, which follows the heavier; for a leaf, ~symbol */
};

/* The nodes stand by falling weight, the root first. */
struct lha_tree {
    int count;
    struct lha_node nodes[2 * LHA_SYMBOL_LIMIT];
    int16_t parents[2 * LHA_SYMBOL_LIMIT];
    int32_t total; /* all weights are halved when this reaches a limit */
};

/* With the symbols from 0, all equally likely. */
void lha_tree_plant(struct lha_tree *tree, int symbol_count);
/* Gives the next symbol a leaf. */
void lha_tree_grow(struct lha_tree *tree);
int lha_tree_decode(struct lha_tree *tree, bool (*next_bit)(void *context), void *context);

#endif
