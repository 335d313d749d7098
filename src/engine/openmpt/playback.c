#include "engine/openmpt/playback.h"

#if HAVE_LIBOPENMPT

#include "base/numbers.h"

#include <string.h>

/* More than an S3M has ticks, so that no stretch holds the start of two. */
enum { SCOUTED_STRETCHES_A_SECOND = 125 };

static bool sets_channel_volume(const struct playback *self, int pattern, int row, int channel)
{
    const struct openmpt *library = self->library;
    const int field = OPENMPT_MODULE_COMMAND_EFFECT;
    if (library->module_get_pattern_row_channel_command(self->heard.module, pattern, row, channel, field) == 0)
        return false;
    const char *letter =
        library->module_format_pattern_row_channel_command(self->heard.module, pattern, row, channel, field);
    const bool sets = letter != NULL && (letter[0] == 'M' || letter[0] == 'N');
    library->free_string(letter);
    return sets;
}

static bool needs_scout(const struct playback *self, int pattern_count)
{
    for (int pattern = 0; self->mutes_by_volume && pattern < pattern_count; pattern++)
        for (int row = self->library->module_get_pattern_num_rows(self->heard.module, pattern) - 1; row >= 0; row--)
            for (int channel = 0; channel < self->channel_count; channel++)
                if (sets_channel_volume(self, pattern, row, channel))
                    return true;
    return false;
}

bool playback_open(struct playback *self, const struct openmpt_song *song)
{
    const struct bytes file = buffer_bytes(&song->file);
    self->library = &song->library;
    self->channel_count = song->song.channel_count;
    self->tempo = NORMAL_TEMPO;
    self->mutes_by_volume = strcmp(song->song.format, "S3M") == 0;
    if (!openmpt_load_instance(self->library, file, true, &self->heard) ||
        !self->library->module_ext_get_interface(self->heard.extended, LIBOPENMPT_EXT_C_INTERFACE_INTERACTIVE,
                                                 &self->interactive, sizeof self->interactive))
        return false;
    for (int channel = 0; channel < self->channel_count; channel++)
        if (self->interactive.get_channel_mute_status(self->heard.extended, channel) == 1)
            self->disabled |= channel_only(channel);
    return !needs_scout(self, song->song.pattern_count) ||
           openmpt_load_instance(self->library, file, false, &self->scout);
}

void playback_close(struct playback *self)
{
    if (self->heard.extended != NULL)
        self->library->module_ext_destroy(self->heard.extended);
    if (self->scout.extended != NULL)
        self->library->module_ext_destroy(self->scout.extended);
}

static void set_mute_status(const struct playback *self, channel_set channels, bool muted)
{
    for (int channel = 0; channel < self->channel_count; channel++)
        if (channel_is_in(channels & ~self->disabled, channel))
            self->interactive.set_channel_mute_status(self->heard.extended, channel, muted);
}

/* Before every read, as a seek or the song itself may have reset the channels. */
static void apply_mutes(const struct playback *self)
{
    if (!self->mutes_by_volume)
        set_mute_status(self, self->muted, true);
    for (int channel = 0; self->mutes_by_volume && channel < self->channel_count; channel++)
        if (channel_is_in(self->muted, channel))
            self->interactive.set_channel_volume(self->heard.extended, channel, 0);
}

static void restore_volume(const struct playback *self, int channel)
{
    const double volume =
        self->scout.extended != NULL ? self->interactive.get_channel_volume(self->scout.extended, channel) : 1;
    self->interactive.set_channel_volume(self->heard.extended, channel, volume);
}

void playback_mute(struct playback *self, channel_set muted)
{
    const channel_set freed = self->muted & ~muted;
    set_mute_status(self, freed, false);
    for (int channel = 0; self->mutes_by_volume && channel < self->channel_count; channel++)
        if (channel_is_in(freed, channel))
            restore_volume(self, channel);
    self->muted = muted;
}

static void set_library_tempo(const struct playback *self, int tempo)
{
    self->interactive.set_tempo_factor(self->heard.extended, (double)tempo / NORMAL_TEMPO);
    if (self->scout.extended != NULL)
        self->interactive.set_tempo_factor(self->scout.extended, (double)tempo / NORMAL_TEMPO);
}

