/* Where the interface thread and the bus thread meet. Its lock is held only to copy, so the interface never waits. */
#ifndef DESKTOP_MAILBOX_H
#define DESKTOP_MAILBOX_H

#include "base/waker.h"
#include "desktop/state.h"

struct mailbox;

/* Each of the two threads closes it once. The waker must last until the first has. */
struct mailbox *mailbox_open(const struct waker *interface_waker, const struct desktop_state *state);
void mailbox_close(struct mailbox *mailbox);

/* The interface thread. A command that it has taken counts as done with the next state that it publishes. */
struct desktop_command mailbox_take(struct mailbox *mailbox);
void mailbox_publish(struct mailbox *mailbox, const struct desktop_state *state, bool is_news);

/* The bus thread. Its waker rings for news, and when the interface closes the mailbox. */
const struct waker *mailbox_waker(const struct mailbox *mailbox);
bool mailbox_is_open(struct mailbox *mailbox);
void mailbox_read(struct mailbox *mailbox, struct desktop_state *state);
/* Returns once the command is done, so that a caller who asks next finds its effect. */
void mailbox_ask(struct mailbox *mailbox, const struct desktop_command *command);

#endif
