/* Has libxmp load and play a song, and writes the reply that helper/inspection.h describes. */
#include "base/memory.h"
#include "base/numbers.h"
#include "helper/inspection.h"
#include "helper/program/services.h"
#include "helper/protocol.h"

#include <math.h>
#include <string.h>
#include <xmp.h>

/* What the sample headers of an XM, IT or S3M say, and libxmp does not pass on. */

enum { USUAL_RATE = 8363, PAL_RATE = 8287 };
enum { XM_SAMPLE_COUNT_AT = 27, XM_SAMPLE_HEADER_SIZE = 40, XM_TYPE_AT = 14 };

static void clear_bits(struct buffer *file, size_t offset, uint8_t bits)
{
    if (offset < file->size)
        file->data[offset] &= (uint8_t)~bits;
}

static struct inspection_sample sample_of(double rate, uint32_t volume)
{
    return (struct inspection_sample){
        .rate = rate >= INSPECTION_LOWEST_RATE ? (float)fmin(rate, INSPECTION_HIGHEST_RATE) : USUAL_RATE,
        .volume = (uint8_t)min_int((int)volume, INSPECTION_FULL_VOLUME)};
}

/* IT and S3M both follow their orders with a table that points to each header. */
struct header_table {
    size_t table_at;
    int count;
    int pointer_size;
    size_t pointer_unit;
    size_t flags_at;
    uint8_t loop_flags;
    size_t volume_at;
    size_t rate_at;
};

static struct header_table it_table(struct bytes data)
{
    return (struct header_table){.table_at = 0xC0U + bytes_u16le(data, 0x20) + 4U * bytes_u16le(data, 0x22),
                                 .count = bytes_u16le(data, 0x24),
                                 .pointer_size = 4,
                                 .pointer_unit = 1,
                                 .flags_at = 0x12,
                                 .loop_flags = 0xF0,
                                 .volume_at = 0x13,
                                 .rate_at = 0x3C};
}

static struct header_table s3m_table(struct bytes data)
{
    return (struct header_table){.table_at = 0x60U + bytes_u16le(data, 0x20),
                                 .count = bytes_u16le(data, 0x22),
                                 .pointer_size = 2,
                                 .pointer_unit = 16,
                                 .flags_at = 0x1F,
                                 .loop_flags = 1,
                                 .volume_at = 0x1C,
                                 .rate_at = 0x20};
}

static int read_table(struct buffer *file, struct header_table table, struct inspection_sample *samples)
{
    const struct bytes data = buffer_bytes(file);
    const int count = min_int(table.count, INSPECTION_SAMPLE_LIMIT);
    for (int index = 0; index < count; index++) {
        const size_t pointer_at = table.table_at + (size_t)index * (size_t)table.pointer_size;
        const size_t at = (table.pointer_size == 2 ? bytes_u16le(data, pointer_at) : bytes_u32le(data, pointer_at)) *
                          table.pointer_unit;
        samples[index] = sample_of(bytes_u32le(data, at + table.rate_at), bytes_u8(data, at + table.volume_at));
        if (at > 0)
            clear_bits(file, at + table.flags_at, table.loop_flags);
    }
    return count;
}

static struct inspection_sample read_xm_sample(struct buffer *file, size_t at)
{
    enum { VOLUME_AT = 12, FINETUNE_AT = 13, TRANSPOSE_AT = 16, LOOP_FLAGS = 3 };
    const struct bytes data = buffer_bytes(file);
    const int8_t finetune = (int8_t)bytes_u8(data, at + FINETUNE_AT); /* in 128ths of a semitone */
    const double semitones = (int8_t)bytes_u8(data, at + TRANSPOSE_AT) + finetune / 128.0;
    clear_bits(file, at + XM_TYPE_AT, LOOP_FLAGS);
    return sample_of(USUAL_RATE * exp2(semitones / 12), bytes_u8(data, at + VOLUME_AT));
}

