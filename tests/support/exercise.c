#include "tests/support/exercise.h"

#include "base/numbers.h"
#include "engine/backend.h"
#include "engine/check.h"
#include "engine/song_description.h"
#include "tests/support/packers.h"
#include "tests/support/sketch.h"
#include "tests/support/synth_sketch.h"

#include <string.h>

/* An input carries its own companion file, from the mark that opens one to its end. */
static bool find_companion(const void *context, const char *suffix, struct buffer *file)
{
    const struct bytes *input = context;
    const uint8_t *start = memmem(input->data, input->size, "ST1.", 4);
    (void)suffix;
    if (start != NULL)
        buffer_append(file, start, (size_t)(input->data + input->size - start));
    return start != NULL;
}

static struct buffer with_companion(struct buffer module)
{
    struct buffer companion =
        synth_sketch_companion((struct am_sketch){9, 256, 90, 200, 20, 99, 30, 4, 0, 9, 3, 2, 5, 38, 1});
    buffer_append(&module, companion.data, companion.size);
    buffer_free(&companion);
    return module;
}

/* Random cells and playlists, without the commands that would cut it short or silence it. */
static struct buffer busy_ahx(void)
{
    enum { POSITIONS = 5, TRACKS = 4, ROWS = 16, INSTRUMENTS = 3, ENTRIES = 6 };
    static const uint8_t header[] = {'T', 'H', 'X',  1,          0,           0, 0, POSITIONS,
                                     0,   1,   ROWS, TRACKS - 1, INSTRUMENTS, 1, 0, 2};
    static const uint8_t instrument[] = {64, 0x23, 2, 64,   9, 40, 90, 9, 9,  0, 0,
                                         0,  9,    3, 0xA3, 7, 8,  40, 2, 50, 2, ENTRIES};
    static const uint8_t commands[] = {0x1, 0x2, 0x3, 0x4, 0x5, 0x9, 0xA, 0xE};
    struct buffer file = {0};
    uint32_t seed = 1;
    buffer_append(&file, header, sizeof header);
    for (int index = 0; index < 4 * POSITIONS; index++)
        buffer_append_number(&file, (uint32_t)(index % TRACKS << 8 | index), 2);
    for (uint32_t index = 0; index < TRACKS * ROWS; index++) {
        const uint32_t effect = (uint32_t)commands[index % sizeof commands] << 8 | sketch_random(&seed) % 256;
        buffer_append_number(&file, (13 + index % 29) << 18 | index % (INSTRUMENTS + 2) << 12 | effect, 3);
    }
    for (int index = 0; index < INSTRUMENTS; index++) {
        buffer_append(&file, instrument, sizeof instrument);
        for (uint32_t entry = 0; entry < ENTRIES; entry++)
            buffer_append_number(
                &file, entry % 5 << 26 | (1 + entry % 4) << 23 | (1 + entry) << 16 | sketch_random(&seed) % 64 << 8, 4);
    }
    buffer_append_text(&file, "busy");
    return file;
}

struct buffer exercise_seed(int index)
{
    static const struct {
        const char *tag;
        int channel_count;
    } layouts[AHX_SEED] = {{"M.K.", 4}, {"M.K.", 4}, {"M.K.", 4}, {"MTN", 4},  {NULL, 4},  {"", 4},
                           {"FLT8", 8}, {"6CHN", 6}, {"FEST", 4}, {"1CHN", 1}, {"FLT4", 4}};
    if (index == AHX_SEED)
        return busy_ahx();
    struct sketch sketch = sketch_busy();
    sketch.tag = layouts[index].tag;
    sketch.channel_count = layouts[index].channel_count;
    if (index == 8)
        return synth_sketch_with_wavetable(sketch);
    if (index == 10)
        return with_companion(sketch_build(&sketch));
    struct buffer plain = index == 3 ? sketch_build_in_tracks(&sketch) : sketch_build(&sketch);
    if (index > 1)
        return plain;
    const struct buffer packed = (index == 0 ? packers_powerpack : packers_pack_song)(buffer_bytes(&plain));
    buffer_free(&plain);
    return packed;
}

void exercise_describe(const struct song *song)
{
    char text[WARNING_TEXT_SIZE];
    nanoseconds time = 0;
    facts_of(song);
    warnings_describe(&song->warnings, 0, LANGUAGE_ENGLISH, text);
    for (int position = 0; position < song->position_count + song->unused_count; position++) {
        const struct spot spot = {position, position % MODULE_ROWS};
        song_position_time(song, position, &time);
        song_cell(song, spot, song->channel_count - 1);
        song_explain(song, spot, 0, text, sizeof text);
    }
}

struct song *exercise_load(struct bytes file)
{
    /* The title's first letter picks the overrides; the seeds' own leaves them out. */
    const int choice = bytes_u8(file, 0) < ' ' ? bytes_u8(file, 0) : 0;
    const struct load_options options = {.tracker = (enum tracker)(choice % 7),
                                         .timing = (enum timing)(choice % 3),
                                         .clock = (enum video_clock)(choice % 2),
                                         .companions = {find_companion, &file}};
    struct failure failure;
    struct song *song = native_song_open(file, &options, &failure);
    if (song != NULL) {
        atomic_init(&song->references, 1);
        exercise_describe(song);
    }
    return song;
}

static int64_t render_some(struct engine *engine, int blocks)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    int64_t total = 0;
    for (; blocks > 0; blocks--)
        total += engine_render(engine, frames, ENGINE_FRAME_LIMIT, blocks % 4 == 0 ? &report : NULL);
    return total;
}

int64_t exercise_play(struct song *song, uint32_t choices)
{
    static const int rates[] = {MIXER_LOWEST_RATE, 22050, 48000, MIXER_HIGHEST_RATE};
    struct engine_settings settings = {.rate = rates[choices % 4],
                                       .separation = 70,
                                       .model = (enum model)(choices / 4 % 4),
                                       .passes = 2,
                                       .scopes = true};
    struct failure failure;
    struct engine *engine = engine_open(song, &settings, &(struct cue){0}, &failure);
    int64_t total = render_some(engine, 24);

    engine_seek_time(engine, (nanoseconds)(sketch_random(&choices) % 20000) * MILLISECOND);
    total += render_some(engine, 8);
    settings.muted = sketch_random(&choices);
    settings.loop_pattern = sketch_random(&choices) % 2;
    engine_configure(engine, &settings);
    engine_select_subsong(engine, (int)(sketch_random(&choices) % 4));
    /* A first seek far into a song of hours is slow, and finds nothing that a near one does not. */
    if (song->subsongs[0].duration < 120 * SECOND)
        engine_seek_spot(engine,
                         (struct spot){(int)(sketch_random(&choices) % 8), (int)(sketch_random(&choices) % 64)});
    total += render_some(engine, 16);
    engine_close(engine);

    if (song->subsong_count == 1 && song->subsongs[0].duration < 20 * SECOND) {
        struct analysis *analysis = song_analyse(song, NULL);
        struct check check = check_song(analysis, NULL);
        check_free(&check);
        analysis_release(analysis);
    }

    engine = engine_open_audition(song, &settings, 1 + (int)(sketch_random(&choices) % 4),
                                  song->lowest_note + (int)(sketch_random(&choices) % 36));
    total += engine != NULL ? render_some(engine, 4) : 0;
    engine_close(engine);
    return total;
}
