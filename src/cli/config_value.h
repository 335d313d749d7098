/* A value in the config file, as people write it: perhaps quoted, perhaps with a comment behind it. */
#ifndef CLI_CONFIG_VALUE_H
#define CLI_CONFIG_VALUE_H

#include <stdbool.h>

struct config_value {
    const char *text;
    bool lacks_closing_quote; /* and so still has its opening one */
};

/* Takes all that follows the "=", and cuts it in place. */
struct config_value config_value_parse(char *written);
/* Trims in place, no-break spaces included, as text pasted from a web page has them. */
char *config_value_tidy(char *text);
/* Whether there is nothing here but perhaps a comment. */
bool config_value_is_absent(const char *text);

#endif
