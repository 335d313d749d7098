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
    {"MED 1-3", "MED", 0, 2, 4},
    {"LZX", "LZX", 0, 0, 1},
    {"Pack-Ice", "ICE!", 0, 0, 0},
    {"Pack-Ice", "Ice!", 0, 0, 0},
    {"TFMX", "TFMX-SONG ", 0, 0, 1},
    {"Hippel COSO", "COSO", 0, 0, 0},
    {"SoundMon", "V.", 26, '2', '3'},
    {"SidMon II", "SIDMON II - THE MIDI VERSION", 58, 0, UINT8_MAX},
    {"Sonic Arranger", "SOARV1.0", 0, 'S', 'S'},
    {"Delta Music", ".FNL", 3014, 0, UINT8_MAX},
    {"Digital Mugician", " MUGICIAN/SOFTEYES 1990 ", 0, 0, UINT8_MAX},
    {"JamCracker", "BeEp", 0, 0, 0},
};

static bool has_signature(struct bytes head, const struct signature *signature)
{
    const size_t end = signature->offset + strlen(signature->text);
    return end < head.size && bytes_match(head, signature->offset, signature->text) &&
           head.data[end] >= signature->lowest && head.data[end] <= signature->highest &&
           memchr(head.data, 0, head.size) != NULL;
}

void foreign_name_format(struct bytes head, struct failure *failure)
{
    for (size_t index = 0; index < sizeof signatures / sizeof *signatures; index++) {
        if (has_signature(head, &signatures[index])) {
            fail(failure, _("the %s format is not supported"), signatures[index].name);
            failure->unrecognised = failure->names_format = true;
            return;
        }
    }
}
