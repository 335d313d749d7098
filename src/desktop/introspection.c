#include "desktop/introspection.h"

#include "base/text.h"
#include "desktop/properties.h"

#include <string.h>

#if HAVE_DBUS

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
    for (const struct property *property = mpris_properties; property->name != NULL; property++)
        if (strcmp(property->interface, interface) == 0)
            text_append(xml, INTROSPECTION_SIZE, "<property name=\"%s\" type=\"%s\" access=\"%s\">%s</property>\n",
                        property->name, property->signature, property->setter != ACTION_NONE ? "readwrite" : "read",
                        property->is_unannounced ? UNANNOUNCED : "");
}

void introspection_describe(char xml[INTROSPECTION_SIZE])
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

#endif
