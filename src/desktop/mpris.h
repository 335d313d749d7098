/* The player's object on the bus, as MPRIS 2.2 specifies it. For the bus thread. */
#ifndef DESKTOP_MPRIS_H
#define DESKTOP_MPRIS_H

#include "desktop/libdbus.h"
#include "desktop/mailbox.h"

#if HAVE_DBUS

#define MPRIS_PATH "/org/mpris/MediaPlayer2"
#define MPRIS_ROOT "org.mpris.MediaPlayer2"
#define MPRIS_PLAYER MPRIS_ROOT ".Player"

struct mpris {
    const struct libdbus *dbus;
    DBusConnection *connection;
    struct mailbox *mailbox;
    struct desktop_state announced;
};

/* mpris.c. The context is a struct mpris. */
DBusHandlerResult mpris_answer(DBusConnection *connection, DBusMessage *message, void *context);
/* Signals whatever has changed since the last time. */
void mpris_announce(struct mpris *mpris);

#endif

#endif
