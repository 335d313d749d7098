#include "module/foreign.h"

#include "base/i18n.h"

#include <string.h>

struct signature {
    const char *name;
    const char *text;
    size_t offset;
    /* The range of the byte after the text. Most are a version or the top of a size, which tells them from prose. */
    uint8_t lowest;
    uint8_t highest;
};

static const struct signature signatures[] = {
    {"HivelyTracker", "HVL", 0, 0, 1},
    {"Future Composer", "SMOD", 0, 0, 0},
    {"Future Composer", "FC14", 0, 0, 0},
    {"LZX", "LZX", 0, 0, 1},
    {"Pack-Ice", "ICE!", 0, 0, 0},
    {"Pack-Ice", "Ice!", 0, 0, 0},
    {"TFMX", "TFMX-SONG ", 0, 0, 1},
    {"Hippel COSO", "COSO", 0, 0, 0},
    {"SoundMon", "V.", 26, '2', '3'},
    {"SidMon II", "SIDMON II - THE MIDI VERSION", 58, 0, UINT8_MAX},
    {"Sonic Arranger", "SOARV1.0", 0, 'S', 'S'},
    {"Delta Music 1", "ALL ", 0, 0, 0},
    {"Delta Music 2", ".FNL", 3014, 0, UINT8_MAX},
    {"Digital Mugician", " MUGICIAN/SOFTEYES 1990 ", 0, 0, UINT8_MAX},
    {"Art of Noise", "AON", 0, '4', '4'},
    {"Art of Noise", "AON", 0, '8', '8'},
    {"JamCracker", "BeEp", 0, 0, 0},
};

static bool has_signature(struct bytes head, const struct signature *signature)
{
    const size_t end = signature->offset + strlen(signature->text);
    return end < head.size && bytes_match(head, signature->offset, signature->text) &&
           head.data[end] >= signature->lowest && head.data[end] <= signature->highest &&
           memchr(head.data, 0, head.size) != NULL;
}

/* Its other forms open with the seven jumps of a replay routine, or with the offsets of their eight parts. */
static bool is_sonic_arranger(struct bytes head)
{
    enum { JUMP = 0x4EFA, FIRST_JUMP = 0x2A, FIRST_OFFSET = 0x28, LARGEST_OFFSET = 1 << 21, STEP = 4, LAST = 7 * STEP };
    bool jumps = bytes_u16(head, 2) == FIRST_JUMP;
    bool offsets = bytes_u32(head, 0) == FIRST_OFFSET && bytes_u32(head, LAST) < LARGEST_OFFSET;
    for (size_t at = 0; at < LAST; at += STEP) {
        jumps &= bytes_u16(head, at) == JUMP;
        offsets &= bytes_u32(head, at) <= bytes_u32(head, at + STEP);
    }
    return jumps || (offsets && bytes_u32(head, LAST) > FIRST_OFFSET);
}

void foreign_name_format(struct bytes head, struct failure *failure)
{
    const char *name = is_sonic_arranger(head) ? "Sonic Arranger" : NULL;
    for (size_t index = 0; index < sizeof signatures / sizeof *signatures && name == NULL; index++)
        if (has_signature(head, &signatures[index]))
            name = signatures[index].name;
    if (name == NULL)
        return;
    fail(failure, _("the %s format is not supported"), name);
    failure->unrecognised = failure->names_format = true;
}
