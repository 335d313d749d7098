#include "module/write.h"

#include "module/plain.h"

#include <string.h>

static uint8_t byte_of(uint32_t character, enum charset charset)
{
    for (int byte = ' '; byte <= UINT8_MAX; byte++)
        if (unicode_from_byte((uint8_t)byte, charset) == character)
            return (uint8_t)byte;
    return '?';
}

static struct bytes encode_name(const char *name, enum charset charset, uint8_t field[SAMPLE_NAME_SIZE])
{
    size_t size = 0;
    while (*name != '\0' && size < SAMPLE_NAME_SIZE)
        field[size++] = byte_of(unicode_next(&name), charset);
    return (struct bytes){field, size};
}

static struct sample_header header_of(const struct sample *sample, struct bytes name)
{
    return (struct sample_header){.name = name,
                                  .length = sample->length,
                                  .finetune = (uint8_t)low_digit(sample->finetune),
                                  .volume = sample->volume,
                                  .loop_start = sample->loop_start / 2,
                                  .loop_length = sample->loop_length};
}

void module_write(const struct module *module, const char *tag, struct buffer *file)
{
    uint8_t names[MODULE_SAMPLE_LIMIT + 1][SAMPLE_NAME_SIZE];
    struct plain_header header = {.title = encode_name(module->title, module->charset, names[0]),
                                  .position_count = (uint8_t)module->position_count,
                                  .restart = (uint8_t)module->restart_position,
                                  .tag = tag};
    for (int number = 1; number <= module->sample_count; number++) {
        const struct sample *sample = &module->samples[number];
        header.samples[number - 1] = header_of(sample, encode_name(sample->name, module->charset, names[number]));
    }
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
