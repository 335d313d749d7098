#include "engine/song.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "engine/backend.h"

#include <stdlib.h>
#include <string.h>

struct song *song_retain(struct song *song)
{
    atomic_fetch_add(&song->references, 1);
    return song;
}

void song_release(struct song *song)
{
    if (song == NULL || atomic_fetch_sub(&song->references, 1) > 1)
        return;
    song->operations->close(song);
    free(song->packer);
    free(song->message);
    free(song->positions);
    free(song->subsongs);
    free(song->samples);
    free(song->instruments);
    free(song);
}

bool song_write_plain(const struct song *song, struct buffer *file, struct failure *failure)
{
    if (song->operations->write_plain == NULL)
        return fail(failure, _("not written: a plain MOD would lose the instruments and effects of %s"), song->format);
    return song->operations->write_plain(song, file, failure);
}

static bool has_cell(const struct song *song, struct spot spot)
{
    return spot.position >= 0 && spot.position < song->position_count + song->unused_count && spot.row >= 0 &&
           spot.row < song->positions[spot.position].row_count;
}

struct cell_text song_cell(const struct song *song, struct spot spot, int channel)
{
    if (!has_cell(song, spot))
        return (struct cell_text){0};
    return song->operations->cell(song, song->positions[spot.position].pattern, spot.row, channel);
}

struct note_name song_note_name(const struct song *song, int note)
{
    enum { LOWEST_NAMED = -24 };
    return periods_note_name(max_int(note - song->note_of_c0, LOWEST_NAMED));
}

void song_explain(const struct song *song, struct spot spot, int channel, char *text, size_t size)
{
    text[0] = '\0';
    if (has_cell(song, spot))
        song->operations->explain(song, song->positions[spot.position].pattern, spot.row, channel, text, size);
}

bool song_position_time(const struct song *song, int position, nanoseconds *time)
{
    return position < song->position_count && song->positions[position].row_count > 0 &&
           song->operations->position_time(song, position, time);
}

bool song_parse_spot(const char *text, struct spot *spot)
{
    enum { LARGEST = 65535 };
    char position[16];
    const char *colon = strchr(text, ':');
    const size_t length = strcspn(text, ":");
    text_format(position, sizeof position, "%.*s", (int)length, text);
    spot->row = 0;
    return length < sizeof position && text_to_int(position, 0, LARGEST, &spot->position) &&
           (colon == NULL || text_to_int(colon + 1, 0, LARGEST, &spot->row));
}

bool song_check_spot(const struct song *song, struct spot spot, struct failure *failure)
{
    if (spot.position >= song->position_count)
        return fail(failure, _("the last position is %d"), song->position_count - 1);
    return has_cell(song, spot) || fail(failure, _("position %d has no row %d"), spot.position, spot.row);
}

const struct song_sample *song_sounds(const struct song *song, int *count)
{
    *count = song->instrument_count > 0 ? song->instrument_count : song->sample_count;
    return song->instrument_count > 0 ? song->instruments : song->samples;
}

const char *song_sound_name(const struct song *song, int number)
{
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    return number > 0 && number <= count ? sounds[number - 1].name : NULL;
}

int song_sound_of_sample(const struct song_sample *sample, int number)
{
    return sample->instrument > 0 ? sample->instrument : number;
}

const char *song_sample_name(const struct song *song, const struct song_sample *sample)
{
    const bool borrows = sample->instrument > 0 && text_is_blank(sample->name);
    return borrows ? song->instruments[sample->instrument - 1].name : sample->name;
}

int song_count_used_slots(const struct song_sample *samples, int count)
{
    while (count > 0 && samples[count - 1].length == 0 && text_is_blank(samples[count - 1].name))
        count--;
    return count;
}

struct spot song_step(const struct song *song, struct spot spot, int rows, int position_count)
{
    const int direction = rows < 0 ? -1 : 1;
    for (int left = abs(rows); left > 0; left--) {
        struct spot next = {spot.position, spot.row + direction};
        while (!has_cell(song, next)) {
            next.position += direction;
            if (next.position < 0 || next.position >= position_count)
                return spot;
            next.row = direction > 0 ? 0 : song->positions[next.position].row_count - 1;
        }
        spot = next;
    }
    return spot;
}

/* Formats give a letter different meanings, but no two of those are of the volume kind. */
int song_volume_slide(const struct cell_text *cell)
{
    const char *effect = cell->effect;
    if (effect[0] == '\0')
        return (cell->volume[0] == 'a' || cell->volume[0] == 'c') - (cell->volume[0] == 'b' || cell->volume[0] == 'd');
    if (cell->effect_kind != EFFECT_KIND_VOLUME)
        return 0;
    if (effect[0] == 'E')
        return (effect[1] == 'A') - (effect[1] == 'B');
    if (strchr("56ADKLN", effect[0]) == NULL)
        return 0;
    if (effect[1] == '0')
        return effect[2] == '0' ? 0 : -1;
    /* In S3M and IT, an F beside the amount makes the slide a fine one. */
    return strchr("DKLN", effect[0]) != NULL && effect[2] != '0' && effect[2] != 'F' ? -1 : 1;
}
