/* Choosing a device and a rate. These functions stand in for PortAudio's, with one card that plays only 44.1 kHz. */
#include "tests/unit/unit.h"

#include "audio/device.h"

#include <portaudio.h>

enum { CARD_RATE = 44100 };

PaError Pa_Initialize(void)
{
    return paNoError;
}

PaDeviceIndex Pa_GetDeviceCount(void)
{
    return 1;
}

PaDeviceIndex Pa_GetDefaultOutputDevice(void)
{
    return 0;
}

/* Its stated default is wrong as well, as real ones can be. */
const PaDeviceInfo *Pa_GetDeviceInfo(PaDeviceIndex device)
{
    static const PaDeviceInfo card = {
        .name = "Picky Card (hw:1,0)", .maxOutputChannels = 2, .defaultSampleRate = 96000};
    return device == 0 ? &card : NULL;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): PortAudio's are in its own style. */
PaError Pa_OpenStream(PaStream **stream, const PaStreamParameters *input, const PaStreamParameters *output, double rate,
                      unsigned long period, PaStreamFlags flags, PaStreamCallback *callback, void *context)
{
    *stream = context;
    const bool is_sound = input == NULL && output->channelCount == 2 && period > 0 && flags != 0 && callback != NULL;
    return is_sound && rate == CARD_RATE ? paNoError : paInvalidSampleRate;
}

const PaStreamInfo *Pa_GetStreamInfo(PaStream *stream)
{
    static const PaStreamInfo info = {.outputLatency = 0.05, .sampleRate = CARD_RATE};
    return stream != NULL ? &info : NULL;
}

TEST(a_device_that_refuses_the_rate_gets_one_that_it_accepts)
{
    struct device device = {0};
    assert_int_equal(device_open(&device, TEST_RATE, 16 * MILLISECOND), DEVICE_OPENED);
    assert_int_equal(device.rate, CARD_RATE);
}

TEST(a_device_is_found_by_a_part_of_its_name)
{
    assert_int_equal(device_open(&(struct device){.name = "picky"}, TEST_RATE, 16 * MILLISECOND), DEVICE_OPENED);
    assert_int_equal(device_open(&(struct device){.name = "other"}, TEST_RATE, 16 * MILLISECOND), DEVICE_UNKNOWN);
}

TEST(only_the_device_that_sounded_is_opened_again)
{
    struct device gone = {.sounded_on = "Picky"};
    struct device renumbered = {.sounded_on = "Picky Card (hw:2,0)"};
    struct device twin = {.sounded_on = "Picky Card (hw:2,0)", .has_twin = true};
    assert_int_equal(device_open(&gone, TEST_RATE, 16 * MILLISECOND), DEVICE_UNAVAILABLE);
    assert_int_equal(device_open(&renumbered, TEST_RATE, 16 * MILLISECOND), DEVICE_OPENED);
    assert_int_equal(device_open(&twin, TEST_RATE, 16 * MILLISECOND), DEVICE_UNAVAILABLE);
}

int test_device(void)
{
    const struct CMUnitTest device[] = {
        cmocka_unit_test(a_device_that_refuses_the_rate_gets_one_that_it_accepts),
        cmocka_unit_test(only_the_device_that_sounded_is_opened_again),
        cmocka_unit_test(a_device_is_found_by_a_part_of_its_name),
    };
    return cmocka_run_group_tests(device, NULL, NULL);
}
