/* Runs the unit tests: all of them, or those whose names match the pattern given. */
#include "tests/unit/unit.h"

#include <locale.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    static int (*const groups[])(void) = {
        test_effects,    test_dialects, test_formats,  test_synths,        test_ahx,         test_damage, test_songs,
        test_transcript, test_roll,     test_openmpt,  test_sampler,       test_timbre,      test_mixer,  test_tempo,
        test_song_end,   test_silence,  test_leveller, test_channels,      test_audio,       test_marks,  test_device,
        test_text,       test_hash_set, test_index,    test_naming,        test_playlist,    test_query,  test_queue,
        test_keys,       test_themes,   test_commands, test_prompts,       test_random_keys, test_config, test_models,
        test_layout,     test_screen,   test_views,    test_abbreviations, test_thread,      test_path,   test_sort,
        test_corrections};
    setlocale(LC_CTYPE, "C.UTF-8");
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    int failures = 0;
    for (int index = 0; index < COUNT_OF(groups); index++)
        failures += groups[index]();
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