/* ModPlug's ADPCM has a table of 16 steps, and then half a byte a frame. */
static size_t stored_xm_size(struct bytes data, size_t at)
{
    enum { PACKING_AT = 17, ADPCM = 0xAD };
    const size_t length = bytes_u32le(data, at);
    return bytes_u8(data, at + PACKING_AT) == ADPCM ? 16 + (length + 1) / 2 : length;
}

/* Before version 1.04 the instruments come first, and all their frames last. */
static bool is_early_xm(struct bytes data)
{
    return bytes_u16le(data, 58) < 0x104;
}

static size_t first_xm_instrument(struct bytes data)
{
    size_t at = (size_t)60 + bytes_u32le(data, 60);
    for (uint32_t left = is_early_xm(data) ? 0 : bytes_u16le(data, 70); left > 0; left--)
        at += (size_t)bytes_u32le(data, at) + bytes_u16le(data, at + 7);
    return at;
}

static void set_u32le(struct buffer *file, size_t offset, uint32_t value)
{
    for (size_t byte = 0; byte < sizeof value && offset + byte < file->size; byte++)
        file->data[offset + byte] = (uint8_t)(value >> 8 * byte);
}

/* ModPlug stores all of the left side and then all of the right. The length and the loop count the bytes of both. */
static void drop_right_side(struct buffer *file, size_t header_at, size_t frames_at)
{
    enum { LOOP_START_AT = 4, LOOP_LENGTH_AT = 8, IS_16_BIT = 0x10, IS_STEREO = 0x20 };
    const struct bytes data = buffer_bytes(file);
    const uint8_t type = bytes_u8(data, header_at + XM_TYPE_AT);
    if ((type & IS_STEREO) == 0)
        return;
    const uint32_t both = bytes_u32le(data, header_at);
    const uint32_t left = (type & IS_16_BIT) != 0 ? both / 4 * 2 : both / 2;
    clear_bits(file, header_at + XM_TYPE_AT, IS_STEREO);
    set_u32le(file, header_at, left);
    set_u32le(file, header_at + LOOP_START_AT, bytes_u32le(data, header_at + LOOP_START_AT) / 2);
    set_u32le(file, header_at + LOOP_LENGTH_AT, bytes_u32le(data, header_at + LOOP_LENGTH_AT) / 2);
    if (frames_at + left >= file->size)
        return;
    const struct bytes rest = bytes_from(data, frames_at + both);
    if (rest.size > 0)
        memmove(file->data + frames_at + left, rest.data, rest.size);
    file->size = frames_at + left + rest.size;
}

/* Before 4.6.1, libxmp plays a stereo XM sample as a mono one of twice the length. So it is given none. */
static void make_xm_mono(struct buffer *file)
{
    size_t at = first_xm_instrument(buffer_bytes(file));
    for (uint32_t instruments = bytes_u16le(buffer_bytes(file), 72); instruments > 0 && at < file->size;
         instruments--) {
        const size_t count = bytes_u16le(buffer_bytes(file), at + XM_SAMPLE_COUNT_AT);
        const size_t headers_at = at + bytes_u32le(buffer_bytes(file), at);
        at = headers_at + count * XM_SAMPLE_HEADER_SIZE;
        for (size_t index = 0; index < count; index++) {
            const size_t header_at = headers_at + index * XM_SAMPLE_HEADER_SIZE;
            drop_right_side(file, header_at, at);
            at += stored_xm_size(buffer_bytes(file), header_at);
        }
    }
}

static bool is_xm(struct bytes data)
{
    return bytes_match(data, 0, "Extended Module: ");
}

static int read_xm(struct buffer *file, struct inspection_sample *samples)
{
    const struct bytes data = buffer_bytes(file);
    size_t at = first_xm_instrument(data);
    int count = 0;
    for (uint32_t instruments = bytes_u16le(data, 72); instruments > 0; instruments--) {
        uint32_t left = bytes_u16le(data, at + XM_SAMPLE_COUNT_AT);
        size_t stored = 0;
        for (at += bytes_u32le(data, at); left > 0 && count < INSPECTION_SAMPLE_LIMIT;
             left--, at += XM_SAMPLE_HEADER_SIZE) {
            samples[count++] = read_xm_sample(file, at);
            stored += stored_xm_size(data, at);
        }
        at += is_early_xm(data) ? 0 : stored;
    }
    return count;
}

