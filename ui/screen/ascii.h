/* Plain ASCII for the characters that views draw, where the terminal has nothing else. */
#ifndef UI_SCREEN_ASCII_H
#define UI_SCREEN_ASCII_H

#include <stdint.h>

uint32_t ascii_stand_in(uint32_t character);

#endif
