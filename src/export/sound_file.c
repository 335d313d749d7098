#include "export/sound_file.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/atomic_file.h"
#include "files/path.h"

#include <errno.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Older headers lack these, and the library that we run with may be newer than its header was. */
enum { CONTAINER_MPEG = 0x230000, ENCODING_MP3 = 0x82, ENCODING_OPUS = 0x64 };
enum { COMMAND_SET_BITRATE_MODE = 0x1305, BITRATE_CONSTANT = 0 };

static int sndfile_format(enum sound_format format)
{
    switch (format) {
    case SOUND_FLAC:
        return SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
    case SOUND_OGG:
        return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
    case SOUND_MP3:
        return CONTAINER_MPEG | ENCODING_MP3;
    case SOUND_OPUS:
        return SF_FORMAT_OGG | ENCODING_OPUS;
    default:
        return SF_FORMAT_WAV | SF_FORMAT_PCM_16;
    }
}

/* libsndfile describes only the encodings that it was built with. `rates` ends in 0. */
static bool check_optional(const char *name, int encoding, const int *rates, int rate, struct failure *failure)
{
    SF_FORMAT_INFO info = {.format = encoding};
    if (sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info) != 0)
        return fail(failure, _("the installed libsndfile cannot write %s"), name);
    char list[96] = "";
    for (; *rates != 0; rates++) {
        if (*rates == rate)
            return true;
        text_append(list, sizeof list, "%s%d", list[0] != '\0' ? ", " : "", *rates);
    }
    return fail(failure, _("%s cannot take a rate of %d Hz; --rate must be one of %s"), name, rate, list);
}

bool sound_file_check_format(enum sound_format format, int rate, struct failure *failure)
{
    static const int mp3_rates[] = {8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 0};
    static const int opus_rates[] = {8000, 12000, 16000, 24000, 48000, 0};
    if (format == SOUND_MP3)
        return check_optional("MP3", ENCODING_MP3, mp3_rates, rate, failure);
    if (format == SOUND_OPUS)
        return check_optional("Opus", ENCODING_OPUS, opus_rates, rate, failure);
    /* A FLAC frame's header has 16 bits for the rate, in hertz or in tens of them. Vorbis takes all that we mix. */
    if (format != SOUND_FLAC || rate <= UINT16_MAX || rate % 10 == 0)
        return true;
    return fail(failure, _("FLAC cannot take a rate of %d Hz; above 65535 it must be a multiple of 10"), rate);
}

/* The kbit/s, as measured, of libsndfile's compression levels from 0 to 1 in even steps. Vorbis's are nominal. */
struct bitrate_scale {
    int last;
    int rates[11];
};

static struct bitrate_scale bitrate_scale_of(enum sound_format format, int rate)
{
    if (format == SOUND_OGG)
        return (struct bitrate_scale){10, {500, 320, 256, 224, 192, 160, 128, 112, 96, 80, 64}};
    if (format == SOUND_OPUS)
        return (struct bitrate_scale){1, {512, 12}};
    return rate >= 32000 ? (struct bitrate_scale){1, {320, 32}}
                         : (struct bitrate_scale){1, {rate >= 16000 ? 160 : 64, 8}};
}

bool sound_file_check_bitrate(enum sound_format format, int rate, int bitrate, struct failure *failure)
{
    const struct bitrate_scale scale = bitrate_scale_of(format, rate);
    if (format != SOUND_OGG && format != SOUND_MP3 && format != SOUND_OPUS)
        return fail(failure, _("--bitrate needs the format ogg, mp3 or opus"));
    if (format == SOUND_OGG && rate != 44100 && rate != 48000)
        return fail(failure, _("--bitrate for ogg needs a --rate of 44100 or 48000"));
    return (bitrate <= scale.rates[0] && bitrate >= scale.rates[scale.last]) ||
           fail(failure, _("--bitrate for %s at %d Hz must be from %d to %d"), sound_format_words[format], rate,
                scale.rates[scale.last], scale.rates[0]);
}

static void set_bitrate(SNDFILE *encoder, const struct sound_description *description)
{
    const struct bitrate_scale scale = bitrate_scale_of(description->format, description->rate);
    int step = 0;
    while (step + 1 < scale.last && scale.rates[step + 1] > description->bitrate)
        step++;
    const double part =
        (double)(scale.rates[step] - description->bitrate) / (scale.rates[step] - scale.rates[step + 1]);
    double level = (step + part) / scale.last;
    sf_command(encoder, SFC_SET_COMPRESSION_LEVEL, &level, sizeof level);
}

#define WAV_DATA_LIMIT (INT64_C(0xFFFFFFFF) - 4096)

enum { FRAME_SIZE = 4, MIDDLE_C = 60 };

const char *const sound_format_words[] = {"wav", "flac", "ogg", "mp3", "opus", "mod", "mid", NULL};

