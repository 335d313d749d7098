/* The screen's loop: sleep until something is due, take the keys, draw what is being heard. */
#include "ui/interface.h"

#include "base/memory.h"
#include "base/signals.h"
#include "desktop/desktop.h"
#include "ui/input.h"
#include "ui/model/lists.h"
#include "ui/screen/terminal.h"
#include "ui/views/view.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define FRAME_TIME (40 * MILLISECOND)
#define SHORTEST_FRAME (10 * MILLISECOND)
#define LONGEST_FRAME (56 * MILLISECOND)
#define AFTERGLOW (600 * MILLISECOND) /* for the last sound to be heard, and the spectrum to fall */
#define TYPING_AHEAD (25 * MILLISECOND)
#define RESTING_FRAME SECOND               /* and the longest time between two whole frames */
#define RESTING_UPDATE (100 * MILLISECOND) /* the player still has events to take, and songs to queue */
#define QUICK_START (100 * MILLISECOND)

enum { KEYS_A_FRAME = 64 };

struct loop {
    struct app app;
    struct desktop desktop;
    struct terminal *terminal;
    struct canvas canvas;
    nanoseconds moving_until;
    bool had_finished;
    bool has_news; /* more than the music may have changed since the last frame */
    nanoseconds whole_frame_time;
    uint32_t shown_track;
    nanoseconds shown_toast; /* by its end */
};

static nanoseconds end_of_toast(const struct app *app)
{
    return app->toast.until > app->now ? app->toast.until : 0;
}

/* Between whole frames, only what the music moves is drawn. */
static void draw(struct loop *loop)
{
    struct app *app = &loop->app;
    if (app->wants_refresh)
        terminal_refresh(loop->terminal);
    loop->has_news |= app->wants_refresh || !app->is_steady || player_track(app->player) != loop->shown_track ||
                      end_of_toast(app) != loop->shown_toast || app->now >= loop->whole_frame_time + RESTING_FRAME;
    app->wants_refresh = false;
    if (!terminal_is_ready(loop->terminal)) {
        /* What was last drawn may be of another song by now, so it takes no more clicks. */
        loop->canvas.hotspot_count = 0;
        return;
    }
    if (loop->has_news)
        terminal_begin_frame(loop->terminal, &loop->canvas);
    view_arrange(app, &loop->canvas);
    if (loop->has_news || !view_redraw(app, &loop->canvas)) {
        if (!loop->has_news)
            terminal_begin_frame(loop->terminal, &loop->canvas);
        view_draw(app, &loop->canvas);
        lists_scan(app);
        loop->whole_frame_time = app->now;
    }
    terminal_show(loop->terminal, &loop->canvas);
    /* The update that ends some work shows its result, though it is a steady one. */
    loop->has_news = !app->is_steady;
    loop->shown_track = player_track(app->player);
    loop->shown_toast = end_of_toast(app);
}

/* A window without the focus may still be in sight, so it keeps a slow pace, and a new song shows at once. */
static bool rests(const struct loop *loop)
{
    const struct app *app = &loop->app;
    return !terminal_has_focus(loop->terminal) && !app->wants_refresh && app->now < loop->moving_until &&
           app->now < loop->whole_frame_time + RESTING_FRAME && player_track(app->player) == loop->shown_track;
}

/* Frames come steadily, but give way a little so that one falls on the very start of each row. */
static nanoseconds next_frame_time(const struct loop *loop)
{
    const struct app *app = &loop->app;
    if (app->now >= loop->moving_until)
        return app->toast.until > app->now ? app->toast.until : NEVER;
    if (!terminal_has_focus(loop->terminal))
        return app->now + RESTING_UPDATE;
    const nanoseconds row_change = player_row_change_time(app->player);
    if (row_change <= app->now || row_change > app->now + LONGEST_FRAME)
        return app->now + FRAME_TIME;
    return row_change > app->now + SHORTEST_FRAME ? row_change : app->now + SHORTEST_FRAME;
}

static void take_keys(struct loop *loop)
{
    struct app *app = &loop->app;
    struct input input;
    for (int count = 0; count < KEYS_A_FRAME && !app->quitting && terminal_read(loop->terminal, &input);
         count += !input.is_pasted) {
        /* A key that was typed ahead is meant for the song or the folder that the one before has asked for. */
        app_await(app, app->waiting_since + TYPING_AHEAD);
        /* A click must land on what the keys before it have made of the screen, and on fresh hotspots. */
        if (input.key == KEYS_CLICK || input.key == KEYS_RIGHT_CLICK)
            draw(loop);
        loop->has_news = true;
        app_note_time(app, clock_now());
        input_take(app, &loop->canvas, input);
        loop->moving_until = app->now + AFTERGLOW;
    }
}

