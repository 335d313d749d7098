/* Plays without the screen: a line for each song, and on a terminal the time beneath it. */
#include "ui/interface.h"

#include "base/i18n.h"
#include "base/signals.h"
#include "base/text.h"
#include "base/unicode.h"
#include "desktop/desktop.h"
#include "player/resume.h"
#include "ui/screen/tty.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

#define UPDATE_INTERVAL (100 * MILLISECOND)

struct status {
    const struct interface_options *options;
    struct player *player;
    struct desktop desktop;
    bool was_rung;
    bool on_terminal;
    const char *notice; /* the last one printed */
    char shown[128];
};

/* Overwrites with spaces, which needs no control sequence and so suits any terminal. */
static void show(struct status *status, const char *text)
{
    if (!status->on_terminal || strcmp(text, status->shown) == 0)
        return;
    printf("\r%*s\r", unicode_width(status->shown), "");
    unicode_print(stdout, text);
    fflush(stdout);
    text_copy(status->shown, sizeof status->shown, text);
}

static void print_line(struct status *status, const char *text)
{
    show(status, "");
    unicode_print(stdout, text);
    putchar('\n');
    fflush(stdout);
}

static void on_failure(void *context, const char *path, const char *message)
{
    struct status *status = context;
    show(status, "");
    status->options->complain(status->options->context, path, message);
}

static void on_song(void *context)
{
    struct status *status = context;
    const struct item *item = player_item(status->player);
    char text[1024];
    print_line(status, text_format(text, sizeof text, "%s: %s%s(%s, %s)", item->path, item->title,
                                   item->title[0] != '\0' ? " " : "", item->format, clock_format(item->duration).text));
}

static void describe_progress(const struct status *status, char *text, size_t size)
{
    const struct display_options *display = &status->options->display;
    const struct player *player = status->player;
    const struct report *report = player_report(player);
    const struct item *awaited = player_awaited(player);
    text[0] = '\0';
    if (awaited != NULL && clock_now() > player_request_time(player) + UPDATE_INTERVAL)
        text_format(text, size, _("opening %s"), item_name(awaited));
    else if (player_song(player) != NULL)
        text_format(text, size, "%s / %s  %s %s/%s", clock_format(report->time).text,
                    clock_format(report->duration).text, _("pos"),
                    display_number(display, report->spot.position, 2).text,
                    display_number(display, player_song(player)->position_count, 2).text);
}

static void show_progress(struct status *status)
{
    const char *notice = player_song(status->player) != NULL ? player_device_notice(status->player) : NULL;
    if (notice != NULL && notice != status->notice)
        print_line(status, notice);
    status->notice = notice;

    int width = 0;
    int height = 0;
    char text[sizeof status->shown];
    tty_measure(&width, &height);
    describe_progress(status, text, sizeof text);
    /* A terminal that has stopped reading must not hold up the next song. */
    if (unicode_width(text) < width && poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, 0) > 0)
        show(status, text);
}

static void resume(const struct interface_options *options, struct player *player)
{
    struct resume resume = {
        .is_wanted = true, .keeps_volume = options->keeps_volume, .keeps_repeat = options->keeps_repeat};
    enum resume_result result = RESUME_WAITING;
    while (!signals_ask_to_end() && (result = resume_update(&resume, options->tasks, player)) == RESUME_WAITING)
        waker_wait(player_waker(player), clock_now() + UPDATE_INTERVAL);
    if (result == RESUME_FAILED)
        options->complain(options->context, resume.task->path, resume.task->failure.message);
    else if (result == RESUME_HAS_NOTHING)
        options->complain(options->context, NULL, _("there is nothing to resume"));
    resume_close(&resume);
}

/* A pause sleeps until it is rung, and then looks once more, for what that has set in motion. */
static void await_change(struct status *status, const struct waker *waker)
{
    struct player *player = status->player;
    const bool rests = player_is_paused(player) && !player_is_catching_up(player) && !status->was_rung;
    status->was_rung = waker_wait(waker, rests ? NEVER : clock_now() + UPDATE_INTERVAL);
    player_update(player, clock_now());
    desktop_update(&status->desktop, player, clock_now());
}

void interface_show_status_line(const struct interface_options *options)
{
    struct status status = {
        .options = options, .desktop.length_limit = options->playback.cue.length, .on_terminal = isatty(STDOUT_FILENO)};
    struct player *player = status.player =
        player_open(options->tasks, &options->playback,
                    (struct player_listener){.on_failure = on_failure, .on_song = on_song, .context = &status});
    const struct waker *waker = player_waker(player);
    signals_catch_endings(waker);
    if (options->resumes)
        resume(options, player);
    else
        interface_start(options, player);
    while (!player_is_idle(player) && !signals_ask_to_end() && !status.desktop.asks_to_quit &&
           !player_lacks_device(player)) {
        show_progress(&status);
        await_change(&status, waker);
    }
    show(&status, "");
    const char *notice = interface_demo_notice(options, player);
    if (notice != NULL)
        print_line(&status, notice);
    if (!interface_lacks_song(options, player))
        interface_lacks_device(options, player);
    signals_forget_waker();
    desktop_close(&status.desktop);
    player_close(player);
}
