/* Follows a tune once without sound, and writes down what its voices do. */
#include "engine/native/playhead.h"

/* The rate only settles the tick on which a sample runs out. */
enum { RATE = 48000 };

static bool note_tick(struct transcript *transcript, const struct song *song, const struct playhead *playhead)
{
    const struct tick *played = &playhead->replay.tick;
    const struct transcript_tick tick = {
        {played->position, played->row}, played->number, played->speed, played->bpm, playhead->time};
    struct sounding soundings[MODULE_CHANNEL_LIMIT];
    for (int channel = 0; channel < song->channel_count; channel++)
        soundings[channel] = native_sounding(song, &playhead->replay, channel, &playhead->voices[channel],
                                             replay_memory(&playhead->replay));
    return transcript_add(transcript, &tick, played->begins_row, soundings);
}

static void follow(struct transcript *transcript, const struct song *song, const struct playhead_setup *setup,
                   int section, const struct cancel_token *cancel)
{
    struct playhead playhead;
    playhead_start(&playhead, setup, section);
    while (!cancel_requested(cancel) && note_tick(transcript, song, &playhead) &&
           !playhead_on_last_tick(&playhead, setup)) {
        playhead_skip_tick(&playhead, replay_memory(&playhead.replay));
        playhead_next_tick(&playhead, setup);
    }
}

void native_analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis)
{
    const struct native_song *native = native_song_of(song);
    const struct playhead_setup setup = playhead_unheard(song, RATE);
    analysis->samples = song->samples;
    analysis->sample_count = song->sample_count;
    analysis->transcript = transcript_open(song->channel_count);
    for (int index = 0, subsong = 0; index < native->timeline->section_count && !analysis->transcript->is_cut;
         index++) {
        const struct section *section = &native->timeline->sections[index];
        transcript_begin_part(analysis->transcript, section->listed ? subsong++ : NO_SUBSONG, section->duration);
        follow(analysis->transcript, song, &setup, index, cancel);
    }
    transcript_finish(analysis->transcript);
}
