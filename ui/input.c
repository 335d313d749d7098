#include "ui/input.h"

#include "base/i18n.h"
#include "ui/commands/commands.h"
#include "ui/model/app.h"
#include "ui/model/lists.h"
#include "ui/prompts.h"
#include "ui/views/view.h"

enum { ROWS_A_NOTCH = 3 };

static void click_channel(struct app *app, struct hotspot hotspot, struct input input)
{
    app->place.channel = hotspot.value;
    const char *name = input.key == KEYS_RIGHT_CLICK ? "solo" : "mute";
    commands_perform(app, bindings_named(&app->display.bindings, name)->command, 0);
}

static void click_position(struct app *app, struct hotspot hotspot, struct input input)
{
    const struct song *song = app_song(app);
    const struct spot spot = {hotspot.value, 0};
    const bool playable = spot.position < song->position_count || song->abilities.unused_patterns_play;
    app->place.cursor = spot;
    app->place.browsing = !playable || input.key == KEYS_RIGHT_CLICK;
    if (!app->place.browsing)
        player_seek_spot(app->player, spot);
}

static void click_time_bar(struct app *app, struct hotspot hotspot, struct input input)
{
    app->place.browsing = false;
    player_seek_time(app->player, app_report(app)->duration * (input.x - hotspot.area.x) / hotspot.area.width);
}

static void click_view(struct app *app, struct hotspot hotspot, struct input input)
{
    (void)input;
    app_show_view(app, (enum view)hotspot.value);
}

static void click_help_page(struct app *app, struct hotspot hotspot, struct input input)
{
    (void)input;
    app->help = (struct help_state){.page = (enum help_page)hotspot.value};
}

static void click_command(struct app *app, struct hotspot hotspot, struct input input)
{
    if (input.key == KEYS_CLICK)
        commands_perform(app, app->display.bindings.at[hotspot.value].command, 0);
}

static void click_sample(struct app *app, struct hotspot hotspot, struct input input)
{
    (void)input;
    app->place.sample.index = app_sample_of(app, hotspot.value + 1);
    app_show_view(app, VIEW_SAMPLES);
}

/* The first click on a row moves the cursor there, and the second chooses it. */
static void click_row(struct app *app, struct hotspot hotspot, struct input input)
{
    (void)input;
    app->collection.is_in_pane &= app->view != VIEW_COLLECTION;
    if (hotspot.value == 0)
        view_choose(app);
    else
        view_move(app, hotspot.value);
}

static void click_heading(struct app *app, struct hotspot hotspot, struct input input)
{
    (void)input;
    lists_sort_by(app, (enum sort_key)hotspot.value);
}

/* A second click opens the folder, or else goes to its songs. */
static void click_pane(struct app *app, struct hotspot hotspot, struct input input)
{
    const int count = app->collection.pane_count;
    (void)input;
    app->collection.is_in_pane = true;
    if (hotspot.value != 0) {
        view_move(app, hotspot.value);
        return;
    }
    collection_view_fold(app, 1);
    app->collection.is_in_pane = app->collection.pane_count != count;
}

static void click_cell(struct app *app, struct hotspot hotspot, struct input input)
{
    app->place.channel = hotspot.value;
    view_move(app, input.y - hotspot.area.y - (hotspot.area.height - 1) / 2);
}

static void click(struct app *app, const struct canvas *canvas, struct input input)
{
    static void (*const handlers[])(struct app *, struct hotspot, struct input) = {
        [TARGET_CHANNEL] = click_channel, [TARGET_POSITION] = click_position, [TARGET_TIME_BAR] = click_time_bar,
        [TARGET_VIEW] = click_view,       [TARGET_SAMPLE] = click_sample,     [TARGET_ROW] = click_row,
        [TARGET_CELL] = click_cell,       [TARGET_COMMAND] = click_command,   [TARGET_HELP_PAGE] = click_help_page,
        [TARGET_HEADING] = click_heading, [TARGET_PANE] = click_pane,
    };
    const struct hotspot hotspot = canvas_hotspot_at(canvas, input.x, input.y);
    if (hotspot.target != TARGET_NONE)
        handlers[hotspot.target](app, hotspot, input);
}

static void give_command(struct app *app, uint32_t key)
{
    const struct bindings *bindings = &app->display.bindings;
    int ordinal = 0;
    const struct command *command = bindings_find(bindings, key, app->view, &ordinal);
    if (command == NULL)
        command = bindings_find(bindings, key_to_latin(key), app->view, &ordinal);
    if (app->view == VIEW_COLLECTION && app->collection.is_in_pane && (key == KEYS_LEFT || key == KEYS_RIGHT))
        collection_view_fold(app, key == KEYS_LEFT ? -1 : 1);
    else if (command != NULL)
        commands_perform(app, command, ordinal);
    else if (key != KEYS_NONE)
        app_toast(app, ROLE_TEXT, _("%s does nothing; %s shows the keys"), key_label(key).text,
                  bindings_first_key(bindings, "help").text);
}

void input_take(struct app *app, const struct canvas *canvas, struct input input)
{
    if (input.is_pasted) {
        prompts_take_pasted(app, input.key);
        return;
    }
    app->toast.until = 0;
    if (input.key == KEYS_CLICK || input.key == KEYS_RIGHT_CLICK) {
        /* Suggestions cover the view, whose parts would otherwise take the click unseen. */
        const bool is_covered = app->completion.count > 0;
        prompts_close(app);
        if (!is_covered)
            click(app, canvas, input);
    } else if (input.key == KEYS_WHEEL_UP || input.key == KEYS_WHEEL_DOWN) {
        view_move(app, input.key == KEYS_WHEEL_UP ? -ROWS_A_NOTCH : ROWS_A_NOTCH);
    } else if (app->prompt.kind != PROMPT_NONE) {
        prompts_take_key(app, input.key);
    } else if (!piano_take_key(app, input.key)) {
        give_command(app, input.key);
    }
}
