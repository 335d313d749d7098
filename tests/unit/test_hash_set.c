/* The set of keys, and the hashes that fill it. */
#include "tests/unit/unit.h"

#include "base/hash_set.h"

TEST(a_set_takes_each_key_once)
{
    const uint64_t keys[] = {0, 1, UINT64_MAX};
    struct hash_set set = {0};
    for (int index = 0; index < COUNT_OF(keys); index++) {
        assert_false(hash_set_holds(&set, keys[index]));
        assert_true(hash_set_add(&set, keys[index]));
        assert_false(hash_set_add(&set, keys[index]));
        assert_true(hash_set_holds(&set, keys[index]));
    }
    assert_int_equal(set.count, COUNT_OF(keys));
    hash_set_free(&set);
    assert_false(hash_set_holds(&set, 0) || hash_set_holds(&set, 1));
}

TEST(a_set_keeps_its_keys_as_it_grows)
{
    enum { COUNT = 20000 };
    struct hash_set set = {0};
    for (uint64_t number = 0; number < COUNT; number += 2)
        assert_true(hash_set_add(&set, number << 40));
    for (uint64_t number = 0; number < COUNT; number++)
        assert_int_equal(hash_set_holds(&set, number << 40), number % 2 == 0);
    hash_set_free(&set);
}

TEST(a_hash_depends_on_the_length_and_on_every_bit)
{
    uint8_t data[40] = {0};
    struct hash_set set = {0};
    for (size_t size = 0; size <= sizeof data; size++) {
        assert_true(hash_set_add(&set, hash_bytes((struct bytes){data, size})));
        for (size_t bit = 0; bit < 8 * size; bit++) {
            data[bit / 8] = (uint8_t)(1 << bit % 8);
            assert_true(hash_set_add(&set, hash_bytes((struct bytes){data, size})));
            data[bit / 8] = 0;
        }
    }
    hash_set_free(&set);
    assert_int_equal(hash_text("a song"), hash_bytes((struct bytes){(const uint8_t *)"a song too", 6}));
}

TEST(pairs_of_small_numbers_have_hashes_of_their_own)
{
    struct hash_set set = {0};
    for (uint64_t first = 0; first < 100; first++)
        for (uint64_t second = 0; second < 100; second++)
            assert_true(hash_set_add(&set, hash_extend(first, second)));
    hash_set_free(&set);
}

int test_hash_set(void)
{
    const struct CMUnitTest hash_set[] = {
        cmocka_unit_test(a_set_takes_each_key_once),
        cmocka_unit_test(a_set_keeps_its_keys_as_it_grows),
        cmocka_unit_test(a_hash_depends_on_the_length_and_on_every_bit),
        cmocka_unit_test(pairs_of_small_numbers_have_hashes_of_their_own),
    };
    return cmocka_run_group_tests(hash_set, NULL, NULL);
}
