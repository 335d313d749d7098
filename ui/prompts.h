/* The questions that are asked on the status line, and what their answers do. */
#ifndef UI_PROMPTS_H
#define UI_PROMPTS_H

#include "ui/model/app.h"

void prompts_open(struct app *app, enum prompt_kind kind);
/* Acts as if the text had been entered at that prompt. */
void prompts_answer(struct app *app, enum prompt_kind kind, const char *text);
/* A prompt takes every key, so that none gives a command. */
void prompts_take_key(struct app *app, uint32_t key);
/* Adds to the text of the open prompt, if there is one. */
void prompts_take_pasted(struct app *app, uint32_t character);
/* Leaves any prompt unanswered, and keeps what it has narrowed. */
void prompts_close(struct app *app);
void prompts_search_again(struct app *app);

#endif
