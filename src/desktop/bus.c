#include "desktop/bus.h"

#if HAVE_DBUS

#include "base/memory.h"
#include "base/text.h"
#include "base/thread.h"
#include "desktop/mpris.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUS_NAME MPRIS_ROOT "." PACKAGE

struct bus {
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

static DBusConnection *connect_to_session(struct bus *bus)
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

static bool join(struct mpris *mpris)
{
    static const DBusObjectPathVTable object = {.message_function = mpris_answer};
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
        /* News does not pile up for a bus that has stopped reading: it gets the sum when it reads again. */
        if (!dbus->connection_has_messages_to_send(mpris->connection))
            mpris_announce(mpris);
        if (!dbus->connection_get_socket(mpris->connection, &watched[0].fd))
            return;
        watched[0].events = dbus->connection_has_messages_to_send(mpris->connection) ? POLLIN | POLLOUT : POLLIN;
        poll(watched, 2, -1);
        waker_clear(waker);
    }
}

static void *run(void *argument)
{
    struct bus *bus = argument;
    struct mpris *mpris = &bus->mpris;
    mpris->dbus = &bus->dbus;
    mpris->connection = connect_to_session(bus);
    if (mpris->connection != NULL) {
        if (join(mpris))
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

struct mailbox *bus_start(const struct waker *interface_waker, const struct desktop_state *state)
{
    const char *addresses = getenv("DBUS_SESSION_BUS_ADDRESS");
    const char *runtime_folder = getenv("XDG_RUNTIME_DIR");
    const bool is_named = addresses != NULL && addresses[0] != '\0';
    if (is_named ? strstr(addresses, "unix:") == NULL : runtime_folder == NULL || runtime_folder[0] != '/')
        return NULL;
    struct mailbox *mailbox = mailbox_open(interface_waker, state);
    struct bus *bus = memory_allocate(1, sizeof *bus);
    bus->addresses = is_named ? text_duplicate(addresses) : NULL;
    bus->socket = is_named ? NULL : text_allocate("%s/bus", runtime_folder);
    bus->mpris.mailbox = mailbox;
    pthread_detach(thread_start(run, bus));
    return mailbox;
}

#else

#include <stddef.h>

struct mailbox *bus_start(const struct waker *interface_waker, const struct desktop_state *state)
{
    (void)interface_waker;
    (void)state;
    return NULL;
}

#endif
