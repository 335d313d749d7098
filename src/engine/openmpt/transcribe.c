/* Writes the ticks of an inspection as a transcript, on libopenmpt's subsongs and clock. */
#include "engine/openmpt/analysis.h"

#if HAVE_LIBOPENMPT

#include "base/numbers.h"
#include "engine/openmpt/matches.h"

#include <math.h>
#include <stdlib.h>

/* Of all subsongs together. Each must be played through to be checked. */
#define TIME_LIMIT (7200 * SECOND)

struct writer {
    const struct song *song;
    const struct inspection *inspection;
    struct transcript *transcript;
    int first_position;
    double stretch; /* libopenmpt's ticks are whole frames long, so its clock differs a little; it is the one shown */
    channel_set in_doubt; /* left out until their next notes */
};

static struct sounding sounding_of(const struct song *song, const struct inspection *inspection,
                                   struct inspection_voice voice)
{
    const int sound = song->instrument_count > 0 ? voice.instrument : voice.sample;
    if (voice.sample == 0 || song_sound_name(song, sound) == NULL)
        return (struct sounding){0};
    return (struct sounding){.pitch = SOUNDING_MIDDLE_NOTE +
                                      12 * log2f(voice.rate / inspection->samples[voice.sample - 1].rate),
                             .offset = voice.offset,
                             .sound = (uint16_t)sound,
                             .sample = voice.sample,
                             .note = voice.note,
                             .volume = voice.volume,
                             .pan = voice.pan,
                             .starts = voice.starts != 0};
}

static void gather(struct writer *writer, int tick, struct sounding soundings[CHANNEL_LIMIT])
{
    for (int channel = 0; channel < min_int(writer->song->channel_count, writer->inspection->channel_count);
         channel++) {
        const struct inspection_voice voice = inspection_voice(writer->inspection, tick, channel);
        if (voice.starts)
            writer->in_doubt &= ~channel_only(channel);
        if (!channel_is_in(writer->in_doubt, channel))
            soundings[channel] = sounding_of(writer->song, writer->inspection, voice);
    }
}

/* A row that the inspection lacks is one silent tick. */
static void add_row(struct writer *writer, const struct match *match, nanoseconds time)
{
    struct transcript_tick tick = {
        .spot = {writer->first_position + match->order, match->row}, .speed = match->speed, .bpm = match->bpm};
    if (match->is_break || match->tick_count == 0)
        writer->in_doubt = ~(channel_set)0;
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

static void add_subsong(struct writer writer, int subsong, struct matches matches)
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

static void add_subsongs(const struct openmpt_song *self, openmpt_module *copy, struct writer writer)
{
    nanoseconds time_left = TIME_LIMIT;
    for (int subsong = 0; subsong < self->song.subsong_count && !writer.transcript->is_cut; subsong++) {
        time_left -= self->song.subsongs[subsong].duration;
        if (time_left < 0)
            return;
        const struct matches matches = matches_find(self, copy, subsong, writer.inspection);
        writer.first_position = self->sequences[subsong].first;
        if (matches.count > 0)
            add_subsong(writer, subsong, matches);
        free(matches.at);
    }
}

struct transcript *openmpt_transcribe(const struct openmpt_song *self, const struct inspection *inspection)
{
    struct openmpt_instance copy;
    if (!openmpt_load_instance(&self->library, buffer_bytes(&self->file), false, &copy))
        return NULL;
    struct transcript *transcript = transcript_open(self->song.channel_count);
    add_subsongs(self, copy.module,
                 (struct writer){.song = &self->song, .inspection = inspection, .transcript = transcript});
    self->library.module_ext_destroy(copy.extended);
    if (transcript->tick_count == 0) {
        transcript_close(transcript);
        return NULL;
    }
    transcript_finish(transcript);
    return transcript;
}

#endif
