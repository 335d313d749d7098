/* The part of a check that takes our own replayers: where a song ends, and what a module could do without. */
#include "engine/native/playhead.h"

#include "base/numbers.h"
#include "module/layout.h"

#include <string.h>

enum { RATE = 48000 };
/* In bytes. Other rates and timings round a tick differently. */
enum { REACH_MARGIN = 32 };

/* How much of each sample play needs, in bytes. */
struct sample_reach {
    uint32_t ends[MODULE_SAMPLE_LIMIT + 1];
    bool was_audible[MODULE_CHANNEL_LIMIT];
    bool has_inversions;
};

/* Even in silence, a run's length settles when the loop, or another sample, follows it. */
static void note_reach(struct sample_reach *reach, const struct module *module, const struct playhead *playhead,
                       bool rings_on)
{
    reach->has_inversions |= replay_registers(&playhead->replay)->inversion_count > 0;
    for (int channel = 0; channel < module->channel_count; channel++) {
        struct voice voice = playhead->voices[channel];
        const struct sample *sample = &module->samples[voice.run.sample];
        const bool leads_on = sample->loop_length > 0 || voice.next.sample != voice.run.sample;
        const uint32_t due = (uint32_t)voice_elapse(&voice, playhead->frames_left) + REACH_MARGIN;
        const uint32_t read = rings_on || due > voice.run.length ? voice.run.length : due;
        uint32_t *end = &reach->ends[voice.run.sample];
        if ((leads_on || voice.volume > 0 || reach->was_audible[channel]) &&
            voice.run.address + read > sample->address + *end)
            *end = voice.run.address + read - sample->address;
        reach->was_audible[channel] = voice.volume > 0;
    }
}

static void play_pass(struct playhead *playhead, const struct playhead_setup *setup, struct sample_reach *reach)
{
    const bool stops = setup->timeline->sections[playhead->section].ending == ENDING_STOPS;
    for (;;) {
        const bool is_last = playhead_on_last_tick(playhead, setup);
        if (reach != NULL)
            note_reach(reach, setup->tune->module, playhead, is_last && stops);
        playhead_skip_tick(playhead, replay_memory(&playhead->replay));
        if (is_last)
            return;
        playhead_next_tick(playhead, setup);
    }
}

/* With `reach`, it plays a second pass, into which notes of the first may ring. */
static void follow_subsongs(const struct song *song, const struct cancel_token *cancel, struct check *check,
                            struct sample_reach *reach)
{
    const struct playhead_setup setup = playhead_unheard(song, RATE);
    for (int index = 0, subsong = 0; index < setup.timeline->section_count && !cancel_requested(cancel); index++) {
        const struct section *section = &setup.timeline->sections[index];
        if (!section->listed)
            continue;
        struct playhead playhead;
        playhead_start(&playhead, &setup, index);
        play_pass(&playhead, &setup, reach);
        const struct spot last = {playhead.replay.tick.position, playhead.replay.tick.row};
        const struct spot restart = playhead_restart(&playhead);
        subsong++;
        if (section->ending == ENDING_STOPS)
            check_add(check, (struct finding){FINDING_STOP, subsong, .spot = last});
        if (section->ending == ENDING_STOPS || section->ending == ENDING_CUT)
            continue;
        check_add(check, (struct finding){FINDING_LOOP, subsong, .spot = restart});
        playhead_divert(&playhead, restart);
        playhead_next_tick(&playhead, &setup);
        if (reach != NULL)
            play_pass(&playhead, &setup, reach);
    }
}

void native_check(const struct song *song, const struct cancel_token *cancel, struct check *check)
{
    follow_subsongs(song, cancel, check, NULL);
}

static bool is_stored_and_used(const struct module *module, const struct check *check, int number)
{
    return module->samples[number].length > 2 && module_synth(module, number) == NULL &&
           !check->unused_samples[number - 1];
}

static bool samples_match(const struct module *module, const struct sample *one, const struct sample *other)
{
    return one->length == other->length && one->loop_start == other->loop_start &&
           one->loop_length == other->loop_length && one->volume == other->volume && one->finetune == other->finetune &&
           one->detune == other->detune &&
           memcmp(module->sample_memory + one->address, module->sample_memory + other->address, one->length) == 0;
}

/* From the last down, so that a sample is kept as long as its twins need it. EFx makes twins differ as they play. */
static void check_samples(const struct module *module, struct sample_reach *reach, struct check *check)
{
    int twins[MODULE_SAMPLE_LIMIT + 1] = {0};
    for (int number = module->sample_count; number > 0 && !reach->has_inversions; number--) {
        for (int other = number - 1; other > 0 && is_stored_and_used(module, check, number); other--) {
            if (!is_stored_and_used(module, check, other) ||
                !samples_match(module, &module->samples[number], &module->samples[other]))
                continue;
            twins[number] = other;
            reach->ends[other] = (uint32_t)max_int((int)reach->ends[other], (int)reach->ends[number]);
        }
    }
    for (int number = 1; number <= module->sample_count; number++) {
        const struct sample *sample = &module->samples[number];
        const int loop_end = (int)(sample->loop_start + sample->loop_length);
        const int end = (max_int(max_int((int)reach->ends[number], loop_end), REACH_MARGIN) + 1) & ~1;
        if (twins[number] != 0)
            check_add(check, (struct finding){FINDING_SAME_SAMPLE, number, twins[number], sample->length});
        else if (is_stored_and_used(module, check, number) && end + REACH_MARGIN <= (int)sample->length)
            check_add(check, (struct finding){FINDING_SAMPLE_END, number, end, sample->length - (size_t)end});
    }
}

static void check_patterns(const struct module *module, struct check *check)
{
    const size_t size = (size_t)module->channel_count * MODULE_ROWS * sizeof(struct cell);
    for (int pattern = 1; pattern < module->pattern_count; pattern++) {
        const uint8_t *played = memchr(module->patterns_at, pattern, (size_t)module->position_count);
        int other = 0;
        while (other < pattern && (check->unused_patterns[other] ||
                                   memcmp(module_row(module, other, 0), module_row(module, pattern, 0), size) != 0))
            other++;
        if (other < pattern && played != NULL && !check->unused_patterns[pattern])
            check_add(check, (struct finding){FINDING_SAME_PATTERN, pattern, other, check->pattern_size,
                                              .spot = {(int)(played - module->patterns_at), 0}});
    }
}

void mod_check(const struct song *song, const struct cancel_token *cancel, struct check *check)
{
    const struct module *module = native_song_of(song)->tune.module;
    struct sample_reach reach = {0};
    check->pattern_size = (size_t)module->channel_count * TRACK_SIZE;
    if (module->timer_count != 0)
        check->timing = TIMING_CIA;
    follow_subsongs(song, cancel, check, &reach);
    if (song->warnings.counts[WARNING_ENDLESS] == 0)
        check_samples(module, &reach, check);
    check_patterns(module, check);
    mod_find_quirks(song, cancel, check);
}
