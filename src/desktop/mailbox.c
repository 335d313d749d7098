#include "desktop/mailbox.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>

enum command_stage { COMMAND_DONE, COMMAND_ASKED, COMMAND_TAKEN };

struct mailbox {
    struct waker bus_waker;
    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t done;
    const struct waker *interface_waker; /* NULL once either thread has closed it */
    struct desktop_state state;
    struct desktop_command command;
    enum command_stage stage;
};

struct mailbox *mailbox_open(const struct waker *interface_waker, const struct desktop_state *state)
{
    struct mailbox *mailbox = memory_allocate(1, sizeof *mailbox);
    *mailbox = (struct mailbox){.bus_waker = waker_open(), .interface_waker = interface_waker, .state = *state};
    pthread_mutex_init(&mailbox->lock, NULL);
    pthread_cond_init(&mailbox->done, NULL);
    return mailbox;
}

void mailbox_close(struct mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    const bool is_last = mailbox->interface_waker == NULL;
    mailbox->interface_waker = NULL;
    pthread_cond_signal(&mailbox->done);
    waker_ring(&mailbox->bus_waker);
    pthread_mutex_unlock(&mailbox->lock);
    if (!is_last)
        return;
    waker_close(&mailbox->bus_waker);
    pthread_cond_destroy(&mailbox->done);
    pthread_mutex_destroy(&mailbox->lock);
    free(mailbox);
}

struct desktop_command mailbox_take(struct mailbox *mailbox)
{
    struct desktop_command command = {.action = ACTION_NONE};
    pthread_mutex_lock(&mailbox->lock);
    if (mailbox->stage == COMMAND_ASKED) {
        command = mailbox->command;
        mailbox->stage = COMMAND_TAKEN;
    }
    pthread_mutex_unlock(&mailbox->lock);
    return command;
}

void mailbox_publish(struct mailbox *mailbox, const struct desktop_state *state, bool has_changed)
{
    pthread_mutex_lock(&mailbox->lock);
    mailbox->state = *state;
    if (mailbox->stage == COMMAND_TAKEN) {
        mailbox->stage = COMMAND_DONE;
        pthread_cond_signal(&mailbox->done);
    }
    pthread_mutex_unlock(&mailbox->lock);
    if (has_changed)
        waker_ring(&mailbox->bus_waker);
}

const struct waker *mailbox_waker(const struct mailbox *mailbox)
{
    return &mailbox->bus_waker;
}

bool mailbox_is_open(struct mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    const bool is_open = mailbox->interface_waker != NULL;
    pthread_mutex_unlock(&mailbox->lock);
    return is_open;
}

void mailbox_read(struct mailbox *mailbox, struct desktop_state *state)
{
    pthread_mutex_lock(&mailbox->lock);
    *state = mailbox->state;
    pthread_mutex_unlock(&mailbox->lock);
}

void mailbox_ask(struct mailbox *mailbox, const struct desktop_command *command)
{
    pthread_mutex_lock(&mailbox->lock);
    mailbox->command = *command;
    mailbox->stage = COMMAND_ASKED;
    if (mailbox->interface_waker != NULL)
        waker_ring(mailbox->interface_waker);
    while (mailbox->stage != COMMAND_DONE && mailbox->interface_waker != NULL)
        pthread_cond_wait(&mailbox->done, &mailbox->lock);
    pthread_mutex_unlock(&mailbox->lock);
}
