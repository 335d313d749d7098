#include "analysis/pattern_use.h"

static void note_cell(struct pattern_use *use, struct cell_text cell, int channel)
{
    const bool has_volume = cell.volume[0] != '\0';
    const bool has_effect = cell.effect[0] != '\0';
    if (cell.note[0] != '\0' || cell.sample_number != 0 || has_volume || has_effect)
        use->empty &= ~channel_only(channel);
    if (cell.note[0] >= 'A' && cell.note[0] <= 'G')
        use->heard |= channel_only(channel);
    if (has_volume && has_effect)
        use->volume_meets_effect = true;
}

void pattern_use_update(struct pattern_use *use, const struct song *song, int position)
{
    if (use->is_known && use->position == position)
        return;
    *use = (struct pattern_use){.is_known = true, .position = position, .empty = ~(channel_set)0};
    for (int row = 0; row < song->positions[position].row_count; row++)
        for (int channel = 0; channel < song->channel_count; channel++)
            note_cell(use, song_cell(song, (struct spot){position, row}, channel), channel);
}

void pattern_use_listen(struct pattern_use *use, const struct transcript *transcript)
{
    if (transcript == NULL || use->is_transcribed)
        return;
    use->is_transcribed = true;
    for (int tick = 0; tick < transcript->tick_count; tick++) {
        if (transcript->ticks[tick].spot.position != use->position)
            continue;
        for (int channel = 0; channel < transcript->channel_count; channel++)
            if (transcript_sounding(transcript, tick, channel)->volume > 0)
                use->heard |= channel_only(channel);
    }
}
