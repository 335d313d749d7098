/* The table of commands, and the names by which the views refer to them. */
#include "tests/unit/unit.h"

#include "ui/commands/commands.h"
#include "ui/views/view.h"

TEST(every_command_has_a_name_and_keys_of_its_own)
{
    const struct bindings bindings = commands_default_bindings();
    for (int index = 0; index < bindings.count; index++) {
        const struct binding *binding = &bindings.at[index];
        char keys[160];
        assert_ptr_equal(bindings_named(&bindings, binding->command->name), binding);
        bindings_describe(binding, keys, sizeof keys);
        assert_string_equal(keys[0] != '\0' ? keys : "none", binding->command->default_keys);
        assert_true(binding->command->handler == NULL || binding->command->numbered_handler == NULL);
        assert_true(binding->command->handler != NULL || binding->command->argument != NULL);
    }
}

TEST(a_key_that_the_user_gives_is_taken_from_any_default)
{
    const struct bindings defaults = commands_default_bindings();
    for (int index = 0; index < defaults.count; index++) {
        struct bindings bindings = defaults;
        int ordinal = 0;
        if (defaults.at[index].keys[0] == KEYS_NONE)
            continue;
        assert_true(bindings_set(&bindings, "model", defaults.at[index].command->default_keys));
        assert_string_equal(bindings_find(&bindings, defaults.at[index].keys[0], VIEW_PATTERN, &ordinal)->name,
                            "model");
    }
}

static void assert_hints_name_commands(const struct hint *hints)
{
    const struct bindings bindings = commands_default_bindings();
    for (int index = 0; index < HINT_LIMIT && hints[index].text != NULL; index++) {
        assert_non_null(bindings_named(&bindings, hints[index].command));
        assert_true(hints[index].partner == NULL || bindings_named(&bindings, hints[index].partner) != NULL);
    }
}

TEST(every_hint_names_a_command)
{
    for (enum view view = 0; view < VIEW_COUNT; view++)
        assert_hints_name_commands(view_kind(view)->hints);
    assert_hints_name_commands(pattern_browsing_hints);
}

int test_commands(void)
{
    const struct CMUnitTest commands[] = {
        cmocka_unit_test(every_command_has_a_name_and_keys_of_its_own),
        cmocka_unit_test(a_key_that_the_user_gives_is_taken_from_any_default),
        cmocka_unit_test(every_hint_names_a_command),
    };
    return cmocka_run_group_tests(commands, NULL, NULL);
}
