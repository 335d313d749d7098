#include "export/codec.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"

#include <sndfile.h>

/* Older headers lack these, and the library that we run with may be newer than its header was. */
enum { CONTAINER_MPEG = 0x230000, ENCODING_MP3 = 0x82, ENCODING_OPUS = 0x64 };

int codec_of(enum sound_format format)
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

bool codec_check(enum sound_format format, int rate, struct failure *failure)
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

/* libsndfile passes the bytes into an ID3 tag that is marked as Latin-1. */
char *codec_spell_tag(enum sound_format format, const char *text)
{
    char *tag = text_duplicate(text);
    if (format != SOUND_MP3)
        return tag;
    unsigned char *end = (unsigned char *)tag;
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        *end++ = character <= UINT8_MAX ? (unsigned char)character : '?';
    }
    *end = '\0';
    return tag;
}
