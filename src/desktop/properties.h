/* The properties of MPRIS, and how each is written. For the bus thread. */
#ifndef DESKTOP_PROPERTIES_H
#define DESKTOP_PROPERTIES_H

#include "desktop/mpris.h"

#if HAVE_DBUS

struct property {
    const char *interface;
    const char *name;
    const char *signature;
    const void *constant; /* its value, unless it has a `size` */
    size_t offset;        /* in struct desktop_state */
    size_t size;
    enum desktop_action setter;
    bool is_unannounced;
};

/* It ends with one that has no name. */
extern const struct property mpris_properties[];

/* An empty interface stands for any. NULL if there is none. */
const struct property *properties_find(const char *interface, const char *name);
void properties_write_one(struct writer *writer, const struct property *property, const struct desktop_state *state);
/* A dictionary of them all, or unless `before` is NULL of those to announce. Returns how many it holds. */
int properties_write(struct writer *writer, const char *interface, const struct desktop_state *state,
                     const struct desktop_state *before);

#endif

#endif