/* Returns false if the program is to end. */
static bool take_signals(struct loop *loop)
{
    struct player *player = loop->app.player;
    loop->app.wants_refresh |= signals_take(SIGWINCH);
    const bool stopping = signals_take(SIGTSTP);
    if (!stopping && !signals_take(SIGCONT))
        return true;
    const bool was_paused = player_is_paused(player);
    player_set_paused(player, true);
    terminal_leave(loop->terminal);
    if (stopping)
        signals_suspend();
    signals_take(SIGCONT);
    loop->app.wants_refresh = true;
    player_set_paused(player, was_paused);
    /* A stopped job is killed from the background, where to touch the terminal would stop it again. */
    if (!signals_ask_to_end())
        terminal_enter(loop->terminal);
    return !signals_ask_to_end();
}

static bool is_only_watching(const struct app *app)
{
    const bool is_busy = app->place.browsing || app->prompt.kind != PROMPT_NONE || app->piano.is_open ||
                         app->export != NULL || player_has_stepped(app->player);
    return view_is_live(app->view) && !is_busy;
}

/* Whether the songs are still those of the command line, with no folder or search opened since. */
static bool plays_its_paths(const struct app *app)
{
    return app->options->path_count > 0 && app->browser.location == NULL && app->collection.answer == NULL;
}

/* The end of the list ends the program, unless it finds the user busy looking at something. */
static bool is_over(struct loop *loop)
{
    const struct app *app = &loop->app;
    const bool has_finished = player_is_idle(app->player);
    const bool runs_out = has_finished && !loop->had_finished && plays_its_paths(app);
    loop->had_finished = has_finished;
    return app->quitting || signals_ask_to_end() ||
           (runs_out && (interface_lacks_song(app->options, app->player) || is_only_watching(app))) ||
           interface_lacks_device(app->options, app->player);
}

/* It stays until the next key. */
static void show_demo_notice(struct app *app)
{
    const char *notice = interface_demo_notice(app->options, app->player);
    if (notice == NULL)
        return;
    app_toast(app, ROLE_TEXT, "%s", notice);
    app->toast.until = NEVER;
}

static void run(struct loop *loop, const struct waker *waker)
{
    struct app *app = &loop->app;
    while (take_signals(loop)) {
        const bool is_moving = app_update(app, clock_now());
        if (desktop_update(&loop->desktop, app->player, app->now) || is_moving)
            loop->moving_until = app->now + AFTERGLOW;
        app->quitting |= loop->desktop.asks_to_quit;
        if (!loop->had_finished)
            show_demo_notice(app);
        if (is_over(loop))
            return;
        if (rests(loop))
            lists_scan(app);
        else
            draw(loop);
        if (!terminal_wait(loop->terminal, waker, next_frame_time(loop), &loop->has_news))
            return;
        take_keys(loop);
    }
}

/* Returns false if there is nothing to play. That is mostly known before the screen would flash by. */
static bool start(struct app *app)
{
    if (app->options->path_count == 0 && !app->options->resumes)
        return true;
    if (!app->options->resumes)
        interface_start(app->options, app->player);
    app_await(app, clock_now() + QUICK_START);
    return !interface_lacks_song(app->options, app->player);
}

bool interface_show_screen(const struct interface_options *options, struct failure *failure)
{
    struct loop *loop = memory_allocate(1, sizeof *loop);
    struct app *app = &loop->app;
    app_open(app, options);
    const struct waker *waker = player_waker(app->player);
    app->view = options->path_count > 0 || view_is_list(app->display.view) ? app->display.view : VIEW_BROWSER;
    loop->canvas.ascii = options->display.ascii;
    loop->desktop.length_limit = options->playback.cue.length;
    signals_catch_endings(waker);
    const bool has_work = start(app);
    signals_catch_terminal();
    loop->terminal = has_work ? terminal_open(&app->display.appearance, app->display.mouse, failure) : NULL;
    const bool succeeded = !has_work || loop->terminal != NULL;
    if (loop->terminal != NULL) {
        if (options->notice != NULL)
            app_toast(app, ROLE_WARNING, "%s", options->notice);
        run(loop, waker);
        terminal_close(loop->terminal);
        /* The end of the demo song may have ended the screen too. */
        const char *notice = interface_demo_notice(options, app->player);
        if (notice != NULL)
            puts(notice);
    }
    signals_forget_waker();
    desktop_close(&loop->desktop);
    app_close(app);
    canvas_free(&loop->canvas);
    free(loop);
    return succeeded;
}
