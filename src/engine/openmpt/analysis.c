/* Analyses a song through libxmp in the helper, since libopenmpt gives neither samples nor voices. */
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "engine/inspected.h"
#include "helper/client.h"

#include <stdlib.h>

/*
 * libxmp and libopenmpt read a few effects differently, and libopenmpt is the one that is heard. So each row that it
 * plays is matched with the ticks that libxmp gave for that row.
 */

/* A row, with any immediate repeats of it. */
struct row_match {
    int order;
    int row;
    int speed;
    int bpm;
    nanoseconds length;
    int first_tick; /* of the inspection */
    int tick_count; /* 0: the inspection does not have this row at this length */
    bool is_break;  /* the inspection came here by another way, so other notes may have been left ringing */
};

struct row_matches {
    int count;
    struct row_match *at;
};

/* The library's lowest rate, and blocks shorter than any row. */
enum { RATE = 8000, BLOCK_FRAMES = 32 };
#define BLOCK_TIME (BLOCK_FRAMES * SECOND / RATE)

enum { BREAK_LIMIT = 16, ROWS_FOR_EACH_LOST = 50 };

struct row_reader {
    const struct openmpt *library;
    openmpt_module *module;
    nanoseconds time_left;
    bool plays;
};

static void play_block(struct row_reader *reader)
{
    int16_t frames[2 * BLOCK_FRAMES];
    reader->time_left -= BLOCK_TIME;
    reader->plays = reader->time_left > 0 &&
                    reader->library->module_read_interleaved_stereo(reader->module, RATE, BLOCK_FRAMES, frames) > 0;
}

static struct row_match play_row(struct row_reader *reader)
{
    const struct openmpt *library = reader->library;
    openmpt_module *module = reader->module;
    struct row_match match = {.order = library->module_get_current_order(module),
                              .row = library->module_get_current_row(module),
                              .speed = library->module_get_current_speed(module),
                              .bpm = library->module_get_current_tempo(module)};
    do {
        match.length += BLOCK_TIME;
        play_block(reader);
    } while (reader->plays && library->module_get_current_order(module) == match.order &&
             library->module_get_current_row(module) == match.row);
    return match;
}

static bool is_at(const struct inspection *inspection, int index, const struct row_match *match)
{
    if (index >= inspection->tick_count)
        return false;
    const struct inspection_tick tick = inspection_tick(inspection, index);
    return tick.order == match->order && tick.row == match->row;
}

/* The next playing of the row, or else the first; -1 if the inspection has none. */
static int search(const struct inspection *inspection, int from, const struct row_match *match)
{
    for (int passed = 0; passed < inspection->tick_count; passed++)
        if (is_at(inspection, (from + passed) % inspection->tick_count, match))
            return (from + passed) % inspection->tick_count;
    return -1;
}

/* The first tick of the subsong that opens with this row; 0 if none does. */
static int find_subsong_start(const struct inspection *inspection, const struct row_match *match)
{
    for (int index = 0; index < inspection->tick_count; index++)
        if (inspection_tick(inspection, index).opens_subsong && is_at(inspection, index, match))
            return index;
    return 0;
}

/* Takes the ticks from `first` if they last as long as the row was heard to. Returns the tick after them. */
static int take_ticks(const struct inspection *inspection, int first, struct row_match *match)
{
    nanoseconds length = 0;
    int end = first;
    for (; is_at(inspection, end, match) && (end == first || !inspection_tick(inspection, end).opens_subsong); end++)
        length += inspection_tick_length(inspection, end);
    /* At this rate, rounding to whole frames shortens a tick by up to a part in 78. */
    if (llabs(length - match->length) <= 2 * BLOCK_TIME + length / 50) {
        match->length = length;
        match->first_tick = first;
        match->tick_count = end - first;
    }
    return end;
}

static bool match_all(const struct inspection *inspection, struct row_matches matches)
{
    int next = find_subsong_start(inspection, &matches.at[0]);
    int breaks = 0;
    int lost = 0;
    for (struct row_match *match = matches.at; match < matches.at + matches.count; match++) {
        match->is_break = !is_at(inspection, next, match);
        const int first = match->is_break ? search(inspection, next, match) : next;
        if (first >= 0)
            next = take_ticks(inspection, first, match);
        breaks += match->is_break && first >= 0;
        lost += match->tick_count == 0;
        if (breaks > BREAK_LIMIT || lost > matches.count / ROWS_FOR_EACH_LOST)
            return false;
    }
    return true;
}

/* Plays a subsong in a spare instance. Empty if the libraries disagree too often. The caller frees `at`. */
static struct row_matches match_rows(const struct openmpt_song *song, openmpt_module *copy, int subsong,
                                     const struct inspection *inspection, const struct cancel_token *cancel)
{
    struct row_reader reader = {&song->library, copy, song->song.subsongs[subsong].duration + SECOND, true};
    struct row_matches matches = {0};
    song->library.module_select_subsong(copy, subsong);
    for (play_block(&reader); reader.plays && !cancel_requested(cancel); matches.count++) {
        matches.at = memory_grow(matches.at, (size_t)matches.count, sizeof *matches.at);
        matches.at[matches.count] = play_row(&reader);
    }
    if (cancel_requested(cancel) || (matches.count > 0 && !match_all(inspection, matches)))
        matches.count = 0;
    return matches;
}

/* Of all subsongs together. Each must be played through to be checked. */
#define TIME_LIMIT (7200 * SECOND)

struct transcript_writer {
    const struct song *song;
    const struct inspected *inspected;
    const struct inspection *inspection;
    const struct cancel_token *cancel;
    struct transcript *transcript;
    int first_position;
    double stretch; /* libopenmpt's ticks are whole frames long, so its clock differs a little; it is the one shown */
    channel_set uncertain; /* left out until their next notes */
};

