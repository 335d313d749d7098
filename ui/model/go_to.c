#include "ui/model/go_to.h"

#include "base/i18n.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* Returns what follows the number, or NULL if there is none. */
static const char *read_hex(const char *text, int *number)
{
    enum { LONGEST = 4 };
    const size_t length = strspn(text, "0123456789abcdefABCDEF");
    if (length == 0 || length > LONGEST)
        return NULL;
    *number = (int)strtol(text, NULL, 16);
    return text + length;
}

static bool read_hex_spot(const char *text, struct spot *spot)
{
    spot->row = 0;
    const char *rest = read_hex(text, &spot->position);
    if (rest != NULL && *rest == ':')
        rest = read_hex(rest + 1, &spot->row);
    return rest != NULL && *rest == '\0';
}

/* "12:" is a position whose row is yet to be typed. */
static bool read_spot(const struct display_options *display, const char *text, struct spot *spot)
{
    char whole[PROMPT_SIZE + 1];
    text_format(whole, sizeof whole, "%s%s", text, text_has_suffix_nocase(text, ":") ? "0" : "");
    return display->numbers == NUMBERS_HEX ? read_hex_spot(whole, spot) : song_parse_spot(whole, spot);
}

static bool check_spot(const struct app *app, struct spot spot, struct failure *failure)
{
    const struct display_options *display = &app->display;
    const struct song *song = app_song(app);
    if (spot.position >= song->position_count)
        return fail(failure, _("the last position is %s"), display_number(display, song->position_count - 1, 1).text);
    return spot.row < song->positions[spot.position].row_count ||
           fail(failure, _("position %s has no row %s"), display_number(display, spot.position, 1).text,
                display_number(display, spot.row, 1).text);
}

bool destination_read(const struct app *app, const char *text, struct destination *destination, struct failure *failure)
{
    const nanoseconds duration = app_report(app)->duration;
    destination->is_time = !read_spot(&app->display, text, &destination->spot);
    if (!destination->is_time)
        return check_spot(app, destination->spot, failure);
    if (!clock_parse(text, &destination->time))
        return fail(failure, _("\"%s\" is neither a position nor a time"), text);
    return destination->time < duration || fail(failure, _("the song ends at %s"), clock_format(duration).text);
}

/* "1:30" is a position and a row, but looks like the header's clock. */
static void append_spelling_as_time(const char *text, char *description, size_t size)
{
    struct spot parts;
    if (song_parse_spot(text, &parts) && strlen(text) == strcspn(text, ":") + strlen(":00") && parts.row < 60)
        text_append(description, size, _("; for the time, type %dm%02d"), parts.position, parts.row);
}

void destination_describe(const struct app *app, const char *text, char *description, size_t size)
{
    struct destination destination;
    struct failure failure;
    char copy[PROMPT_SIZE];
    text_copy(copy, sizeof copy, text);
    const char *typed = text_trim(copy);
    if (!destination_read(app, typed, &destination, &failure))
        text_copy(description, size, failure.message);
    else if (destination.is_time)
        text_format(description, size, _("time %s"), clock_format(destination.time).text);
    else
        text_format(description, size, _("position %s, row %s"),
                    display_number(&app->display, destination.spot.position, 1).text,
                    display_number(&app->display, destination.spot.row, 1).text);
    append_spelling_as_time(typed, description, size);
}

static bool is_note(const char *note, const char *word)
{
    const char without_dash[] = {note[0], note[2], '\0'};
    return text_equal_nocase(note, word) || (note[1] == '-' && text_equal_nocase(without_dash, word));
}

static bool is_sample(int number, const char *word)
{
    char *end = NULL;
    return number != 0 && strlen(word) <= 2 && strtol(word, &end, 16) == number && *end == '\0';
}

static bool is_effect(const char *effect, const char *word)
{
    char filled[4];
    if (strlen(word) != 3 || strlen(effect) != 3)
        return false;
    memcpy(filled, word, sizeof filled);
    for (int index = 1; index < 3; index++)
        if (strchr("xXyY?.", filled[index]) != NULL)
            filled[index] = effect[index];
    return text_equal_nocase(effect, filled);
}

static bool matches(const struct cell_text *cell, const char *query)
{
    bool matched = false;
    for (query += strspn(query, " "); *query != '\0'; query += strspn(query, " ")) {
        char word[4] = "";
        const size_t length = strcspn(query, " ");
        if (length >= sizeof word)
            return false;
        memcpy(word, query, length);
        query += length;
        matched = is_note(cell->note, word) || is_sample(cell->sample_number, word) || is_effect(cell->effect, word) ||
                  is_effect(cell->volume, word);
        if (!matched)
            return false;
    }
    return matched;
}

bool find_next_cell(const struct song *song, const char *query, struct spot *spot, int *channel)
{
    const int position_count = song->position_count + song->unused_count;
    int first_cell = spot->row * song->channel_count + *channel + 1;
    for (int step = 0; step <= position_count; step++, first_cell = 0) {
        const int position = (spot->position + step) % position_count;
        for (int index = first_cell; index < song->positions[position].row_count * song->channel_count; index++) {
            const struct spot here = {position, index / song->channel_count};
            const struct cell_text cell = song_cell(song, here, index % song->channel_count);
            if (matches(&cell, query)) {
                *spot = here;
                *channel = index % song->channel_count;
                return true;
            }
        }
    }
    return false;
}
