#include "desktop/properties.h"

#include "engine/engine.h"
#include "files/address.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

#if HAVE_DBUS

#define FIELD(name) .offset = offsetof(struct desktop_state, name), .size = sizeof(((struct desktop_state *)0)->name)

static const bus_bool yes = 1;
static const bus_bool no = 0;
static const char *const identity = PACKAGE;
static const double slowest = SLOWEST_TEMPO / (double)NORMAL_TEMPO;
static const double fastest = FASTEST_TEMPO / (double)NORMAL_TEMPO;

const struct property mpris_properties[] = {
    {MPRIS_ROOT, "CanQuit", "b", &yes},
    {MPRIS_ROOT, "CanRaise", "b", &no},
    {MPRIS_ROOT, "HasTrackList", "b", &no},
    {MPRIS_ROOT, "Identity", "s", (const void *)&identity},
    {MPRIS_ROOT, "SupportedUriSchemes", "as"},
    {MPRIS_ROOT, "SupportedMimeTypes", "as"},
    {MPRIS_PLAYER, "PlaybackStatus", "s", FIELD(status)},
    {MPRIS_PLAYER, "LoopStatus", "s", FIELD(loop_status), .setter = ACTION_SET_LOOP},
    {MPRIS_PLAYER, "Rate", "d", FIELD(rate), .setter = ACTION_SET_RATE},
    {MPRIS_PLAYER, "Shuffle", "b", FIELD(shuffle), .setter = ACTION_SET_SHUFFLE},
    {MPRIS_PLAYER, "Metadata", "a{sv}", FIELD(track)},
    {MPRIS_PLAYER, "Volume", "d", FIELD(volume), .setter = ACTION_SET_VOLUME},
    {MPRIS_PLAYER, "Position", "x", FIELD(position), .is_unannounced = true},
    {MPRIS_PLAYER, "MinimumRate", "d", &slowest},
    {MPRIS_PLAYER, "MaximumRate", "d", &fastest},
    {MPRIS_PLAYER, "CanGoNext", "b", FIELD(has_next)},
    {MPRIS_PLAYER, "CanGoPrevious", "b", FIELD(has_previous)},
    {MPRIS_PLAYER, "CanPlay", "b", FIELD(has_song)},
    {MPRIS_PLAYER, "CanPause", "b", FIELD(has_song)},
    {MPRIS_PLAYER, "CanSeek", "b", FIELD(has_song)},
    {MPRIS_PLAYER, "CanControl", "b", &yes, .is_unannounced = true},
    {0},
};

static bool belongs_to(const struct property *property, const char *interface)
{
    return interface[0] == '\0' || strcmp(property->interface, interface) == 0;
}

const struct property *properties_find(const char *interface, const char *name)
{
    for (const struct property *property = mpris_properties; property->name != NULL; property++)
        if (belongs_to(property, interface) && strcmp(property->name, name) == 0)
            return property;
    return NULL;
}

static const void *value_of(const struct property *property, const struct desktop_state *state)
{
    return property->size > 0 ? (const char *)state + property->offset : property->constant;
}

/* A string is given as itself, and any other value by its address. */
static void write_metadatum(struct writer *dictionary, const char *key, const char *signature, const void *value)
{
    struct writer entry;
    struct writer variant;
    writer_open(&entry, dictionary, DBUS_TYPE_DICT_ENTRY, NULL);
    writer_add_text(&entry, key);
    writer_open(&variant, &entry, DBUS_TYPE_VARIANT, signature);
    if (signature[0] == DBUS_TYPE_STRING)
        writer_add_text(&variant, value);
    else
        writer_add(&variant, signature[0], value);
    writer_close(&variant);
    writer_close(&entry);
}

static void write_track(struct writer *dictionary, const struct desktop_track *track)
{
    const char *id = track->id;
    write_metadatum(dictionary, "mpris:trackid", "o", (const void *)&id);
    write_metadatum(dictionary, "mpris:length", "x", &track->length);
    write_metadatum(dictionary, "xesam:title", "s", track->title);
    if (track->path[0] == '\0')
        return;
    char *absolute = path_absolute(track->path);
    char *address = address_from_path(absolute);
    write_metadatum(dictionary, "xesam:url", "s", address);
    free(address);
    free(absolute);
}

void properties_write_one(struct writer *writer, const struct property *property, const struct desktop_state *state)
{
    struct writer variant;
    writer_open(&variant, writer, DBUS_TYPE_VARIANT, property->signature);
    if (property->signature[0] == DBUS_TYPE_ARRAY) {
        /* Every array is empty, but for the metadata of a song. */
        struct writer array;
        writer_open(&array, &variant, DBUS_TYPE_ARRAY, property->signature + 1);
        if (value_of(property, state) == &state->track && state->has_song)
            write_track(&array, &state->track);
        writer_close(&array);
    } else {
        writer_add(&variant, property->signature[0], value_of(property, state));
    }
    writer_close(&variant);
}

static bool is_news(const struct property *property, const struct desktop_state *state,
                    const struct desktop_state *before)
{
    return !property->is_unannounced && property->size > 0 &&
           memcmp(value_of(property, state), value_of(property, before), property->size) != 0;
}

int properties_write(struct writer *writer, const char *interface, const struct desktop_state *state,
                     const struct desktop_state *before)
{
    struct writer dictionary;
    int count = 0;
    writer_open(&dictionary, writer, DBUS_TYPE_ARRAY, "{sv}");
    for (const struct property *property = mpris_properties; property->name != NULL; property++) {
        if (!belongs_to(property, interface) || (before != NULL && !is_news(property, state, before)))
            continue;
        struct writer entry;
        writer_open(&entry, &dictionary, DBUS_TYPE_DICT_ENTRY, NULL);
        writer_add_text(&entry, property->name);
        properties_write_one(&entry, property, state);
        writer_close(&entry);
        count++;
    }
    writer_close(&dictionary);
    return count;
}

#endif
