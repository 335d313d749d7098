/* Fuzzes the helper's reply to HELPER_RECORD, and all that is done with a song that is made from one. */
#include "tests/fuzz/fuzz.h"

#include "analysis/arrangement.h"
#include "engine/xmp/xmp.h"
#include "export/daw.h"
#include "tests/support/exercise.h"

#include <stdlib.h>
#include <string.h>

/* A score_head would fill a whole input, so an input begins with this instead, whose lists are repeated to fit. */
struct short_head {
    uint16_t channel_count;
    uint16_t order_count;
    uint16_t pattern_count;
    uint16_t instrument_count;
    uint32_t choices;
    uint16_t row_counts[4];
    uint8_t orders[8];
    uint8_t text[20];
};

static void repeat(void *field, size_t size, const void *piece, size_t piece_size)
{
    for (size_t index = 0; index < size; index++)
        ((uint8_t *)field)[index] = ((const uint8_t *)piece)[index % piece_size];
}

static struct buffer build_reply(const struct short_head *given, struct bytes rest)
{
    struct score_head head;
    repeat(&head, sizeof head, given->text, sizeof given->text);
    head.channel_count = given->channel_count;
    head.order_count = given->order_count;
    head.pattern_count = given->pattern_count;
    head.instrument_count = given->instrument_count;
    repeat(head.row_counts, sizeof head.row_counts, given->row_counts, sizeof given->row_counts);
    repeat(head.orders, sizeof head.orders, given->orders, sizeof given->orders);
    struct buffer reply = {0};
    buffer_append(&reply, &head, sizeof head);
    buffer_append(&reply, rest.data, rest.size);
    return reply;
}

static void analyse_and_export(struct song *song)
{
    struct analysis *analysis = song_analyse(song, NULL);
    struct song_stats *stats = song_stats_of(analysis);
    free(arrangement_of(song, analysis->transcript, stats));
    free(stats);
    struct music *music = music_analyse(analysis, NULL, 0, NULL);
    const struct engine_settings settings = {.rate = MIXER_LOWEST_RATE, .separation = 70, .passes = 1};
    struct buffer files[DAW_FILE_COUNT] = {0};
    struct failure failure;
    daw_write(music, &settings, &(struct cue){0}, files, &failure);
    for (int index = 0; index < DAW_FILE_COUNT; index++)
        buffer_free(&files[index]);
    music_release(music);
    analysis_release(analysis);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct short_head head;
    if (size < sizeof head)
        return 0;
    memcpy(&head, data, sizeof head);
    struct song *song =
        xmp_song_from_reply(build_reply(&head, bytes_from((struct bytes){data, size}, sizeof head)), NULL);
    if (song == NULL)
        return 0;
    exercise_describe(song);
    exercise_play(song, head.choices);
    analyse_and_export(song);
    song_release(song);
    return 0;
}
