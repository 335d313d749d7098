#include "files/archive/lha_decoder.h"

#include "base/i18n.h"

#if HAVE_LIBLHASA

#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"

#include <lhasa.h>
#include <stdlib.h>

#define LHASA_FUNCTIONS(X) X(for_name) X(new) X(read) X(free)

enum { LIBLHASA_ABI = 0 };

struct lha_decoder {
#define DECLARE(name) __typeof__(lha_decoder_##name) *(call_##name);
    LHASA_FUNCTIONS(DECLARE)
    LHADecoder *stream;
};

static bool start(struct lha_decoder *decoder, const struct lha_header *header, lha_supplier *supply, void *context,
                  struct failure *failure)
{
#define LOCATE(name) {"lha_decoder_" #name, offsetof(struct lha_decoder, call_##name)},
    static const struct plugin_symbol symbols[] = {LHASA_FUNCTIONS(LOCATE)};
    if (!plugin_load("lhasa", LIBLHASA_ABI, symbols, COUNT_OF(symbols), decoder))
        return fail(failure, _("LHA files need liblhasa, which is not installed"));
    char method[sizeof header->method];
    text_copy(method, sizeof method, header->method);
    if (decoder->call_for_name(method) == NULL)
        return fail(failure, _("packed by a method that cannot be read (%.*s)"), LHA_METHOD_LENGTH, method);
    decoder->stream = decoder->call_new(decoder->call_for_name(method), supply, context, header->unpacked_size);
    return decoder->stream != NULL || fail(failure, _("out of memory"));
}

struct lha_decoder *lha_decoder_open(const struct lha_header *header, lha_supplier *supply, void *context,
                                     struct failure *failure)
{
    struct lha_decoder *decoder = memory_allocate(1, sizeof *decoder);
    if (start(decoder, header, supply, context, failure))
        return decoder;
    free(decoder);
    return NULL;
}

void lha_decoder_close(struct lha_decoder *decoder)
{
    if (decoder != NULL)
        decoder->call_free(decoder->stream);
    free(decoder);
}

size_t lha_decoder_unpack(struct lha_decoder *decoder, uint8_t *data, size_t size)
{
    return decoder->call_read(decoder->stream, data, size);
}

#else

/* NOLINTBEGIN(misc-unused-parameters, readability-non-const-parameter): nothing opens, so nothing is unpacked. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

struct lha_decoder *lha_decoder_open(const struct lha_header *header, lha_supplier *supply, void *context,
                                     struct failure *failure)
{
    fail(failure, _("LHA files need liblhasa, and this build was made without it"));
    return NULL;
}

void lha_decoder_close(struct lha_decoder *decoder)
{
}

size_t lha_decoder_unpack(struct lha_decoder *decoder, uint8_t *data, size_t size)
{
    return 0;
}
/* NOLINTEND(misc-unused-parameters, readability-non-const-parameter) */

#endif
