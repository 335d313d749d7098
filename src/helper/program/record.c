/* Writes all that is needed to show and play a song which only libxmp reads: see helper/score.h. */
#include "base/numbers.h"
#include "base/text.h"
#include "helper/program/services.h"
#include "helper/score.h"

#include <string.h>
#include <xmp.h>

static void copy_text(uint8_t *field, size_t size, const char *text)
{
    if (text != NULL)
        memcpy(field, text, strnlen(text, size));
}

static void put_head(const struct xmp_module *module, const char *message, struct score_head *head)
{
    head->channel_count = (uint16_t)module->chn;
    head->order_count = (uint16_t)min_int(module->len, SCORE_LIST_LIMIT);
    head->pattern_count = (uint16_t)min_int(module->pat, SCORE_LIST_LIMIT);
    head->instrument_count = (uint16_t)min_int(module->ins, SCORE_LIST_LIMIT);
    memcpy(head->orders, module->xxo, head->order_count);
    copy_text(head->title, sizeof head->title, module->name);
    copy_text(head->tracker, sizeof head->tracker, module->type);
    copy_text(head->message, sizeof head->message, message);
    for (int pattern = 0; pattern < head->pattern_count; pattern++)
        head->row_counts[pattern] = module->xxp[pattern] != NULL ? (uint16_t)module->xxp[pattern]->rows : 0;
    for (int instrument = 0; instrument < head->instrument_count; instrument++)
        copy_text(head->instrument_names[instrument], SCORE_NAME_SIZE, module->xxi[instrument].name);
}

/* Of two effects, the first. */
static struct score_cell cell_at(const struct xmp_module *module, int pattern, int row, int channel)
{
    const int number = module->xxp[pattern]->index[channel];
    const struct xmp_track *track = number >= 0 && number < module->trk ? module->xxt[number] : NULL;
    const struct xmp_event event = track != NULL && row < track->rows ? track->event[row] : (struct xmp_event){0};
    const bool has_first = event.fxt != 0 || event.fxp != 0;
    return (struct score_cell){event.note, event.ins, event.vol, has_first ? event.fxt : event.f2t,
                               has_first ? event.fxp : event.f2p};
}

enum helper_status record(struct bytes file, struct buffer *reply, char format[HELPER_NAME_SIZE])
{
    struct xmp_test_info test = {0};
    if (xmp_test_module_from_memory(file.data, (long)file.size, &test) != 0)
        return HELPER_UNRECOGNISED;
    text_copy(format, HELPER_NAME_SIZE, test.type);
    xmp_context context = xmp_create_context();
    if (context == NULL || xmp_load_module_from_memory(context, file.data, (long)file.size) != 0)
        return HELPER_DAMAGED;
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    struct score_head head = {0};
    put_head(loaded.mod, loaded.comment, &head);
    buffer_append(reply, &head, sizeof head);
    for (int pattern = 0; pattern < head.pattern_count && reply->size <= HELPER_SIZE_LIMIT; pattern++)
        for (int index = 0; index < head.row_counts[pattern] * head.channel_count; index++) {
            struct score_cell cell =
                cell_at(loaded.mod, pattern, index / head.channel_count, index % head.channel_count);
            if (cell.note != 0 && cell.note <= XMP_MAX_KEYS)
                cell.note = (uint8_t)min_int(cell.note + note_shift(file), XMP_MAX_KEYS);
            buffer_append(reply, &cell, sizeof cell);
        }
    return inspect(file, reply);
}
