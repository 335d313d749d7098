#include "ui/model/pattern_use.h"

static void note_cell(struct pattern_use *use, struct cell_text cell, int channel)
{
    const bool has_volume = cell.volume[0] != '\0';
    const bool has_effect = cell.effect[0] != '\0';
    if (cell.note[0] != '\0' || cell.sample_number != 0 || has_volume || has_effect)
        use->empty &= ~channel_only(channel);
    if (has_volume && has_effect)
        use->volume_meets_effect = true;
}

void pattern_use_update(struct pattern_use *use, const struct song *song, int position)
{
    if (use->is_known && use->pattern == song->positions[position].pattern)
        return;
    *use = (struct pattern_use){true, song->positions[position].pattern, ~(channel_set)0, false};
    for (int row = 0; row < song->positions[position].row_count; row++)
        for (int channel = 0; channel < song->channel_count; channel++)
            note_cell(use, song_cell(song, (struct spot){position, row}, channel), channel);
}
