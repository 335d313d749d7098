/* libdbus, loaded on demand, and the writing of its messages. For the MPRIS thread. */
#ifndef DESKTOP_LIBDBUS_H
#define DESKTOP_LIBDBUS_H

#include <stdbool.h>

#if HAVE_DBUS

#include <dbus/dbus.h>

/* clang-format off */
#define LIBDBUS_FUNCTIONS(X) \
    X(free) X(address_escape_value) X(bus_register) X(bus_request_name) \
    X(connection_set_change_sigpipe) X(connection_open_private) X(connection_close) X(connection_unref) \
    X(connection_register_object_path) X(connection_get_socket) X(connection_read_write) X(connection_dispatch) \
    X(connection_send) X(connection_has_messages_to_send) \
    X(message_new_method_return) X(message_new_error) X(message_new_signal) X(message_unref) X(message_get_type) \
    X(message_get_interface) X(message_get_member) X(message_has_signature) X(message_get_no_reply) \
    X(message_iter_init) X(message_iter_next) X(message_iter_recurse) X(message_iter_get_arg_type) \
    X(message_iter_get_basic) X(message_iter_init_append) X(message_iter_append_basic) \
    X(message_iter_open_container) X(message_iter_close_container)
/* clang-format on */

/* The library's functions, without their prefix. */
struct libdbus {
#define DECLARE(name) __typeof__(dbus_##name) *(name);
    LIBDBUS_FUNCTIONS(DECLARE)
#undef DECLARE
};

bool libdbus_load(struct libdbus *dbus);

/* Appends to a message, or to a container in it. */
struct message_writer {
    const struct libdbus *dbus;
    DBusMessageIter at;
    struct message_writer *outer; /* NULL for the message */
};

/* Like any allocation, these end the program if memory runs out. */
void writer_begin(struct message_writer *writer, const struct libdbus *dbus, DBusMessage *message);
/* `signature` is that of the contents; NULL for a dictionary's entry. */
void writer_open(struct message_writer *inner, struct message_writer *outer, int type, const char *signature);
void writer_close(struct message_writer *inner);
void writer_add(struct message_writer *writer, int type, const void *value);
/* Takes any bytes. The bus would drop a connection that sent it anything but UTF-8. */
void writer_add_text(struct message_writer *writer, const char *text);

#endif

#endif
