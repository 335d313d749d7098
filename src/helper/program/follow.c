/* Has libxmp play a song without sound, and writes down each tick of it for an inspection. */
#include "helper/program/follow.h"

#include "base/numbers.h"
#include "helper/protocol.h"

#include <math.h>

/* Ticks are whole frames long, so at a low rate the offsets in long samples would fall behind. */
enum { RATE = 48000 };

/* libxmp's own numbers for effects, which are FastTracker's. */
enum { GLIDE = 3, GLIDE_AND_FADE = 5, EXTENDED = 0xE, EXTENDED_RETRIGGER = 9, EXTENDED_DELAY = 0xD, RETRIGGER = 0x1B };

struct follower {
    xmp_context context;
    const struct xmp_module *module;
    const struct inspection_sample *samples;
    int ticks_left;
    bool struck[XMP_MAX_CHANNELS]; /* and not heard yet: an envelope may open at nothing */
};

static bool is_glide(int effect)
{
    return effect == GLIDE || effect == GLIDE_AND_FADE;
}

static bool is_extended(const struct xmp_event *event, int effect)
{
    return event->fxt == EXTENDED && event->fxp >> 4 == effect;
}

static bool is_struck(const struct xmp_channel_info *channel, int tick)
{
    const struct xmp_event *event = &channel->event;
    if (channel->position == 0 && (event->fxt == RETRIGGER || is_extended(event, EXTENDED_RETRIGGER)))
        return true;
    const bool has_note = event->note > 0 && event->note <= XMP_MAX_KEYS;
    const bool glides = is_glide(event->fxt) || is_glide(event->f2t);
    return has_note && !glides && tick == (is_extended(event, EXTENDED_DELAY) ? event->fxp & 0xF : 0);
}

/* Some releases lay a bouncing loop's way back after its end. */
static uint32_t fold_offset(const struct inspection_sample *sample, uint32_t offset)
{
    if (sample->loop == INSPECTION_NO_LOOP || offset < sample->loop_end)
        return offset;
    const uint32_t beyond = (offset - sample->loop_end) % (sample->loop_end - sample->loop_start);
    return sample->loop == INSPECTION_BOUNCING_LOOP ? sample->loop_end - 1 - beyond : sample->loop_start + beyond;
}

static struct inspection_voice voice_of(const struct follower *follower, const struct xmp_channel_info *channel)
{
    /* In all three formats, a period of 428 is 8363 Hz. libxmp counts in 4096ths. */
    const double rate = 428.0 * 8363 * 4096 / fmax(channel->period, 1);
    if (channel->volume == 0 || channel->sample >= follower->module->smp || channel->note >= INSPECTION_NOTE_COUNT ||
        rate > INSPECTION_HIGHEST_RATE)
        return (struct inspection_voice){0};
    const struct inspection_sample *sample = &follower->samples[channel->sample];
    const struct inspection_voice voice = {.rate = (float)rate,
                                           .offset = fold_offset(sample, channel->position),
                                           .instrument = (uint16_t)(channel->instrument + 1),
                                           .sample = (uint16_t)(channel->sample + 1),
                                           .note = channel->note,
                                           .volume = (uint8_t)min_int(channel->volume, INSPECTION_FULL_VOLUME),
                                           .pan = channel->pan};
    return voice.offset < sample->length ? voice : (struct inspection_voice){0};
}

static void put_tick(struct follower *follower, const struct xmp_frame_info *frame, bool opens, struct buffer *reply)
{
    const struct inspection_tick tick = {.microseconds = (uint32_t)frame->frame_time,
                                         .order = (uint16_t)frame->pos,
                                         .row = (uint16_t)frame->row,
                                         .tick = (uint16_t)frame->frame,
                                         .bpm = (uint16_t)frame->bpm,
                                         .speed = (uint8_t)frame->speed,
                                         .opens_subsong = opens};
    buffer_append(reply, &tick, sizeof tick);
    for (int channel = 0; channel < follower->module->chn; channel++) {
        struct inspection_voice voice = voice_of(follower, &frame->channel_info[channel]);
        bool *struck = &follower->struck[channel];
        *struck = (*struck && !opens) || is_struck(&frame->channel_info[channel], frame->frame);
        voice.starts = *struck && voice.sample != 0;
        *struck = *struck && !voice.starts;
        buffer_append(reply, &voice, sizeof voice);
    }
}

static void follow_subsong(struct follower *follower, int first_order, struct buffer *reply)
{
    /* In stereo, or it reports no panning. Muted channels cost next to nothing. */
    if (xmp_start_player(follower->context, RATE, 0) != 0)
        return;
    xmp_set_player(follower->context, XMP_PLAYER_MIX, 100); /* or it narrows the panning */
    for (int channel = 0; channel < follower->module->chn; channel++)
        xmp_channel_mute(follower->context, channel, 1);
    if (first_order > 0)
        xmp_set_position(follower->context, first_order);
    for (bool opens = true; follower->ticks_left > 0 && xmp_play_frame(follower->context) == 0; opens = false) {
        struct xmp_frame_info frame;
        xmp_get_frame_info(follower->context, &frame);
        if (frame.loop_count > 0)
            break;
        put_tick(follower, &frame, opens, reply);
        follower->ticks_left--;
    }
    xmp_end_player(follower->context);
}

void follow(xmp_context context, const struct inspection_sample *samples, struct buffer *reply)
{
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    const size_t channels = (size_t)loaded.mod->chn;
    const size_t tick_size = sizeof(struct inspection_tick) + channels * sizeof(struct inspection_voice);
    const size_t room = min_size((HELPER_SIZE_LIMIT - reply->size) / tick_size, INSPECTION_VOICE_LIMIT / channels);
    struct follower follower = {.context = context, .module = loaded.mod, .samples = samples, .ticks_left = (int)room};
    for (int subsong = 0; subsong < loaded.num_sequences; subsong++)
        follow_subsong(&follower, loaded.seq_data[subsong].entry_point, reply);
}