static void gather(struct transcript_writer *writer, int tick, struct sounding soundings[CHANNEL_LIMIT])
{
    for (int channel = 0; channel < min_int(writer->song->channel_count, writer->inspection->channel_count);
         channel++) {
        const struct inspection_voice voice = inspection_voice(writer->inspection, tick, channel);
        if (voice.starts)
            writer->uncertain &= ~channel_only(channel);
        if (!channel_is_in(writer->uncertain, channel))
            soundings[channel] = inspected_sounding(writer->inspected, voice);
    }
}

/* A row that the inspection lacks is one silent tick. */
static void add_row(struct transcript_writer *writer, const struct row_match *match, nanoseconds time)
{
    struct transcript_tick tick = {
        .spot = {writer->first_position + match->order, match->row}, .speed = match->speed, .bpm = match->bpm};
    if (match->is_break || match->tick_count == 0)
        writer->uncertain = ~(channel_set)0;
    for (int index = match->first_tick; index < match->first_tick + max_int(1, match->tick_count); index++) {
        struct sounding soundings[CHANNEL_LIMIT] = {0};
        tick.time = (nanoseconds)((double)time * writer->stretch);
        if (match->tick_count > 0) {
            const struct inspection_tick found = inspection_tick(writer->inspection, index);
            tick = (struct transcript_tick){tick.spot, found.tick, found.speed, found.bpm, tick.time};
            gather(writer, index, soundings);
            time += inspection_tick_length(writer->inspection, index);
        }
        transcript_add(writer->transcript, &tick, tick.tick == 0, soundings);
    }
}

static void add_subsong(struct transcript_writer writer, int subsong, struct row_matches matches)
{
    const nanoseconds duration = writer.song->subsongs[subsong].duration;
    nanoseconds length = 0;
    for (int index = 0; index < matches.count; index++)
        length += matches.at[index].length;
    writer.stretch = (double)duration / (double)length;
    transcript_begin_part(writer.transcript, subsong, duration);
    nanoseconds time = 0;
    for (int index = 0; index < matches.count; time += matches.at[index++].length)
        add_row(&writer, &matches.at[index], time);
}

static void add_subsongs(const struct openmpt_song *self, openmpt_module *copy, struct transcript_writer writer)
{
    nanoseconds time_left = TIME_LIMIT;
    for (int subsong = 0; subsong < self->song.subsong_count && !writer.transcript->is_cut; subsong++) {
        time_left -= self->song.subsongs[subsong].duration;
        if (time_left < 0 || cancel_requested(writer.cancel))
            return;
        const struct row_matches matches = match_rows(self, copy, subsong, writer.inspection, writer.cancel);
        writer.first_position = self->sequences[subsong].first;
        if (matches.count > 0)
            add_subsong(writer, subsong, matches);
        free(matches.at);
    }
}

/* Has the subsongs in which the inspection keeps step with libopenmpt; NULL if there are none. */
static struct transcript *transcribe(const struct openmpt_song *self, const struct inspected *inspected,
                                     const struct cancel_token *cancel)
{
    struct openmpt_instance copy;
    if (!openmpt_load_instance(&self->library, buffer_bytes(&self->file), false, &copy))
        return NULL;
    struct transcript *transcript = transcript_open(self->song.channel_count);
    add_subsongs(self, copy.module,
                 (struct transcript_writer){.song = &self->song,
                                            .inspected = inspected,
                                            .inspection = &inspected->inspection,
                                            .cancel = cancel,
                                            .transcript = transcript});
    self->library.module_ext_destroy(copy.extended);
    if (transcript->tick_count == 0) {
        transcript_close(transcript);
        return NULL;
    }
    transcript_finish(transcript);
    return transcript;
}

static const char *reason_for(enum helper_status status)
{
    switch (status) {
    case HELPER_UNAVAILABLE:
        return N_("this format's samples and notes need modscope-helper, built with libxmp");
    case HELPER_UNRECOGNISED:
        return N_("samples and notes cannot be read from this format");
    case HELPER_TOO_LARGE:
        return N_("this song's samples are too large to be read");
    default:
        return N_("modscope-helper could not read this song's samples and notes");
    }
}

/* In other formats than XM, IT and S3M, libxmp leaves out empty samples, where libopenmpt keeps their numbers. */
static bool numbers_by_instrument(const struct openmpt_song *self, const struct inspection *inspection)
{
    const struct song *song = &self->song;
    return !inspection_reads_headers(buffer_bytes(&self->file)) &&
           (song->instrument_count == 0 ||
            (song->instrument_count == song->sample_count && inspection->sample_count != song->sample_count));
}

void openmpt_analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis)
{
    const struct openmpt_song *self = openmpt_song_of(song);
    struct helper_reply reply = {0};
    struct inspected *inspected = memory_allocate(1, sizeof *inspected);
    inspected->song = song;
    const enum helper_status status = helper_ask(HELPER_INSPECT, buffer_bytes(&self->file), cancel, &reply);
    if (status == HELPER_DONE && inspection_read(buffer_bytes(&reply.data), &inspected->inspection) &&
        inspected_number_samples(inspected, numbers_by_instrument(self, &inspected->inspection))) {
        analysis->samples = analysis->storage = inspected_samples(inspected);
        analysis->sample_count = song->sample_count;
        analysis->transcript = transcribe(self, inspected, cancel);
        if (analysis->transcript == NULL)
            analysis->reason = N_("this song's notes cannot be followed exactly");
    } else {
        analysis->reason = reason_for(status);
    }
    free(inspected);
    buffer_free(&reply.data);
}

#endif
