/* The questions that are asked on the status line, and what their answers do. */
#ifndef UI_PROMPTS_H
#define UI_PROMPTS_H

#include "ui/model/app.h"

void prompts_open(struct app *app, enum prompt_kind kind);
/* Returns false for a key that should have its usual effect. */
bool prompts_take_key(struct app *app, uint32_t key);
void prompts_search_again(struct app *app);
/* Adds to the text of the open prompt, if there is one. */
void prompts_take_pasted(struct app *app, uint32_t character);

#endif
