/* The stack that a thread gets. */
#include "base/thread.h"
#include "tests/unit/unit.h"

enum { KIB = 1024, NEEDED_KIB = 6 * KIB };

/* From the top down, so that too small a stack ends at its guard page. */
static void *fill_stack(void *filled_kib)
{
    volatile uint8_t room[NEEDED_KIB][KIB];
    for (int index = NEEDED_KIB - 1; index >= 0; index--) {
        room[index][0] = 1;
        *(int *)filled_kib += room[index][0];
    }
    return NULL;
}

/* Only glibc lets us choose. Elsewhere the default is small already. */
static size_t swap_default_stack(size_t size)
{
    size_t before = size;
#ifdef __GLIBC__
    pthread_attr_t attributes;
    pthread_getattr_default_np(&attributes);
    pthread_attr_getstacksize(&attributes, &before);
    pthread_attr_setstacksize(&attributes, size);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
#endif
    return before;
}

TEST(a_thread_has_a_large_stack_where_the_default_is_small)
{
    const size_t usual = swap_default_stack((size_t)128 * KIB);
    int filled_kib = 0;
    pthread_join(thread_start(fill_stack, &filled_kib), NULL);
    swap_default_stack(usual);
    assert_int_equal(filled_kib, NEEDED_KIB);
}

int test_thread(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_thread_has_a_large_stack_where_the_default_is_small)};
    return cmocka_run_group_tests_name("thread", tests, NULL, NULL);
}
