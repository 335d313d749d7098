#include "desktop/mpris.h"

#include <stddef.h>

#if HAVE_DBUS

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/thread.h"
#include "desktop/libdbus.h"
#include "engine/engine.h"
#include "files/path.h"
#include "files/uri.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MPRIS_PATH "/org/mpris/MediaPlayer2"
#define MPRIS_ROOT "org.mpris.MediaPlayer2"
#define MPRIS_PLAYER MPRIS_ROOT ".Player"

struct mpris {
    const struct libdbus *dbus;
    DBusConnection *connection;
    struct mailbox *mailbox;
    struct desktop_state announced;
};

/* ---- Properties */

struct mpris_property {
    const char *interface;
    const char *name;
    const char *signature;
    const void *constant; /* its value, unless it has a `size` */
    size_t offset;        /* in struct desktop_state */
    size_t size;
    enum desktop_action setter;
    bool is_unannounced; /* no PropertiesChanged signal is sent for it */
};

#define FIELD(name) .offset = offsetof(struct desktop_state, name), .size = sizeof(((struct desktop_state *)0)->name)

static const bus_bool yes = 1;
static const bus_bool no = 0;
static const char *const identity = PACKAGE;
static const double slowest = SLOWEST_TEMPO / (double)NORMAL_TEMPO;
static const double fastest = FASTEST_TEMPO / (double)NORMAL_TEMPO;

