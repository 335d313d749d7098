#include "desktop/libdbus.h"

#include "base/fatal.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

#if HAVE_DBUS

enum { LIBDBUS_ABI = 3 };

bool libdbus_load(struct libdbus *dbus)
{
#define SYMBOL(name) {"dbus_" #name, offsetof(struct libdbus, name)},
    static const struct plugin_symbol symbols[] = {LIBDBUS_FUNCTIONS(SYMBOL)};
    return plugin_load("dbus-1", LIBDBUS_ABI, symbols, COUNT_OF(symbols), dbus);
}

static void require_memory(bool has_memory)
{
    if (!has_memory)
        fatal_error("%s", _("out of memory"));
}

void writer_begin(struct message_writer *writer, const struct libdbus *dbus, DBusMessage *message)
{
    require_memory(message != NULL);
    *writer = (struct message_writer){.dbus = dbus};
    dbus->message_iter_init_append(message, &writer->at);
}

void writer_open(struct message_writer *inner, struct message_writer *outer, int type, const char *signature)
{
    *inner = (struct message_writer){.dbus = outer->dbus, .outer = outer};
    require_memory(outer->dbus->message_iter_open_container(&outer->at, type, signature, &inner->at));
}

void writer_close(struct message_writer *inner)
{
    require_memory(inner->dbus->message_iter_close_container(&inner->outer->at, &inner->at));
}

void writer_add(struct message_writer *writer, int type, const void *value)
{
    require_memory(writer->dbus->message_iter_append_basic(&writer->at, type, value));
}

void writer_add_text(struct message_writer *writer, const char *text)
{
    char *valid = memory_allocate(strlen(text) + 1, UNICODE_ENCODED_SIZE);
    char *end = valid;
    for (uint32_t character; (character = unicode_next(&text)) != 0;)
        end += unicode_encode(unicode_is_control(character) ? '?' : character, end);
    writer_add(writer, DBUS_TYPE_STRING, (const void *)&valid);
    free(valid);
}

#endif
