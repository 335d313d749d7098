/* Seeded random keys over the whole model, with a folder of songs to browse and queue. */
#include "base/hash_set.h"
#include "tests/unit/bench.h"

#include "base/text.h"
#include "files/atomic_file.h"
#include "ui/model/lists.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SEED_COUNT = 4, KEY_COUNT = 400, SONG_COUNT = 6 };

#define PICK(keys, random) ((keys)[sketch_random(random) % (uint32_t)COUNT_OF(keys)])

/* Until no task is left that could still change a list. */
static void settle(struct bench *bench)
{
    struct app *app = &bench->app;
    do {
        app_await(app, NEVER);
        app_update(app, clock_now());
        player_settle_list(app->player);
        draw(bench, 80, 24);
        lists_scan(app);
    } while (app_playlist(app)->filling || app_is_waiting(app));
}

static void press(struct bench *bench, uint32_t key)
{
    input_take(&bench->app, &bench->canvas, (struct input){.key = key});
    settle(bench);
}

static uint64_t hash_list(const struct app *app)
{
    uint64_t hash = 1;
    for (int index = 0; index < app_playlist(app)->count; index++)
        hash = hash_extend(hash, hash_text(app_playlist(app)->entries[index].item->path));
    return hash;
}

/* Any character, and every key that does not end a prompt. */
static void type_at_prompt(struct bench *bench, uint32_t *random)
{
    static const uint32_t editing[] = {KEYS_LEFT,   KEYS_RIGHT,   KEYS_HOME,      KEYS_END,         KEYS_UP,
                                       KEYS_DELETE, KEYS_PAGE_UP, KEYS_PAGE_DOWN, KEYS_BACKSPACE,   KEYS_TAB,
                                       KEYS_F1 + 6, U'й',         KEYS_SHIFT_TAB, CONTROL_KEY('W'), CONTROL_KEY('L')};
    const struct app *app = &bench->app;
    const uint64_t list = hash_list(app);
    const uint32_t jumps = player_jump_count(app->player);
    const struct engine_settings settings = *app_settings(app);
    const enum view view = app->view;
    for (uint32_t count = sketch_random(random) % 12; count > 0; count--) {
        press(bench, sketch_random(random) % 3 == 0 ? PICK(editing, random) : ' ' + sketch_random(random) % 95);
        assert_true(app->prompt.kind != PROMPT_NONE && app->view == view && !app->quitting);
    }
    press(bench, KEYS_ESCAPE);
    assert_true(hash_list(app) == list && player_jump_count(app->player) == jumps);
    assert_true(app_settings(app)->muted == settings.muted && app_settings(app)->tempo == settings.tempo);
}

static void press_random_key(struct bench *bench, uint32_t *random)
{
    static const uint32_t keys[] = {KEYS_F1 + 6, KEYS_F1 + 7, KEYS_F1 + 7, 'j', 'j', 'k', 'G',       'e',
                                    'e',         'E',         'd',         'd', 'J', 'K', 'z',       'n',
                                    'p',         '/',         ':',         'g', 'S', 'I', KEYS_ENTER};
    const uint32_t key = PICK(keys, random);
    const struct listing *listing = lists_listing(&bench->app);
    /* The way up leads to whatever else the machine holds. */
    if (key == KEYS_ENTER && listing != NULL && listing_chosen(listing) != NULL &&
        browser_is_way_up(listing_chosen(listing)))
        return;
    press(bench, key);
    if (bench->app.prompt.kind != PROMPT_NONE)
        type_at_prompt(bench, random);
}

static void try_seed(const char *folder, uint32_t random)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    struct hash_set lists = {0};
    struct hash_set restored = {0};
    /* So that no song ends, however slow the machine. */
    player_set_repeat(bench->app.player, REPEAT_SONG);
    browser_open_folder(&bench->app.browser, folder);
    type(bench, ":clear-playlist\r");
    for (int count = 0; count < KEY_COUNT; count++) {
        hash_set_add(&lists, hash_list(&bench->app));
        press_random_key(bench, &random);
    }
    for (bool can_undo = true; can_undo; press(bench, 'Z')) {
        if (hash_set_holds(&lists, hash_list(&bench->app)))
            hash_set_add(&restored, hash_list(&bench->app));
        can_undo = player_can_undo(bench->app.player);
    }
    assert_true(lists.count > 10);
    assert_int_equal(restored.count, lists.count);
    hash_set_free(&restored);
    hash_set_free(&lists);
    close_bench(bench);
}

TEST(prompts_change_nothing_and_undo_brings_back_every_list)
{
    char folder[] = "random-keys-XXXXXX";
    char paths[SONG_COUNT][64];
    const struct sketch sketch = sketch_busy();
    struct buffer song = sketch_build(&sketch);
    struct failure failure;
    assert_non_null(mkdtemp(folder));
    for (int index = 0; index < SONG_COUNT; index++) {
        text_format(paths[index], sizeof paths[index], "%s/%d.mod", folder, index);
        assert_true(atomic_file_save(paths[index], buffer_bytes(&song), ATOMIC_FILE_REPLACE, &failure));
    }
    for (uint32_t seed = 1; seed <= SEED_COUNT; seed++)
        try_seed(folder, seed);
    for (int index = 0; index < SONG_COUNT; index++)
        unlink(paths[index]);
    rmdir(folder);
    buffer_free(&song);
}

int test_random_keys(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(prompts_change_nothing_and_undo_brings_back_every_list)};
    return cmocka_run_group_tests_name("random keys", tests, NULL, NULL);
}