/* It ends with one that has no name. */
static const struct mpris_property properties[] = {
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

static bool belongs_to(const struct mpris_property *property, const char *interface)
{
    return interface[0] == '\0' || strcmp(property->interface, interface) == 0;
}

/* An empty interface stands for any. NULL if there is none. */
static const struct mpris_property *find_property(const char *interface, const char *name)
{
    for (const struct mpris_property *property = properties; property->name != NULL; property++)
        if (belongs_to(property, interface) && strcmp(property->name, name) == 0)
            return property;
    return NULL;
}

static const void *value_of(const struct mpris_property *property, const struct desktop_state *state)
{
    return property->size > 0 ? (const char *)state + property->offset : property->constant;
}

/* A string, or the one string of an array, is given as itself; any other value by its address. */
static void write_metadata_entry(struct message_writer *dictionary, const char *key, const char *signature,
                                 const void *value)
{
    struct message_writer entry;
    struct message_writer variant;
    writer_open(&entry, dictionary, DBUS_TYPE_DICT_ENTRY, NULL);
    writer_add_text(&entry, key);
    writer_open(&variant, &entry, DBUS_TYPE_VARIANT, signature);
    if (signature[0] == DBUS_TYPE_ARRAY) {
        struct message_writer array;
        writer_open(&array, &variant, DBUS_TYPE_ARRAY, signature + 1);
        writer_add_text(&array, value);
        writer_close(&array);
    } else if (signature[0] == DBUS_TYPE_STRING) {
        writer_add_text(&variant, value);
    } else {
        writer_add(&variant, signature[0], value);
    }
    writer_close(&variant);
    writer_close(&entry);
}

static void write_track(struct message_writer *dictionary, const struct desktop_track *track)
{
    const char *id = track->id;
    write_metadata_entry(dictionary, "mpris:trackid", "o", (const void *)&id);
    write_metadata_entry(dictionary, "mpris:length", "x", &track->length);
    write_metadata_entry(dictionary, "xesam:title", "s", track->title);
    if (track->path[0] == '\0') {
        write_metadata_entry(dictionary, "xesam:artist", "as", "");
        return;
    }
    char *absolute = path_absolute(track->path);
    char *address = uri_from_path(absolute);
    write_metadata_entry(dictionary, "xesam:url", "s", address);
    /* A module names no artist, but collections are filed by artist. Without one, GNOME says "Unknown artist". */
    char *folder = path_folder(absolute);
    write_metadata_entry(dictionary, "xesam:artist", "as", path_name(folder));
    free(folder);
    free(address);
    free(absolute);
}

static void write_property(struct message_writer *writer, const struct mpris_property *property,
                           const struct desktop_state *state)
{
    struct message_writer variant;
    writer_open(&variant, writer, DBUS_TYPE_VARIANT, property->signature);
    if (property->signature[0] == DBUS_TYPE_ARRAY) {
        /* Every array is empty, but for the metadata of a song. */
        struct message_writer array;
        writer_open(&array, &variant, DBUS_TYPE_ARRAY, property->signature + 1);
        if (value_of(property, state) == &state->track && state->has_song)
            write_track(&array, &state->track);
        writer_close(&array);
    } else {
        writer_add(&variant, property->signature[0], value_of(property, state));
    }
    writer_close(&variant);
}

static bool has_changed(const struct mpris_property *property, const struct desktop_state *state,
                        const struct desktop_state *before)
{
    return !property->is_unannounced && property->size > 0 &&
           memcmp(value_of(property, state), value_of(property, before), property->size) != 0;
}

/* Writes a dictionary of them all, or with `before` of those that have changed. Returns how many it holds. */
static int write_properties(struct message_writer *writer, const char *interface, const struct desktop_state *state,
                            const struct desktop_state *before)
{
    struct message_writer dictionary;
    int count = 0;
    writer_open(&dictionary, writer, DBUS_TYPE_ARRAY, "{sv}");
    for (const struct mpris_property *property = properties; property->name != NULL; property++) {
        if (!belongs_to(property, interface) || (before != NULL && !has_changed(property, state, before)))
            continue;
        struct message_writer entry;
        writer_open(&entry, &dictionary, DBUS_TYPE_DICT_ENTRY, NULL);
        writer_add_text(&entry, property->name);
        write_property(&entry, property, state);
        writer_close(&entry);
        count++;
    }
    writer_close(&dictionary);
    return count;
}

/* ---- Introspection */

enum { INTROSPECTION_SIZE = 8192 };

/* clang-format off */
#define METHOD(name, arguments) "<method name=\"" name "\">" arguments "</method>\n"
#define SIGNAL(name, arguments) "<signal name=\"" name "\">" arguments "</signal>\n"
#define ARGUMENT(name, type) "<arg name=\"" name "\" type=\"" type "\"/>"
#define RESULT(name, type) "<arg name=\"" name "\" type=\"" type "\" direction=\"out\"/>"
#define UNANNOUNCED "<annotation name=\"org.freedesktop.DBus.Property.EmitsChangedSignal\" value=\"false\"/>"

static const struct {
    const char *name;
    const char *members; /* but for its properties */
} interfaces[] = {
    {DBUS_INTERFACE_INTROSPECTABLE, METHOD("Introspect", RESULT("xml", "s"))},
    {DBUS_INTERFACE_PEER, METHOD("Ping", "") METHOD("GetMachineId", RESULT("id", "s"))},
    {DBUS_INTERFACE_PROPERTIES,
     METHOD("Get", ARGUMENT("interface", "s") ARGUMENT("name", "s") RESULT("value", "v"))
     METHOD("GetAll", ARGUMENT("interface", "s") RESULT("values", "a{sv}"))
     METHOD("Set", ARGUMENT("interface", "s") ARGUMENT("name", "s") ARGUMENT("value", "v"))
     SIGNAL("PropertiesChanged", ARGUMENT("interface", "s") ARGUMENT("changed", "a{sv}") ARGUMENT("invalid", "as"))},
    {MPRIS_ROOT, METHOD("Raise", "") METHOD("Quit", "")},
    {MPRIS_PLAYER,
     METHOD("Next", "") METHOD("Previous", "") METHOD("Pause", "") METHOD("PlayPause", "") METHOD("Stop", "")
     METHOD("Play", "")
     METHOD("Seek", ARGUMENT("Offset", "x"))
     METHOD("SetPosition", ARGUMENT("TrackId", "o") ARGUMENT("Position", "x"))
     METHOD("OpenUri", ARGUMENT("Uri", "s"))
     SIGNAL("Seeked", ARGUMENT("Position", "x"))},
};
/* clang-format on */

static void describe_properties(char *xml, const char *interface)
{
    for (const struct mpris_property *property = properties; property->name != NULL; property++)
        if (strcmp(property->interface, interface) == 0)
            text_append(xml, INTROSPECTION_SIZE, "<property name=\"%s\" type=\"%s\" access=\"%s\">%s</property>\n",
                        property->name, property->signature, property->setter != ACTION_NONE ? "readwrite" : "read",
                        property->is_unannounced ? UNANNOUNCED : "");
}

static void describe_object(char xml[INTROSPECTION_SIZE])
{
    text_copy(xml, INTROSPECTION_SIZE, DBUS_INTROSPECT_1_0_XML_DOCTYPE_DECL_NODE "<node>\n");
    for (size_t index = 0; index < sizeof interfaces / sizeof interfaces[0]; index++) {
        text_append(xml, INTROSPECTION_SIZE, "<interface name=\"%s\">\n%s", interfaces[index].name,
                    interfaces[index].members);
        describe_properties(xml, interfaces[index].name);
        text_append(xml, INTROSPECTION_SIZE, "</interface>\n");
    }
    text_append(xml, INTROSPECTION_SIZE, "</node>\n");
}

/* ---- Signals */

/* Takes over the message, which is only sent if it is wanted. */
static void send_if(const struct mpris *mpris, DBusMessage *message, bool is_wanted)
{
    if (message == NULL)
        return;
    if (is_wanted)
        mpris->dbus->connection_send(mpris->connection, message, NULL);
    mpris->dbus->message_unref(message);
}

static void announce_properties(const struct mpris *mpris, const struct desktop_state *state)
{
    DBusMessage *message = mpris->dbus->message_new_signal(MPRIS_PATH, DBUS_INTERFACE_PROPERTIES, "PropertiesChanged");
    struct message_writer writer;
    struct message_writer invalidated;
    writer_begin(&writer, mpris->dbus, message);
    writer_add_text(&writer, MPRIS_PLAYER);
    const int count = write_properties(&writer, MPRIS_PLAYER, state, &mpris->announced);
    writer_open(&invalidated, &writer, DBUS_TYPE_ARRAY, "s");
    writer_close(&invalidated);
    send_if(mpris, message, count > 0);
}

static void announce_seek(const struct mpris *mpris, const struct desktop_state *state)
{
    DBusMessage *message = mpris->dbus->message_new_signal(MPRIS_PATH, MPRIS_PLAYER, "Seeked");
    struct message_writer writer;
    writer_begin(&writer, mpris->dbus, message);
    writer_add(&writer, DBUS_TYPE_INT64, &state->position);
    send_if(mpris, message, state->seeks != mpris->announced.seeks);
}

/* Signals whatever has changed since the last time. */
static void announce_changes(struct mpris *mpris)
{
    struct desktop_state state;
    mailbox_read(mpris->mailbox, &state);
    announce_properties(mpris, &state);
    announce_seek(mpris, &state);
    mpris->announced = state;
}

/* ---- Methods. Their errors are read by programs, and so are not translated. */

struct method_call {
    struct mpris *mpris;
    DBusMessageIter arguments; /* those not yet read */
    struct desktop_command command;
    struct desktop_state state;
    struct message_writer reply;
};

struct mpris_method {
    const char *interface;
    const char *name;
    const char *signature;
    const char *(*answer)(struct method_call *call); /* returns the name of an error, or NULL */
    enum desktop_action action;
};

static const char *take_text(struct method_call *call)
{
    const char *text = NULL;
    call->mpris->dbus->message_iter_get_basic(&call->arguments, (void *)&text);
    call->mpris->dbus->message_iter_next(&call->arguments);
    return text;
}

/* No command has two values of one type, so each goes to the field of its type. */
static const char *take_values(struct method_call *call)
{
    const struct libdbus *dbus = call->mpris->dbus;
    struct desktop_command *command = &call->command;
    int type = dbus->message_iter_get_arg_type(&call->arguments);
    if (type == DBUS_TYPE_STRING || type == DBUS_TYPE_OBJECT_PATH) {
        text_copy(command->text, sizeof command->text, take_text(call));
        type = dbus->message_iter_get_arg_type(&call->arguments);
    }
    if (type == DBUS_TYPE_INT64)
        dbus->message_iter_get_basic(&call->arguments, &command->time);
    else if (type == DBUS_TYPE_DOUBLE)
        dbus->message_iter_get_basic(&call->arguments, &command->number);
    else if (type == DBUS_TYPE_BOOLEAN)
        dbus->message_iter_get_basic(&call->arguments, &command->flag);
    return NULL;
}

static const struct mpris_property *take_property(struct method_call *call)
{
    const char *interface = take_text(call);
    return find_property(interface, take_text(call));
}

static const char *get(struct method_call *call)
{
    const struct mpris_property *property = take_property(call);
    if (property == NULL)
        return DBUS_ERROR_UNKNOWN_PROPERTY;
    write_property(&call->reply, property, &call->state);
    return NULL;
}

static const char *get_all(struct method_call *call)
{
    const char *interface = take_text(call);
    const bool is_standard = strcmp(interface, DBUS_INTERFACE_PROPERTIES) == 0 ||
                             strcmp(interface, DBUS_INTERFACE_INTROSPECTABLE) == 0 ||
                             strcmp(interface, DBUS_INTERFACE_PEER) == 0;
    const int count = write_properties(&call->reply, interface, &call->state, NULL);
    return count > 0 || is_standard ? NULL : DBUS_ERROR_UNKNOWN_INTERFACE;
}

static const char *set(struct method_call *call)
{
    const struct mpris_property *property = take_property(call);
    if (property == NULL)
        return DBUS_ERROR_UNKNOWN_PROPERTY;
    if (property->setter == ACTION_NONE)
        return DBUS_ERROR_PROPERTY_READ_ONLY;
    DBusMessageIter variant = call->arguments;
    call->mpris->dbus->message_iter_recurse(&variant, &call->arguments);
    if (call->mpris->dbus->message_iter_get_arg_type(&call->arguments) != property->signature[0])
        return DBUS_ERROR_INVALID_ARGS;
    take_values(call);
    call->command.action = property->setter;
    const bool is_unknown = property->setter == ACTION_SET_LOOP && desktop_repeat_named(call->command.text) < 0;
    return is_unknown || isnan(call->command.number) ? DBUS_ERROR_INVALID_ARGS : NULL;
}

static const char *introspect(struct method_call *call)
{
    char xml[INTROSPECTION_SIZE];
    const char *text = xml;
    describe_object(xml);
    writer_add(&call->reply, DBUS_TYPE_STRING, (const void *)&text);
    return NULL;
}

static const char *refuse(struct method_call *call)
{
    (void)call;
    return DBUS_ERROR_NOT_SUPPORTED;
}

static const struct mpris_method methods[] = {
    {DBUS_INTERFACE_INTROSPECTABLE, "Introspect", "", introspect},
    {DBUS_INTERFACE_PROPERTIES, "Get", "ss", get},
    {DBUS_INTERFACE_PROPERTIES, "GetAll", "s", get_all},
    {DBUS_INTERFACE_PROPERTIES, "Set", "ssv", set},
    {MPRIS_ROOT, "Raise", "", take_values, ACTION_NONE},
    {MPRIS_ROOT, "Quit", "", take_values, ACTION_QUIT},
    {MPRIS_PLAYER, "Next", "", take_values, ACTION_NEXT},
    {MPRIS_PLAYER, "Previous", "", take_values, ACTION_PREVIOUS},
    {MPRIS_PLAYER, "Pause", "", take_values, ACTION_PAUSE},
    {MPRIS_PLAYER, "PlayPause", "", take_values, ACTION_PLAY_PAUSE},
    {MPRIS_PLAYER, "Stop", "", take_values, ACTION_STOP},
    {MPRIS_PLAYER, "Play", "", take_values, ACTION_PLAY},
    {MPRIS_PLAYER, "Seek", "x", take_values, ACTION_SEEK},
    {MPRIS_PLAYER, "SetPosition", "ox", take_values, ACTION_SET_POSITION},
    {MPRIS_PLAYER, "OpenUri", "s", refuse},
};

static const struct mpris_method *find_method(const struct libdbus *dbus, DBusMessage *message)
{
    if (dbus->message_get_type(message) != DBUS_MESSAGE_TYPE_METHOD_CALL)
        return NULL;
    const char *interface = dbus->message_get_interface(message);
    for (int index = 0; index < COUNT_OF(methods); index++)
        if ((interface == NULL || strcmp(interface, methods[index].interface) == 0) &&
            strcmp(dbus->message_get_member(message), methods[index].name) == 0)
            return &methods[index];
    return NULL;
}

static DBusHandlerResult answer_call(DBusConnection *connection, DBusMessage *message, void *context)
{
    (void)connection;
    struct mpris *mpris = context;
    const struct libdbus *dbus = mpris->dbus;
    const struct mpris_method *method = find_method(dbus, message);
    if (method == NULL)
        return DBUS_HANDLER_RESULT_NOT_YET_HANDLED;

    struct method_call call = {.mpris = mpris, .command.action = method->action};
    DBusMessage *reply = dbus->message_new_method_return(message);
    writer_begin(&call.reply, dbus, reply);
    dbus->message_iter_init(message, &call.arguments);
    mailbox_read(mpris->mailbox, &call.state);
    const char *error =
        dbus->message_has_signature(message, method->signature) ? method->answer(&call) : DBUS_ERROR_INVALID_ARGS;
    const enum desktop_action action = error == NULL ? call.command.action : ACTION_NONE;
    if (error != NULL) {
        dbus->message_unref(reply);
        reply = dbus->message_new_error(message, error, method->name);
    }
    /* The reply follows the command and its signals. Quit is answered first, as the program then ends. */
    if (action != ACTION_NONE && action != ACTION_QUIT) {
        mailbox_ask(mpris->mailbox, &call.command);
        announce_changes(mpris);
    }
    send_if(mpris, reply, !dbus->message_get_no_reply(message));
    if (action == ACTION_QUIT)
        mailbox_ask(mpris->mailbox, &call.command);
    return DBUS_HANDLER_RESULT_HANDLED;
}

/* ---- The connection and its thread */

#define BUS_NAME MPRIS_ROOT "." PACKAGE

struct session_bus {
    char *addresses; /* with ';' between them; NULL: use `socket` */
    char *socket;
    struct libdbus dbus;
    struct mpris mpris;
};

/* Only a local socket will do: other kinds of address start a program, or a new bus. */
static DBusConnection *connect_to_any(const struct libdbus *dbus, char *addresses)
{
    DBusConnection *connection = NULL;
    char *rest = NULL;
    for (const char *address = strtok_r(addresses, ";", &rest); address != NULL && connection == NULL;
         address = strtok_r(NULL, ";", &rest))
        if (strncmp(address, "unix:", strlen("unix:")) == 0)
            connection = dbus->connection_open_private(address, NULL);
    return connection;
}

static DBusConnection *connect_to_session(struct session_bus *bus)
{
    if ((bus->addresses == NULL && access(bus->socket, F_OK) != 0) || !libdbus_load(&bus->dbus))
        return NULL;
    bus->dbus.connection_set_change_sigpipe(FALSE);
    if (bus->addresses == NULL) {
        char *escaped = bus->dbus.address_escape_value(bus->socket);
        bus->addresses = text_allocate("unix:path=%s", escaped != NULL ? escaped : "");
        bus->dbus.free(escaped);
    }
    return connect_to_any(&bus->dbus, bus->addresses);
}

static bool take_name(const struct mpris *mpris, const char *name)
{
    return mpris->dbus->bus_request_name(mpris->connection, name, DBUS_NAME_FLAG_DO_NOT_QUEUE, NULL) ==
           DBUS_REQUEST_NAME_REPLY_PRIMARY_OWNER;
}

static bool register_service(struct mpris *mpris)
{
    static const DBusObjectPathVTable object = {.message_function = answer_call};
    char instance[sizeof BUS_NAME + 32];
    text_format(instance, sizeof instance, BUS_NAME ".instance%ld", (long)getpid());
    mailbox_read(mpris->mailbox, &mpris->announced);
    return mpris->dbus->bus_register(mpris->connection, NULL) &&
           mpris->dbus->connection_register_object_path(mpris->connection, MPRIS_PATH, &object, mpris) &&
           (take_name(mpris, BUS_NAME) || take_name(mpris, instance));
}

/* Until the player ends or the bus does. */
static void serve(struct mpris *mpris)
{
    const struct libdbus *dbus = mpris->dbus;
    const struct waker *waker = mailbox_waker(mpris->mailbox);
    struct pollfd watched[] = {{.fd = -1}, {.fd = waker->listening, .events = POLLIN}};
    while (mailbox_is_open(mpris->mailbox) && dbus->connection_read_write(mpris->connection, 0)) {
        while (dbus->connection_dispatch(mpris->connection) == DBUS_DISPATCH_DATA_REMAINS)
            continue;
        /* Signals do not queue up for a bus that has stopped reading: it gets the latest state when it resumes. */
        if (!dbus->connection_has_messages_to_send(mpris->connection))
            announce_changes(mpris);
        if (!dbus->connection_get_socket(mpris->connection, &watched[0].fd))
            return;
        watched[0].events = dbus->connection_has_messages_to_send(mpris->connection) ? POLLIN | POLLOUT : POLLIN;
        poll(watched, 2, -1);
        waker_clear(waker);
    }
}

static void *run(void *argument)
{
    struct session_bus *bus = argument;
    struct mpris *mpris = &bus->mpris;
    mpris->dbus = &bus->dbus;
    mpris->connection = connect_to_session(bus);
    if (mpris->connection != NULL) {
        if (register_service(mpris))
            serve(mpris);
        bus->dbus.connection_close(mpris->connection);
        bus->dbus.connection_unref(mpris->connection);
    }
    mailbox_close(mpris->mailbox);
    free(bus->addresses);
    free(bus->socket);
    free(bus);
    return NULL;
}

struct mailbox *mpris_start(const struct waker *interface_waker, const struct desktop_state *state)
{
    const char *addresses = getenv("DBUS_SESSION_BUS_ADDRESS");
    const char *runtime_folder = getenv("XDG_RUNTIME_DIR");
    const bool is_named = addresses != NULL && addresses[0] != '\0';
    if (is_named ? strstr(addresses, "unix:") == NULL : runtime_folder == NULL || runtime_folder[0] != '/')
        return NULL;
    struct mailbox *mailbox = mailbox_open(interface_waker, state);
    struct session_bus *bus = memory_allocate(1, sizeof *bus);
    bus->addresses = is_named ? text_duplicate(addresses) : NULL;
    bus->socket = is_named ? NULL : text_allocate("%s/bus", runtime_folder);
    bus->mpris.mailbox = mailbox;
    pthread_detach(thread_start(run, bus));
    return mailbox;
}

#else

struct mailbox *mpris_start(const struct waker *interface_waker, const struct desktop_state *state)
{
    (void)interface_waker;
    (void)state;
    return NULL;
}

#endif
