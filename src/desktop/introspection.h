/* Describes the player's object to tools that explore the bus. */
#ifndef DESKTOP_INTROSPECTION_H
#define DESKTOP_INTROSPECTION_H

enum { INTROSPECTION_SIZE = 8192 };

void introspection_describe(char xml[INTROSPECTION_SIZE]);

#endif