void playback_set_factors(struct playback *self, int tempo, double pitch_factor)
{
    if (tempo != self->tempo)
        set_library_tempo(self, tempo);
    self->tempo = tempo;
    self->interactive.set_pitch_factor(self->heard.extended, pitch_factor);
}

/* The library reckons a seek at the tempo that is set, so each is made at the song's own. */
static void begin_seek(const struct playback *self)
{
    if (self->tempo != NORMAL_TEMPO)
        set_library_tempo(self, NORMAL_TEMPO);
}

static void end_seek(struct playback *self)
{
    self->seconds = self->library->module_get_position_seconds(self->heard.module);
    if (self->tempo != NORMAL_TEMPO)
        set_library_tempo(self, self->tempo);
}

/* In a song without instruments, the library takes the number for a sample's. It leaks its refusal of one too many. */
void playback_mute_sounds(struct playback *self, const struct sound_set *muted)
{
    const int instruments = self->library->module_get_num_instruments(self->heard.module);
    const int count = instruments > 0 ? instruments : self->library->module_get_num_samples(self->heard.module);
    for (int sound = 1; sound <= LAST_SOUND && sound <= count; sound++)
        if (sound_is_in(muted, sound) != sound_is_in(&self->muted_sounds, sound))
            self->interactive.set_instrument_mute_status(self->heard.extended, sound - 1, sound_is_in(muted, sound));
    self->muted_sounds = *muted;
}

void playback_set_repeat_count(const struct playback *self, int count)
{
    self->library->module_set_repeat_count(self->heard.module, count);
    if (self->scout.module != NULL)
        self->library->module_set_repeat_count(self->scout.module, count);
}

void playback_select_subsong(struct playback *self, int subsong)
{
    begin_seek(self);
    self->library->module_select_subsong(self->heard.module, subsong);
    if (self->scout.module != NULL)
        self->library->module_select_subsong(self->scout.module, subsong);
    end_seek(self);
}

void playback_seek_time(struct playback *self, nanoseconds time)
{
    begin_seek(self);
    self->library->module_set_position_seconds(self->heard.module, clock_to_seconds(time));
    if (self->scout.module != NULL)
        self->library->module_set_position_seconds(self->scout.module, clock_to_seconds(time));
    end_seek(self);
}

void playback_seek_row(struct playback *self, int order, int row)
{
    begin_seek(self);
    self->library->module_set_position_order_row(self->heard.module, order, row);
    if (self->scout.module != NULL)
        self->library->module_set_position_order_row(self->scout.module, order, row);
    end_seek(self);
}

/* The muted channels whose volume is set by the row that the scout has reached. */
static channel_set channels_turned_up(const struct playback *self)
{
    const int order = self->library->module_get_current_order(self->scout.module);
    const int pattern = self->library->module_get_order_pattern(self->scout.module, order);
    const int row = self->library->module_get_current_row(self->scout.module);
    channel_set channels = 0;
    for (int channel = 0; channel < self->channel_count; channel++)
        if (channel_is_in(self->muted, channel) && sets_channel_volume(self, pattern, row, channel))
            channels |= channel_only(channel);
    return channels;
}

static int read_with_mutes(const struct playback *self, int rate, int16_t *frames, int most)
{
    apply_mutes(self);
    if (self->scout.module == NULL)
        return (int)self->library->module_read_interleaved_stereo(self->heard.module, rate, (size_t)most, frames);
    const size_t wanted = (size_t)min_int(most, playback_stretch(self, rate / SCOUTED_STRETCHES_A_SECOND));
    self->library->module_read_interleaved_stereo(self->scout.module, rate, wanted, frames);
    const channel_set turned_up = channels_turned_up(self);
    set_mute_status(self, turned_up, true);
    const size_t count = self->library->module_read_interleaved_stereo(self->heard.module, rate, wanted, frames);
    set_mute_status(self, turned_up, false);
    return (int)count;
}

int playback_read(struct playback *self, int rate, int16_t *frames, int most)
{
    const int count = read_with_mutes(self, rate, frames, most);
    self->seconds += (double)count / rate * ((double)self->tempo / NORMAL_TEMPO);
    return count;
}

int playback_stretch(const struct playback *self, int frames)
{
    return frames * NORMAL_TEMPO / max_int(self->tempo, NORMAL_TEMPO);
}

#endif