/* Fills in each sample's rate and volume, and switches its loops off in the file. Returns their number. */
static int read_headers_and_unloop(struct buffer *file, struct inspection_sample samples[INSPECTION_SAMPLE_LIMIT])
{
    const struct bytes data = buffer_bytes(file);
    if (is_xm(data))
        return read_xm(file, samples);
    return read_table(file, bytes_match(data, 0, "IMPM") ? it_table(data) : s3m_table(data), samples);
}

/* Has libxmp play the song without sound, and records each tick. */

/* Ticks are whole frames long, so at a low rate the offsets in long samples would fall behind. */
enum { RATE = 48000 };

/* libxmp's own numbers for effects, which are FastTracker's. */
enum {
    PORTAMENTO = 3,
    PORTAMENTO_AND_VOLUME = 5,
    EXTENDED = 0xE,
    EXTENDED_RETRIGGER = 9,
    EXTENDED_DELAY = 0xD,
    RETRIGGER = 0x1B
};

struct tuning {
    int base_rate; /* that of a period of 428 */
    int note_shift;
};

struct tick_recorder {
    xmp_context context;
    const struct xmp_module *module;
    const struct inspection_sample *samples;
    size_t tick_size;
    struct tuning tuning;
    int ticks_left;
    bool triggered[XMP_MAX_CHANNELS]; /* and not heard yet: an envelope may start at zero */
};

static bool is_portamento(int effect)
{
    return effect == PORTAMENTO || effect == PORTAMENTO_AND_VOLUME;
}

static bool is_extended(const struct xmp_event *event, int effect)
{
    return event->fxt == EXTENDED && event->fxp >> 4 == effect;
}

static bool triggers_note(const struct xmp_channel_info *channel, int tick)
{
    const struct xmp_event *event = &channel->event;
    if (channel->position == 0 && (event->fxt == RETRIGGER || is_extended(event, EXTENDED_RETRIGGER)))
        return true;
    const bool has_note = event->note > 0 && event->note <= XMP_MAX_KEYS;
    const bool slides = is_portamento(event->fxt) || is_portamento(event->f2t);
    return has_note && !slides && tick == (is_extended(event, EXTENDED_DELAY) ? event->fxp & 0xF : 0);
}

/* Some releases of libxmp report a ping-pong loop's backward pass as offsets past its end. */
static uint32_t fold_offset(const struct inspection_sample *sample, uint32_t offset)
{
    if (sample->loop == INSPECTION_NO_LOOP || offset < sample->loop_end)
        return offset;
    const uint32_t beyond = (offset - sample->loop_end) % (sample->loop_end - sample->loop_start);
    return sample->loop == INSPECTION_BOUNCING_LOOP ? sample->loop_end - 1 - beyond : sample->loop_start + beyond;
}

/* libxmp counts periods in 4096ths. */
static double rate_of(const struct xmp_channel_info *channel, int base_rate)
{
    return 428.0 * base_rate * 4096 / fmax(channel->period, 1);
}

/* libxmp reports only the number's low byte, and OctaMED's waves can be more than that holds. */
static int sample_played(const struct xmp_module *module, const struct xmp_channel_info *channel)
{
    const bool may_wrap = module->smp > UINT8_MAX + 1 && channel->instrument < module->ins;
    for (int part = 0; may_wrap && part < module->xxi[channel->instrument].nsm; part++) {
        const int sample = module->xxi[channel->instrument].sub[part].sid;
        if (sample >= 0 && (uint8_t)sample == channel->sample)
            return sample;
    }
    return channel->sample;
}

