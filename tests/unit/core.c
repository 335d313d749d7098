/* Runs the tests of the loaders, the replayer and the mixer alone: few enough to build and emulate for another
 * processor. */
#include "tests/unit/unit.h"

#include <stdlib.h>

int main(void)
{
    static int (*const groups[])(void) = {test_formats, test_damage, test_dialects,
                                          test_effects, test_synths, test_mixer};
    int failures = 0;
    for (int index = 0; index < COUNT_OF(groups); index++)
        failures += groups[index]();
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
