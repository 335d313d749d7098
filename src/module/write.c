#include "module/write.h"

#include "base/numbers.h"
#include "module/periods.h"

#include <string.h>

static void put_name(struct buffer *file, struct bytes name, size_t size)
{
    for (size_t index = 0; index < size; index++)
        buffer_append_number(file, bytes_u8(name, index), 1);
}

static void put_sample_header(struct buffer *file, const struct sample_header *sample)
{
    put_name(file, sample->name, SAMPLE_NAME_SIZE);
    buffer_append_number(file, sample->length / 2, 2);
    buffer_append_number(file, sample->finetune, 1);
    buffer_append_number(file, sample->volume, 1);
    buffer_append_number(file, sample->loop_start, 2);
    /* ProTracker hangs on a loop of no words. */
    buffer_append_number(file, sample->loop_length > 0 ? sample->loop_length / 2 : 1, 2);
}

int plain_pattern_count(const struct plain_header *header)
{
    int highest = 0;
    for (int index = 0; index < MODULE_POSITION_LIMIT; index++)
        highest = max_int(highest, header->positions[index]);
    return highest + 1;
}

void plain_put_header(struct buffer *file, const struct plain_header *header)
{
    enum { TAG_SIZE = 4, MOST_PATTERNS_OF_MK = 64, NO_RESTART = 127 };
    const char *usual_tag = plain_pattern_count(header) > MOST_PATTERNS_OF_MK ? "M!K!" : "M.K.";
    put_name(file, header->title, TITLE_SIZE);
    for (int index = 0; index < MODULE_SAMPLE_LIMIT; index++)
        put_sample_header(file, &header->samples[index]);
    buffer_append_number(file, header->position_count, 1);
    /* ProTracker writes 127 for no restart, which in a song of full length would be a position. */
    buffer_append_number(
        file, header->restart == 0 && header->position_count <= NO_RESTART ? NO_RESTART : header->restart, 1);
    buffer_append(file, header->positions, sizeof header->positions);
    buffer_append(file, header->tag != NULL ? header->tag : usual_tag, TAG_SIZE);
}

void plain_put_cell(struct buffer *file, struct cell cell)
{
    buffer_append_number(file, (cell.sample & 0xF0U) << 8 | cell.period, 2);
    buffer_append_number(file, (cell.sample & 0xFU) << 4 | cell.digit, 1);
    buffer_append_number(file, cell.parameter, 1);
}

uint16_t plain_period(int note)
{
    return note >= 1 && note <= PERIODS_PER_ROW ? periods_row(0)[note - 1] : 0;
}

static struct bytes bytes_of_name(const char *stored)
{
    return (struct bytes){(const uint8_t *)stored, strlen(stored)};
}

static struct sample_header header_of(const struct sample *sample)
{
    return (struct sample_header){.name = bytes_of_name(sample->stored_name),
                                  .length = sample->length,
                                  .finetune = (uint8_t)low_digit(sample->finetune),
                                  .volume = sample->volume,
                                  .loop_start = sample->loop_start / 2,
                                  .loop_length = sample->loop_length};
}

void module_write(const struct module *module, const char *tag, struct buffer *file)
{
    struct plain_header header = {.title = bytes_of_name(module->stored_title),
                                  .position_count = (uint8_t)module->position_count,
                                  .restart = (uint8_t)module->restart_position,
                                  .tag = tag};
    for (int number = 1; number <= module->sample_count; number++)
        header.samples[number - 1] = header_of(&module->samples[number]);
    memcpy(header.positions, module->patterns_at, header.position_count);
    /* Unused patterns are kept only if the table names the last of them. */
    if (plain_pattern_count(&header) < module->pattern_count && header.position_count < MODULE_POSITION_LIMIT)
        header.positions[header.position_count] = (uint8_t)(module->pattern_count - 1);

    plain_put_header(file, &header);
    for (const struct cell *cell = module->cells; cell < module_row(module, plain_pattern_count(&header), 0); cell++)
        plain_put_cell(file, *cell);
    for (int number = 1; number <= module->sample_count; number++)
        buffer_append(file, module->sample_memory + module->samples[number].address, module->samples[number].length);
}