static struct inspection_voice voice_of(const struct tick_recorder *recorder, const struct xmp_channel_info *channel)
{
    const double rate = rate_of(channel, recorder->tuning.base_rate);
    const int note = channel->note + recorder->tuning.note_shift;
    const int index = sample_played(recorder->module, channel);
    if (channel->volume == 0 || index >= recorder->module->smp || note >= INSPECTION_NOTE_COUNT ||
        rate > INSPECTION_HIGHEST_RATE)
        return (struct inspection_voice){0};
    const struct inspection_sample *sample = &recorder->samples[index];
    const struct inspection_voice voice = {.rate = (float)rate,
                                           .offset = fold_offset(sample, channel->position),
                                           .instrument = (uint16_t)(channel->instrument + 1),
                                           .sample = (uint16_t)(index + 1),
                                           .note = (uint8_t)note,
                                           .volume = (uint8_t)min_int(channel->volume, INSPECTION_FULL_VOLUME),
                                           .pan = channel->pan};
    return voice.offset < sample->length ? voice : (struct inspection_voice){0};
}

static void put_tick(struct tick_recorder *recorder, const struct xmp_frame_info *frame, bool opens,
                     struct buffer *reply)
{
    /* OctaMED counts its tempo otherwise, so it is worked out from the tick's length. */
    const long bpm = lrint(2.5e6 / max_int(frame->frame_time, 1));
    const struct inspection_tick tick = {.microseconds = (uint32_t)frame->frame_time,
                                         .order = (uint16_t)frame->pos,
                                         .row = (uint16_t)frame->row,
                                         .tick = (uint16_t)frame->frame,
                                         .bpm = (uint16_t)bpm,
                                         .speed = (uint8_t)frame->speed,
                                         .opens_subsong = opens};
    buffer_append(reply, &tick, sizeof tick);
    for (int channel = 0; channel < recorder->module->chn; channel++) {
        struct inspection_voice voice = voice_of(recorder, &frame->channel_info[channel]);
        bool *triggered = &recorder->triggered[channel];
        *triggered = (*triggered && !opens) || triggers_note(&frame->channel_info[channel], frame->frame);
        voice.starts = *triggered && voice.sample != 0;
        *triggered = *triggered && !voice.starts;
        buffer_append(reply, &voice, sizeof voice);
    }
}

/* Marks the first tick, of those from that offset on, that is on the row which the song has come back to. */
static void mark_repeat(const struct xmp_frame_info *frame, size_t at, size_t tick_size, struct buffer *reply)
{
    for (; at < reply->size; at += tick_size) {
        struct inspection_tick tick;
        memcpy(&tick, reply->data + at, sizeof tick);
        if (tick.order == frame->pos && tick.row == frame->row) {
            reply->data[at + offsetof(struct inspection_tick, begins_repeat)] = true;
            return;
        }
    }
}

static void record_subsong(struct tick_recorder *recorder, int first_order, struct buffer *reply)
{
    /* In stereo, or it reports no panning. Muted channels cost next to nothing. */
    if (xmp_start_player(recorder->context, RATE, 0) != 0)
        return;
    xmp_set_player(recorder->context, XMP_PLAYER_MIX, 100); /* or it narrows the panning */
    for (int channel = 0; channel < recorder->module->chn; channel++)
        xmp_channel_mute(recorder->context, channel, 1);
    if (first_order > 0)
        xmp_set_position(recorder->context, first_order);
    const size_t start = reply->size;
    for (bool opens = true; recorder->ticks_left > 0 && xmp_play_frame(recorder->context) == 0; opens = false) {
        struct xmp_frame_info frame;
        xmp_get_frame_info(recorder->context, &frame);
        if (frame.loop_count > 0) {
            mark_repeat(&frame, start, recorder->tick_size, reply);
            break;
        }
        put_tick(recorder, &frame, opens, reply);
        recorder->ticks_left--;
    }
    xmp_end_player(recorder->context);
}

