#include "audio/device.h"

#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "base/unicode.h"
#include "mixer/mixer.h"

#include <portaudio.h>
#include <string.h>

static int on_pull(const void *input, void *output, unsigned long count, const PaStreamCallbackTimeInfo *times,
                   PaStreamCallbackFlags flags, void *context)
{
    const struct device *device = context;
    (void)input;
    /* Some systems report no stream times, and others nonsense. */
    const double delay = times->outputBufferDacTime - times->currentTime;
    device->callback(device->context, output, (int)count,
                     delay > 0 && delay < 1 ? (nanoseconds)(delay * SECOND) : device->latency,
                     (flags & paOutputUnderflow) != 0);
    return paContinue;
}

/* PortAudio 19.6 aborts the program if ALSA's configuration defines no device at all. */
static bool is_safe_to_initialise(void)
{
    struct alsa {
        int (*update)(void **configuration);
        int (*search)(void *configuration, const char *key, void **found);
        void (*release)(void *configuration);
    } alsa;
    static const struct plugin_symbol symbols[] = {{"snd_config_update_ref", offsetof(struct alsa, update)},
                                                   {"snd_config_search", offsetof(struct alsa, search)},
                                                   {"snd_config_unref", offsetof(struct alsa, release)}};
    void *configuration = NULL;
    if (!plugin_load("asound", 2, symbols, COUNT_OF(symbols), &alsa))
        return true;
    if (alsa.update(&configuration) < 0)
        return false;
    const bool has_devices = alsa.search(configuration, "pcm", NULL) >= 0;
    alsa.release(configuration);
    return has_devices;
}

static bool initialise(void)
{
    return is_safe_to_initialise() && Pa_Initialize() == paNoError;
}

static const PaDeviceInfo *output_info(PaDeviceIndex index)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    return info != NULL && info->maxOutputChannels >= 2 ? info : NULL;
}

static PaDeviceIndex find_device(const char *name)
{
    if (name == NULL)
        return Pa_GetDefaultOutputDevice();
    PaDeviceIndex found = paNoDevice;
    for (PaDeviceIndex index = Pa_GetDeviceCount() - 1; index >= 0; index--) {
        const PaDeviceInfo *info = output_info(index);
        if (info != NULL && strcmp(info->name, name) == 0)
            return index;
        if (info != NULL && unicode_contains(info->name, name))
            found = index;
    }
    return found;
}

/* ALSA's names end in the card's number, as in "USB Audio (hw:1,0)", and it may get another when plugged in again. */
static bool is_same_model(const char *name, const char *other)
{
    const char *number = strstr(name, " (hw:");
    return number != NULL && strncmp(name, other, (size_t)(number - name) + strlen(" (hw:")) == 0;
}

/* While a sound server restarts, PortAudio's default is another card: the speakers, perhaps, and not the headphones. */
static PaDeviceIndex find_again(const struct device *device)
{
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        const PaDeviceInfo *info = output_info(index);
        if (info != NULL && (strncmp(info->name, device->sounded_on, DEVICE_NAME_SIZE - 1) == 0 ||
                             (!device->has_twin && is_same_model(device->sounded_on, info->name))))
            return index;
    }
    return paNoDevice;
}

static void remember(struct device *device)
{
    text_copy(device->sounded_on, sizeof device->sounded_on, Pa_GetDeviceInfo(device->index)->name);
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++)
        device->has_twin |= index != device->index && is_same_model(device->sounded_on, Pa_GetDeviceInfo(index)->name);
}

static PaDeviceIndex choose_device(const struct device *device)
{
    return device->sounded_on[0] != '\0' ? find_again(device) : find_device(device->name);
}

static bool open_stream(struct device *device, PaDeviceIndex index, int rate, nanoseconds period)
{
    if (rate < MIXER_LOWEST_RATE || rate > MIXER_HIGHEST_RATE)
        return false;
    const PaStreamParameters parameters = {index, 2, paInt16, 2 * clock_to_seconds(period), NULL};
    if (Pa_OpenStream(&device->stream, NULL, &parameters, rate, (unsigned long)clock_to_frames(period, rate),
                      paClipOff | paDitherOff | paPrimeOutputBuffersUsingStreamCallback, on_pull,
                      device) != paNoError) {
        device->stream = NULL;
        return false;
    }
    device->index = index;
    device->rate = rate;
    device->latency = (nanoseconds)(Pa_GetStreamInfo(device->stream)->outputLatency * SECOND);
    return true;
}

enum device_result device_open(struct device *device, int rate, nanoseconds period)
{
    device->initialised = device->initialised || initialise();
    const PaDeviceIndex index = device->initialised ? choose_device(device) : paNoDevice;
    if (index == paNoDevice)
        return device->name != NULL ? DEVICE_UNKNOWN : DEVICE_UNAVAILABLE;

    const int rates[] = {rate, (int)Pa_GetDeviceInfo(index)->defaultSampleRate, 48000, 44100, 96000, 32000, 22050};
    for (int choice = 0; choice < COUNT_OF(rates); choice++)
        if (open_stream(device, index, rates[choice], period))
            return DEVICE_OPENED;
    return DEVICE_UNAVAILABLE;
}

bool device_start(struct device *device)
{
    if (Pa_StartStream(device->stream) != paNoError)
        return false;
    remember(device);
    return true;
}

bool device_is_active(const struct device *device)
{
    return device->stream != NULL && Pa_IsStreamActive(device->stream) == 1;
}

void device_stop(struct device *device)
{
    if (device->stream == NULL)
        return;
    /* Pa_StopStream() would wait for ever on a suspended sink. */
    Pa_AbortStream(device->stream);
    Pa_CloseStream(device->stream);
    device->stream = NULL;
}

void device_close(struct device *device)
{
    device_stop(device);
    if (device->initialised)
        Pa_Terminate();
    device->initialised = false;
}

void device_list(void (*take)(const char *name, const char *system, bool is_default))
{
    if (!initialise())
        return;
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        const PaDeviceInfo *info = output_info(index);
        if (info != NULL)
            take(info->name, Pa_GetHostApiInfo(info->hostApi)->name, index == Pa_GetDefaultOutputDevice());
    }
    Pa_Terminate();
}
