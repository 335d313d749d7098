/* The methods and signals of the player's object. Errors are for programs, and so are not translated. */
#include "desktop/mpris.h"

#include "base/numbers.h"
#include "base/text.h"
#include "desktop/introspection.h"
#include "desktop/properties.h"

#include <math.h>
#include <string.h>

#if HAVE_DBUS

struct call {
    struct mpris *mpris;
    DBusMessageIter arguments; /* those not yet read */
    struct desktop_command command;
    struct desktop_state state;
    struct writer reply;
};

struct method {
    const char *interface;
    const char *name;
    const char *signature;
    const char *(*answer)(struct call *call); /* returns the name of an error, or NULL */
    enum desktop_action action;
};

static const char *take_text(struct call *call)
{
    const char *text = NULL;
    call->mpris->dbus->message_iter_get_basic(&call->arguments, (void *)&text);
    call->mpris->dbus->message_iter_next(&call->arguments);
    return text;
}

/* No command has two values of one type, so each goes to the field of its type. */
static const char *take_values(struct call *call)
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

static const struct property *take_property(struct call *call)
{
    const char *interface = take_text(call);
    return properties_find(interface, take_text(call));
}

static const char *get(struct call *call)
{
    const struct property *property = take_property(call);
    if (property == NULL)
        return DBUS_ERROR_UNKNOWN_PROPERTY;
    properties_write_one(&call->reply, property, &call->state);
    return NULL;
}

static const char *get_all(struct call *call)
{
    const char *interface = take_text(call);
    const bool is_standard = strcmp(interface, DBUS_INTERFACE_PROPERTIES) == 0 ||
                             strcmp(interface, DBUS_INTERFACE_INTROSPECTABLE) == 0 ||
                             strcmp(interface, DBUS_INTERFACE_PEER) == 0;
    const int count = properties_write(&call->reply, interface, &call->state, NULL);
    return count > 0 || is_standard ? NULL : DBUS_ERROR_UNKNOWN_INTERFACE;
}

static const char *set(struct call *call)
{
    const struct property *property = take_property(call);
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

static const char *introspect(struct call *call)
{
    char xml[INTROSPECTION_SIZE];
    const char *text = xml;
    introspection_describe(xml);
    writer_add(&call->reply, DBUS_TYPE_STRING, (const void *)&text);
    return NULL;
}

static const char *refuse(struct call *call)
{
    (void)call;
    return DBUS_ERROR_NOT_SUPPORTED;
}

static const struct method methods[] = {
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

static const struct method *find_method(const struct libdbus *dbus, DBusMessage *message)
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

/* Takes over the message, which is only sent if it is wanted. */
static void send_if(const struct mpris *mpris, DBusMessage *message, bool is_wanted)
{
    if (message == NULL)
        return;
    if (is_wanted)
        mpris->dbus->connection_send(mpris->connection, message, NULL);
    mpris->dbus->message_unref(message);
}

DBusHandlerResult mpris_answer(DBusConnection *connection, DBusMessage *message, void *context)
{
    (void)connection;
    struct mpris *mpris = context;
    const struct libdbus *dbus = mpris->dbus;
    const struct method *method = find_method(dbus, message);
    if (method == NULL)
        return DBUS_HANDLER_RESULT_NOT_YET_HANDLED;

    struct call call = {.mpris = mpris, .command.action = method->action};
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
    /* The reply follows the deed and its signals, unless the deed would leave nobody to send it. */
    if (action != ACTION_NONE && action != ACTION_QUIT) {
        mailbox_ask(mpris->mailbox, &call.command);
        mpris_announce(mpris);
    }
    send_if(mpris, reply, !dbus->message_get_no_reply(message));
    if (action == ACTION_QUIT)
        mailbox_ask(mpris->mailbox, &call.command);
    return DBUS_HANDLER_RESULT_HANDLED;
}

static void announce_properties(const struct mpris *mpris, const struct desktop_state *state)
{
    DBusMessage *message = mpris->dbus->message_new_signal(MPRIS_PATH, DBUS_INTERFACE_PROPERTIES, "PropertiesChanged");
    struct writer writer;
    struct writer invalidated;
    writer_begin(&writer, mpris->dbus, message);
    writer_add_text(&writer, MPRIS_PLAYER);
    const int count = properties_write(&writer, MPRIS_PLAYER, state, &mpris->announced);
    writer_open(&invalidated, &writer, DBUS_TYPE_ARRAY, "s");
    writer_close(&invalidated);
    send_if(mpris, message, count > 0);
}

static void announce_seek(const struct mpris *mpris, const struct desktop_state *state)
{
    DBusMessage *message = mpris->dbus->message_new_signal(MPRIS_PATH, MPRIS_PLAYER, "Seeked");
    struct writer writer;
    writer_begin(&writer, mpris->dbus, message);
    writer_add(&writer, DBUS_TYPE_INT64, &state->position);
    send_if(mpris, message, state->seeks != mpris->announced.seeks);
}

void mpris_announce(struct mpris *mpris)
{
    struct desktop_state state;
    mailbox_read(mpris->mailbox, &state);
    announce_properties(mpris, &state);
    announce_seek(mpris, &state);
    mpris->announced = state;
}

#endif
