/* Stand-ins for the characters that views draw, where the terminal lacks them. */
#ifndef UI_SCREEN_ASCII_H
#define UI_SCREEN_ASCII_H

#include <stdint.h>

uint32_t ascii_stand_in(uint32_t character);
/* From code page 437, which is what the font of the Linux console holds. Letters stay as they are. */
uint32_t ascii_console_stand_in(uint32_t character);

#endif