/* Appends the ticks of each subsong of the module that is loaded, as far as the limits allow. */
static void record_ticks(xmp_context context, const struct inspection_sample *samples, struct tuning tuning,
                         struct buffer *reply)
{
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    const size_t channels = (size_t)loaded.mod->chn;
    const size_t tick_size = sizeof(struct inspection_tick) + channels * sizeof(struct inspection_voice);
    const size_t room =
        min_size((HELPER_SIZE_LIMIT - reply->size) / tick_size, (size_t)inspection_tick_limit(loaded.mod->chn));
    struct tick_recorder recorder = {.context = context,
                                     .module = loaded.mod,
                                     .samples = samples,
                                     .tick_size = tick_size,
                                     .tuning = tuning,
                                     .ticks_left = (int)room};
    for (int subsong = 0; subsong < loaded.num_sequences; subsong++)
        record_subsong(&recorder, loaded.seq_data[subsong].entry_point, reply);
}

/* Loads the song, and writes its samples. */

static const struct xmp_module *load(xmp_context context, struct bytes file)
{
    if (context == NULL || xmp_load_module_from_memory(context, file.data, (long)file.size) != 0)
        return NULL;
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    return loaded.mod;
}

static void measure(struct inspection_sample *sample, const struct xmp_sample *played, const struct xmp_sample *stored)
{
    sample->length = stored->data != NULL && stored->len > 0 ? (uint32_t)stored->len : 0;
    sample->frame_size = (stored->flg & XMP_SAMPLE_16BIT) != 0 ? 2 : 1;
    if ((played->flg & XMP_SAMPLE_LOOP) == 0 || played->lps < 0 || played->lps >= played->lpe ||
        (uint32_t)played->lpe > sample->length)
        return;
    sample->loop = (played->flg & XMP_SAMPLE_LOOP_BIDIR) != 0 ? INSPECTION_BOUNCING_LOOP : INSPECTION_FORWARD_LOOP;
    sample->loop_start = (uint32_t)played->lps;
    sample->loop_end = (uint32_t)played->lpe;
}

/* The first that has the sample, from 1, and its settings for it; 0 if none has. */
static uint32_t find_instrument(const struct xmp_module *module, int sample, struct xmp_subinstrument *settings)
{
    for (int instrument = 0; instrument < module->ins; instrument++)
        for (int part = 0; part < module->xxi[instrument].nsm; part++)
            if (module->xxi[instrument].sub[part].sid == sample) {
                *settings = module->xxi[instrument].sub[part];
                return (uint32_t)instrument + 1;
            }
    return 0;
}

/* Of a stereo sample, the left side. */
static void put_frames(struct buffer *reply, const struct inspection_sample *sample, const struct xmp_sample *stored)
{
    /* XMP_SAMPLE_STEREO came in 4.6.1 under the same soname, so the library may set it though our xmp.h lacks it. */
    enum { INTERLEAVED_STEREO = 1 << 7 };
    const size_t stride = (size_t)sample->frame_size * ((stored->flg & INTERLEAVED_STEREO) != 0 ? 2 : 1);
    for (size_t frame = 0; frame < sample->length; frame++)
        buffer_append(reply, stored->data + frame * stride, sample->frame_size);
}

