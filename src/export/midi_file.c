#include "export/midi_file.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum midi_status { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROL = 0xB0, PROGRAM = 0xC0, BEND = 0xE0, META = 0xFF };
enum midi_meta_event {
    META_NAME = 0x03,
    META_MARKER = 0x06,
    META_END = 0x2F,
    META_TEMPO = 0x51,
    META_TIME = 0x58,
    META_KEY = 0x59
};
enum midi_controller { DATA_HIGH = 6, DATA_LOW = 38, PARAMETER_LOW = 100, PARAMETER_HIGH = 101 };
enum { BEND_CENTRE = 0x2000, PLAIN_RELEASE = 64, NO_PARAMETER = 127, HEADER_SIZE = 6, SIMULTANEOUS_TRACKS = 1 };

/* Seven bits a byte, with the top bit set in all but the last. */
static void put_quantity(struct buffer *buffer, uint32_t value)
{
    for (int shift = 21; shift > 0; shift -= 7)
        if (value >> shift != 0)
            buffer_append_number(buffer, value >> shift | 0x80, 1);
    buffer_append_number(buffer, value & 0x7F, 1);
}

static void put_event(struct midi_track *track, int pulse, int status, int first, int second)
{
    put_quantity(&track->events, (uint32_t)(pulse - track->pulse));
    buffer_append_number(&track->events, (uint32_t)(status << 16 | first << 8 | second), 3);
    track->pulse = pulse;
}

static void put_meta(struct midi_track *track, int pulse, enum midi_meta_event kind, const void *data, size_t size)
{
    put_event(track, pulse, META, (int)kind, (int)size);
    buffer_append(&track->events, data, size);
}

void midi_track_name(struct midi_track *track, const char *name)
{
    put_meta(track, 0, META_NAME, name, strnlen(name, INT8_MAX));
}

void midi_track_marker(struct midi_track *track, int pulse, const char *text)
{
    put_meta(track, pulse, META_MARKER, text, strnlen(text, INT8_MAX));
}

/* A difference of 1 comes of rounding. */
void midi_track_tempo(struct midi_track *track, int pulse, int beat_microseconds)
{
    if (abs(beat_microseconds - track->beat_microseconds) <= 1)
        return;
    track->beat_microseconds = beat_microseconds;
    put_event(track, pulse, META, META_TEMPO, 3);
    buffer_append_number(&track->events, (uint32_t)beat_microseconds, 3);
}

/* The lower number is stored as a power of two. The metronome clicks on each quarter note. */
void midi_track_time_signature(struct midi_track *track, int pulse, int bar_pulses)
{
    enum { CLOCKS_A_BEAT = 24, THIRTY_SECONDS_A_BEAT = 8 };
    int unit = MIDI_PULSES_A_BEAT;
    uint8_t power = 2;
    for (; bar_pulses % unit != 0 && unit > MIDI_SHORTEST_BAR; unit /= 2)
        power++;
    const uint8_t data[] = {(uint8_t)clamp_int(bar_pulses / unit, 1, UINT8_MAX), power, CLOCKS_A_BEAT,
                            THIRTY_SECONDS_A_BEAT};
    put_meta(track, pulse, META_TIME, data, sizeof data);
}

void midi_track_key(struct midi_track *track, int sharps, bool is_minor)
{
    const int8_t data[] = {(int8_t)sharps, (int8_t)is_minor};
    put_meta(track, 0, META_KEY, data, sizeof data);
}

void midi_track_control(struct midi_track *track, int pulse, int channel, int controller, int value)
{
    put_event(track, pulse, CONTROL | channel, controller, value);
}

void midi_track_program(struct midi_track *track, int pulse, int channel, int program)
{
    midi_track_control(track, pulse, channel, MIDI_BANK, program / MIDI_PROGRAMS_A_BANK);
    put_quantity(&track->events, 0);
    buffer_append_number(&track->events, (uint32_t)((PROGRAM | channel) << 8 | program % MIDI_PROGRAMS_A_BANK), 2);
}

void midi_track_note_on(struct midi_track *track, int pulse, int channel, int key, int velocity)
{
    put_event(track, pulse, NOTE_ON | channel, key, velocity);
}

void midi_track_note_off(struct midi_track *track, int pulse, int channel, int key)
{
    put_event(track, pulse, NOTE_OFF | channel, key, PLAIN_RELEASE);
}

/* The range is registered parameter 0. */
static void set_bend_range(struct midi_track *track, int pulse, int channel)
{
    static const uint8_t controls[][2] = {{PARAMETER_HIGH, 0},
                                          {PARAMETER_LOW, 0},
                                          {DATA_HIGH, MIDI_BEND_RANGE},
                                          {DATA_LOW, 0},
                                          {PARAMETER_HIGH, NO_PARAMETER},
                                          {PARAMETER_LOW, NO_PARAMETER}};
    for (int index = 0; index < COUNT_OF(controls); index++)
        put_event(track, pulse, CONTROL | channel, controls[index][0], controls[index][1]);
    track->channels_with_range |= (uint16_t)(1 << channel);
}

void midi_track_bend(struct midi_track *track, int pulse, int channel, float semitones)
{
    const int value =
        clamp_int(BEND_CENTRE + (int)lrintf(semitones * BEND_CENTRE / MIDI_BEND_RANGE), 0, 2 * BEND_CENTRE - 1);
    if ((track->channels_with_range >> channel & 1) == 0)
        set_bend_range(track, pulse, channel);
    put_event(track, pulse, BEND | channel, value & 0x7F, value >> 7);
}

static void append_track(struct buffer *file, struct midi_track *track, int end)
{
    put_event(track, end, META, META_END, 0);
    buffer_append(file, "MTrk", 4);
    buffer_append_number(file, (uint32_t)track->events.size, 4);
    buffer_append(file, track->events.data, track->events.size);
    buffer_free(&track->events);
}

void midi_tracks_finish(struct midi_track *tracks, int count, int end, struct buffer *file)
{
    uint32_t used = 0;
    for (int index = 0; index < count; index++)
        used += tracks[index].events.size > 0;
    buffer_append(file, "MThd", 4);
    buffer_append_number(file, HEADER_SIZE, 4);
    buffer_append_number(file, SIMULTANEOUS_TRACKS, 2);
    buffer_append_number(file, used, 2);
    buffer_append_number(file, MIDI_PULSES_A_BEAT, 2);
    for (int index = 0; index < count; index++)
        if (tracks[index].events.size > 0)
            append_track(file, &tracks[index], end);
}
