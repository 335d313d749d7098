/* The bytes of a Standard MIDI File: tracks of timed events, and the file that holds them. */
#ifndef EXPORT_MIDI_FILE_H
#define EXPORT_MIDI_FILE_H

#include "base/bytes.h"

/* Time is counted in pulses. The limits are the most that a delta time and a tempo can hold. */
enum { MIDI_PULSES_A_BEAT = 960, MIDI_PULSE_LIMIT = 0x0FFFFFFF, MIDI_BEAT_MICROSECONDS_LIMIT = 0xFFFFFF };
enum { MIDI_CHANNEL_COUNT = 16, MIDI_DRUM_CHANNEL = 9, MIDI_KEY_COUNT = 128, MIDI_FULL_VELOCITY = 127 };
/* In semitones either way: the most that common synthesisers take. */
enum { MIDI_BEND_RANGE = 24 };
/* In pulses: the 64th note, in which the finest time signature counts. */
enum { MIDI_SHORTEST_BAR = MIDI_PULSES_A_BEAT / 16 };
enum { MIDI_BANK = 0, MIDI_PAN = 10, MIDI_EXPRESSION = 11, MIDI_PROGRAMS_A_BANK = 128 };

/* All zero is empty. Events must be added in order of time. */
struct midi_track {
    struct buffer events;
    int pulse;
    int beat_microseconds;
    uint16_t channels_with_range;
};

void midi_track_name(struct midi_track *track, const char *name);
void midi_track_marker(struct midi_track *track, int pulse, const char *text);
/* Adds nothing unless the tempo changes. */
void midi_track_tempo(struct midi_track *track, int pulse, int beat_microseconds);
void midi_track_time_signature(struct midi_track *track, int pulse, int bar_pulses);
/* At the start. Flats are negative. */
void midi_track_key(struct midi_track *track, int sharps, bool is_minor);
/* Selects the bank too: programs are counted on through the banks. */
void midi_track_program(struct midi_track *track, int pulse, int channel, int program);
void midi_track_control(struct midi_track *track, int pulse, int channel, int controller, int value);
void midi_track_note_on(struct midi_track *track, int pulse, int channel, int key, int velocity);
void midi_track_note_off(struct midi_track *track, int pulse, int channel, int key);
/* Sets the range first, if this track has not, since a track may be imported without the others. */
void midi_track_bend(struct midi_track *track, int pulse, int channel, float semitones);

/* Appends a type 1 file of those tracks that have events, all ending at `end`, and frees them. */
void midi_tracks_finish(struct midi_track *tracks, int count, int end, struct buffer *file);

#endif