/* The song is loaded in the context. `stored` has the frames, and `samples` the rates and volumes. */
static enum helper_status put_inspection(xmp_context context, const struct xmp_module *stored,
                                         struct inspection_sample *samples, struct tuning tuning, struct buffer *reply)
{
    struct xmp_module_info played;
    xmp_get_module_info(context, &played);
    buffer_append(reply, &(struct inspection_head){(uint32_t)stored->chn, (uint32_t)stored->smp},
                  sizeof(struct inspection_head));
    for (int index = 0; index < stored->smp; index++) {
        measure(&samples[index], &played.mod->xxs[index], &stored->xxs[index]);
        samples[index].instrument = find_instrument(played.mod, index, &(struct xmp_subinstrument){0});
        buffer_append(reply, &samples[index], sizeof *samples);
    }
    for (int index = 0; index < stored->smp && reply->size <= HELPER_SIZE_LIMIT; index++)
        put_frames(reply, &samples[index], &stored->xxs[index]);
    if (reply->size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    record_ticks(context, samples, tuning, reply);
    return HELPER_DONE;
}

/* libxmp writes over what follows a loop, to suit its mixer. So the frames come from a copy that has no loops. */
static enum helper_status inspect_by_headers(struct bytes file, struct inspection_sample *samples, struct buffer *reply)
{
    struct buffer looped = {0};
    buffer_append(&looped, file.data, file.size);
    if (is_xm(file) && !is_early_xm(file))
        make_xm_mono(&looped);
    struct buffer unlooped = {0};
    buffer_append(&unlooped, looped.data, looped.size);
    const int count = read_headers_and_unloop(&unlooped, samples);
    xmp_context context = xmp_create_context();
    const struct xmp_module *played = load(context, buffer_bytes(&looped));
    const struct xmp_module *stored = load(xmp_create_context(), buffer_bytes(&unlooped));
    if (played == NULL || stored == NULL || played->smp != count || stored->smp != count || played->chn <= 0)
        return HELPER_DAMAGED;
    return put_inspection(context, stored, samples, (struct tuning){.base_rate = USUAL_RATE}, reply);
}

/* libxmp does not say whether it tunes a format to PAL or to NTSC, but that shows in how fast its voices advance. */
static int measure_base_rate(xmp_context context, int channel_count)
{
    enum { MOST_TICKS = 2000, ENOUGH_FRAMES = 50000 };
    double advanced = 0;
    double expected = 0;
    struct xmp_frame_info before = {0};
    xmp_start_player(context, RATE, XMP_FORMAT_MONO | XMP_FORMAT_8BIT);
    for (int tick = 0; tick < MOST_TICKS && expected < ENOUGH_FRAMES && xmp_play_frame(context) == 0; tick++) {
        struct xmp_frame_info frame;
        xmp_get_frame_info(context, &frame);
        for (int channel = 0; channel < channel_count; channel++) {
            const double step = (double)frame.channel_info[channel].position - before.channel_info[channel].position;
            const double usual = rate_of(&before.channel_info[channel], USUAL_RATE) * before.buffer_size / RATE;
            if (fabs(step - usual) < usual / 30) {
                advanced += step;
                expected += usual;
            }
        }
        before = frame;
    }
    xmp_end_player(context);
    return advanced * USUAL_RATE > expected * (USUAL_RATE + PAL_RATE) / 2 ? USUAL_RATE : PAL_RATE;
}

int note_shift(struct bytes file)
{
    return bytes_match(file, 0, "MMD") ? 36 : 0;
}

enum helper_status inspect(struct bytes file, struct buffer *reply)
{
    struct inspection_sample *samples = memory_allocate(INSPECTION_SAMPLE_LIMIT, sizeof *samples);
    if (inspection_reads_headers(file))
        return inspect_by_headers(file, samples, reply);
    if (xmp_test_module_from_memory(file.data, (long)file.size, &(struct xmp_test_info){0}) != 0)
        return HELPER_UNRECOGNISED;
    xmp_context context = xmp_create_context();
    if (context != NULL)
        xmp_set_player(context, XMP_PLAYER_DEFPAN, 50); /* the Amiga's sides, as wide as libopenmpt has them */
    const struct xmp_module *module = load(context, file);
    if (module == NULL || module->chn <= 0 || module->smp > INSPECTION_SAMPLE_LIMIT)
        return HELPER_DAMAGED;
    const struct tuning tuning = {measure_base_rate(context, module->chn), note_shift(file)};
    for (int index = 0; index < module->smp; index++) {
        struct xmp_subinstrument part = {0};
        find_instrument(module, index, &part);
        samples[index] = sample_of(tuning.base_rate * exp2((part.xpo - tuning.note_shift + part.fin / 128.0) / 12),
                                   (uint32_t)max_int(part.vol, 0));
    }
    return put_inspection(context, module, samples, tuning, reply);
}