struct sound_file {
    struct atomic_file file;
    SNDFILE *encoder;
    bool is_stream;
    bool needs_floats;   /* libsndfile 1.2.0 garbles 16-bit stereo on its way to MP3 */
    int64_t prefix_size; /* of a header or tag of our own, which libsndfile does not see */
    int64_t position;    /* in bytes after that */
    int64_t room;        /* in frames */
    /* The encoders ignore some failed writes, so these are recorded here. */
    bool failed;
    struct failure failure;
};

int sound_format_of_extension(const char *dot)
{
    return text_equal_nocase(dot, ".midi") ? SOUND_MIDI : text_find_word(sound_format_words, dot + 1);
}

bool sound_file_is_stream(const char *path)
{
    struct stat status;
    return path_is_standard_stream(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

static int64_t frame_limit(enum sound_format format, const char *path)
{
    return format == SOUND_WAV && !sound_file_is_stream(path) ? WAV_DATA_LIMIT / FRAME_SIZE : INT64_MAX;
}

static bool fail_as_too_long(struct failure *failure)
{
    return fail(failure, _("too long for a WAV file; FLAC has no such limit"));
}

bool sound_file_check_length(enum sound_format format, const char *path, int64_t frame_count, struct failure *failure)
{
    return frame_count <= frame_limit(format, path) || fail_as_too_long(failure);
}

static sf_count_t measure(void *context)
{
    const struct sound_file *file = context;
    struct stat status;
    return !file->is_stream && fstat(file->file.descriptor, &status) == 0 ? status.st_size - file->prefix_size
                                                                          : file->position;
}

static sf_count_t seek(sf_count_t offset, int origin, void *context)
{
    struct sound_file *file = context;
    if (!file->is_stream)
        file->position =
            lseek(file->file.descriptor, origin == SEEK_SET ? offset + file->prefix_size : offset, origin) -
            file->prefix_size;
    return file->position;
}

static sf_count_t tell(void *context)
{
    return ((const struct sound_file *)context)->position;
}

static sf_count_t write_bytes(const void *data, sf_count_t size, void *context)
{
    struct sound_file *file = context;
    file->failed =
        file->failed || !atomic_file_write(file->file.descriptor, (struct bytes){data, (size_t)size}, &file->failure);
    file->position += size;
    return file->failed ? 0 : size;
}

static void write_prefix(struct sound_file *file, struct bytes prefix)
{
    write_bytes(prefix.data, (sf_count_t)prefix.size, file);
    file->prefix_size = file->position;
    file->position = 0;
}

/* libsndfile writes WAV only where it can go back to the header. A stream gets this one, and raw frames. */
static void write_wav_header(struct sound_file *file, const struct sound_description *description)
{
    const int64_t size = description->frame_count * FRAME_SIZE;
    const uint32_t data_size = (uint32_t)(size < WAV_DATA_LIMIT ? size : WAV_DATA_LIMIT);
    const uint32_t rate = (uint32_t)description->rate;
    uint8_t header[] = "RIFFsizeWAVEfmt \x10\0\0\0\1\0\2\0ratebyte\4\0\x10\0datasize";
    const uint32_t fields[][2] = {{4, data_size + 36}, {24, rate}, {28, rate * FRAME_SIZE}, {40, data_size}};
    for (size_t field = 0; field < sizeof fields / sizeof fields[0]; field++)
        for (uint32_t byte = 0; byte < 4; byte++)
            header[fields[field][0] + byte] = (uint8_t)(fields[field][1] >> 8 * byte);
    write_prefix(file, (struct bytes){header, sizeof header - 1});
}

static void describe_sample(SNDFILE *encoder, const struct song_sample *sample)
{
    SF_INSTRUMENT instrument = {.gain = 1, .basenote = MIDDLE_C, .velocity_hi = 127, .key_hi = 127};
    instrument.loop_count = sample->loop_length > 0;
    instrument.loops[0].mode = sample->loop_bounces ? SF_LOOP_ALTERNATING : SF_LOOP_FORWARD;
    instrument.loops[0].start = sample->loop_start;
    instrument.loops[0].end = sample->loop_start + sample->loop_length;
    sf_command(encoder, SFC_SET_INSTRUMENT, &instrument, sizeof instrument);
}

/* Seven bits a byte, so that a size never looks like the start of an MPEG frame. */
static void append_id3_size(struct buffer *tag, size_t size)
{
    for (int shift = 21; shift >= 0; shift -= 7)
        buffer_append_number(tag, size >> shift & 0x7F, 1);
}

/* An ID3v2.4 tag with the title in UTF-8. libsndfile would write only ID3v1, which declares no encoding. */
static void write_id3_tag(struct sound_file *file, const char *title)
{
    enum { FRAME_HEADER_SIZE = 10, ENCODING_UTF_8 = 3 };
    const size_t text_size = 1 + strlen(title);
    struct buffer tag = {0};
    buffer_append(&tag, "ID3\4\0\0", 6);
    append_id3_size(&tag, FRAME_HEADER_SIZE + text_size);
    buffer_append_text(&tag, "TIT2");
    append_id3_size(&tag, text_size);
    buffer_append_number(&tag, 0, 2); /* flags */
    buffer_append_number(&tag, ENCODING_UTF_8, 1);
    buffer_append_text(&tag, title);
    write_prefix(file, buffer_bytes(&tag));
    buffer_free(&tag);
}

static bool open_encoder(struct sound_file *file, const struct sound_description *description, struct failure *failure)
{
    SF_VIRTUAL_IO functions = {.get_filelen = measure, .seek = seek, .write = write_bytes, .tell = tell};
    SF_INFO info = {.samplerate = description->rate, .channels = 2, .format = sndfile_format(description->format)};
    const bool is_mp3 = description->format == SOUND_MP3;
    const bool has_title = !text_is_blank(description->title);
    if (description->sample != NULL) {
        info.channels = 1;
        info.format = SF_FORMAT_WAV | (description->sample->wide_data != NULL ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_U8);
    } else if (file->is_stream && description->format == SOUND_WAV) {
        write_wav_header(file, description);
        info.format = SF_FORMAT_RAW | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE;
    } else if (is_mp3 && has_title) {
        write_id3_tag(file, description->title);
    }
    file->encoder = sf_open_virtual(&functions, SFM_WRITE, &info, file);
    if (file->encoder == NULL)
        return fail(failure, "%s", file->failed ? file->failure.message : sf_strerror(NULL));
    if (has_title && !is_mp3)
        sf_set_string(file->encoder, SF_STR_TITLE, description->title);
    /* At a variable rate, the length is known only from a header that is filled in last, which a stream rules out. */
    if (is_mp3 && (file->is_stream || description->bitrate > 0))
        sf_command(file->encoder, COMMAND_SET_BITRATE_MODE, &(int){BITRATE_CONSTANT}, sizeof(int));
    if (description->bitrate > 0)
        set_bitrate(file->encoder, description);
    if (description->sample != NULL)
        describe_sample(file->encoder, description->sample);
    return true;
}

static bool open_target(struct atomic_file *file, const struct sound_description *description, struct failure *failure)
{
    if (!sound_file_check_format(description->format, description->rate, failure))
        return false;
    if (description->format == SOUND_FLAC && sound_file_is_stream(description->path))
        return fail(failure, _("FLAC cannot be written to a pipe or a device"));
    if (!path_is_standard_stream(description->path))
        return atomic_file_open(file, description->path, description->replace, failure);
    if (isatty(STDOUT_FILENO))
        return fail(failure, _("standard output is a terminal, which is no place for sound"));
    *file = (struct atomic_file){.descriptor = dup(STDOUT_FILENO)};
    return file->descriptor >= 0 || fail_with_errno(failure, errno);
}

struct sound_file *sound_file_open(const struct sound_description *description, struct failure *failure)
{
    struct sound_file *file = memory_allocate(1, sizeof *file);
    file->is_stream = sound_file_is_stream(description->path);
    file->needs_floats = description->format == SOUND_MP3;
    file->room = frame_limit(description->format, description->path);
    if (!open_target(&file->file, description, failure)) {
        free(file);
        return NULL;
    }
    if (open_encoder(file, description, failure))
        return file;
    sound_file_finish(file, false, failure);
    return NULL;
}

static sf_count_t write_as_floats(const struct sound_file *file, const int16_t *frames, int count)
{
    float *floats = memory_resize(NULL, 2 * (size_t)count, sizeof *floats);
    for (int index = 0; index < 2 * count; index++)
        floats[index] = (float)frames[index] / -INT16_MIN;
    const sf_count_t written = sf_writef_float(file->encoder, floats, count);
    free(floats);
    return written;
}

bool sound_file_write(struct sound_file *file, const int16_t *frames, int count, struct failure *failure)
{
    file->room -= count;
    if (file->room < 0)
        return fail_as_too_long(failure);
    if ((file->needs_floats ? write_as_floats(file, frames, count) : sf_writef_short(file->encoder, frames, count)) ==
            count &&
        !file->failed)
        return true;
    return fail(failure, "%s", file->failed ? file->failure.message : sf_strerror(file->encoder));
}

bool sound_file_finish(struct sound_file *file, bool complete, struct failure *failure)
{
    const int error = file->encoder != NULL ? sf_close(file->encoder) : 0;
    if (complete && (error != 0 || file->failed))
        complete = fail(failure, "%s", file->failed ? file->failure.message : sf_error_number(error));
    complete = atomic_file_finish(&file->file, complete, failure);
    free(file);
    return complete;
}
