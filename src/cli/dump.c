/* --dump: the order of the patterns, and each of them once. */
#include "cli/modes.h"

#include "base/i18n.h"
#include "cli/inputs.h"
#include "cli/print.h"

static const char *or_dots(const char *field, const char *dots)
{
    return field[0] != '\0' ? field : dots;
}

static void print_row(const struct song *song, struct spot spot)
{
    printf("%0*d", song->positions[spot.position].row_count > 100 ? 3 : 2, spot.row);
    for (int channel = 0; channel < song->channel_count; channel++) {
        const struct cell_text cell = song_cell(song, spot, channel);
        printf(" | %-3s %-2s", or_dots(cell.note, "..."), or_dots(cell.sample, ".."));
        if (song->abilities.volume_column)
            printf(" %-3s", or_dots(cell.volume, "..."));
        printf(" %-3s", or_dots(cell.effect, "..."));
    }
    putchar('\n');
}

static void print_pattern(const struct song *song, int pattern)
{
    const int count = song->position_count + song->unused_count;
    int position = 0;
    while (position < count && song->positions[position].pattern != pattern)
        position++;
    if (position == count)
        return;
    putchar('\n');
    print_line(position < song->position_count ? _("Pattern %d") : _("Pattern %d (unused)"), pattern);
    for (int row = 0; row < song->positions[position].row_count; row++)
        print_row(song, (struct spot){position, row});
}

static bool dump_song(void *context, const struct found_song *found)
{
    const struct song *song = found->song;
    int last_pattern = 0;
    (void)context;
    print_line("%s: %s", found->path, song->title);
    print_text("%s:", _("Positions"));
    for (int position = 0; position < song->position_count + song->unused_count; position++) {
        const int pattern = song->positions[position].pattern;
        last_pattern = pattern > last_pattern ? pattern : last_pattern;
        if (position < song->position_count)
            printf(pattern != NO_PATTERN ? " %d" : " -", pattern);
    }
    putchar('\n');
    for (int pattern = 0; pattern <= last_pattern; pattern++)
        print_pattern(song, pattern);
    return !ferror(stdout);
}

void run_dump(const struct invocation *invocation)
{
    inputs_visit(invocation, FOLDERS_ARE_REFUSED, (struct song_visitor){dump_song, NULL});
}
