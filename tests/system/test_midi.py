"""MIDI export, read back with mido and compared with the trace."""

import math
from collections import namedtuple

import mido

import harness
from modules import SQUARE, cell, mod, s3m, xm

Note = namedtuple("Note", "start end key velocity bends")
ROW = 0.12


def notes_of(file):
    """Fails on the drum channel, a stuck or doubled key, a bend without a range, or one that moves a second note."""
    time, notes, down, bend, reach = 0, [], {}, {}, {}
    for message in file:
        time += message.time
        if message.is_meta:
            continue
        channel = message.channel
        assert channel != 9
        keys = down.setdefault(channel, {})
        if message.type == "control_change" and message.control == 6:
            reach[channel] = message.value
        elif message.type == "pitchwheel":
            assert len(keys) <= 1
            bend[channel] = message.pitch * reach[channel] / 8192
            for held in keys.values():
                held[2].append(bend[channel])
        elif message.type == "note_on":
            assert message.note not in keys and not (keys and bend.get(channel))
            keys[message.note] = time, message.velocity, [bend[channel]] if bend.get(channel) else []
        elif message.type == "note_off":
            start, velocity, bends = keys.pop(message.note)
            notes.append(Note(start, time, message.note, velocity, bends))
    assert not any(down.values())
    return sorted(notes, key=lambda note: (note.start, note.key))


def traced(text):
    """The length, and the time and key of each audible start. Not for VBlank timing."""
    time, starts = 0, []
    for line in text.splitlines():
        head, *voices = (part.split() for part in line.split("|"))
        for period, volume, start in voices:
            if start != "-" and int(volume) > 0 and int(period) > 0:
                starts.append((time, round(60 + 12 * math.log2(428 / int(period)))))
        time += 2.5 / int(head[4])
    return time, sorted(starts)


class Midi(harness.Case):
    def export(self, song, *options):
        self.write("song", song)
        self.run_program("--force", "-o", "out.mid", *options, "song")
        return mido.MidiFile(self.folder / "out.mid")

    def test_notes_and_length_agree_with_the_trace(self):
        cells = {(0, row, row % 3): cell((428, 214, 570, 339)[row % 4], 1) for row in range(0, 64, 2)}
        effects = {4: 0xF03, 9: 0xF50, 14: 0xEE2, 20: 0xF1F, 22: 0xF05, 30: 0xE60, 33: 0xE62}
        cells |= {(0, row, 3): cell(effect=effect) for row, effect in effects.items()}
        cells |= {(1, 0, 0): cell(285, 1, 0xF06), (1, 0, 1): cell(428, 1, 0xF7D), (1, 0, 2): cell(214, 1),
                  (1, 3, 0): cell(320, 1, 0xED2), (1, 8, 3): cell(effect=0xB01)}
        for options in [], ["--start=1"], ["--loops=3"]:
            file = self.export(mod(cells=cells, positions=(0, 1)), "--timing=cia", *options)
            text = self.run_program("--trace", "--timing=cia", *options, "song")[0]
            length, starts = traced(text.decode())
            self.assertAlmostEqual(file.length, length, delta=0.01)
            notes = notes_of(file)
            self.assertEqual([note.key for note in notes], [key for _, key in starts])
            for note, (time, _) in zip(notes, starts):
                self.assertAlmostEqual(note.start, time, delta=0.01)

    def test_rows_lie_on_the_grid_whatever_the_speed(self):
        cells = {(0, 0, 0): cell(428, 1, 0xF05), (0, 1, 0): cell(428, 1, 0xEE1), (0, 2, 0): cell(428, 1, 0xF28)}
        file = self.export(mod(cells=cells), "--timing=vblank")
        pulse = 0
        starts = [pulse for message in file.tracks[1] if (pulse := pulse + message.time) >= 0 and message.type == "note_on"]
        self.assertEqual([4 * start / file.ticks_per_beat for start in starts], [0, 1, 3])
        self.assertAlmostEqual(file.length, (15 + 62 * 40) / 50, delta=0.1)

    def test_a_note_has_its_volume_and_ends_in_silence(self):
        file = self.export(mod(cells={(0, 0, 0): cell(428, 1, 0xC20), (0, 2, 0): cell(effect=0xEC3)}))
        self.assertEqual((file.type, [track.name for track in file.tracks]), (1, ["tune", "01 square"]))
        [note] = notes_of(file)
        self.assertEqual((note.key, note.velocity, note.bends), (60, 64, []))
        self.assertAlmostEqual(note.end, 2.5 * ROW, delta=0.001)

    def test_slides_and_arpeggios_bend_only_their_own_notes(self):
        cells = {(0, 0, 0): cell(428, 1, 0x110), (0, 0, 1): cell(285, 1), (0, 0, 2): cell(214, 1), (0, 0, 3): cell(570, 1, 0x047)}
        notes = {note.key: note.bends for note in notes_of(self.export(mod(cells=cells)))}
        self.assertAlmostEqual(notes[60][-1], 12 * math.log2(428 / 348), delta=0.01)
        self.assertEqual((notes[67], notes[72]), ([], []))
        self.assertEqual([round(bend) for bend in notes[55][1:4]], [4, 7, 0])

    def test_more_samples_and_slides_than_midi_has_channels(self):
        cells = {(0, 0, voice): cell(round(856 / 2 ** (voice / 12)), voice + 1, 0x108) for voice in range(24)}
        file = self.export(mod(cells=cells, channels=24, samples=[("s", SQUARE)] * 24))
        self.assertEqual(len(file.tracks), 25)
        self.assertEqual([note.key for note in notes_of(file) if note.start == 0], list(range(48, 72)))

    def test_mutes_and_duration_apply(self):
        file = self.export(mod(), "--mute=1", "--duration=1")
        self.assertEqual([note.key for note in notes_of(file)], [67])
        self.assertAlmostEqual(file.length, 1, delta=0.001)

    def test_tempo_and_transposition_apply(self):
        file = self.export(mod(), "--tempo=50", "--transpose=-3")
        self.assertEqual([note.key for note in notes_of(file)], [57, 64])
        self.assertAlmostEqual(file.length, 2 * 64 * ROW, delta=0.001)

    def test_a_subsong_is_chosen(self):
        cells = {(0, 0, 0): cell(428, 1), (0, 63, 0): cell(effect=0xB00), (1, 0, 0): cell(214, 1), (1, 63, 0): cell(effect=0xB01)}
        self.assertEqual([note.key for note in notes_of(self.export(mod(cells=cells, positions=(0, 1)), "--subsong=2"))], [72])

    def test_names_and_folders(self):
        self.write("a.mod", mod())
        self.assertEqual(self.run_program("-o", "a.MIDI", "a.mod")[1], "")
        self.run_program("-o", "out/", "--format=mid", "a.mod")
        self.assertEqual(mido.MidiFile(self.folder / "a.MIDI").tracks, mido.MidiFile(self.folder / "out/a.mid").tracks)
        self.run_program("--stems=stems", "--format=mid", "a.mod", status=2)

    def test_it_can_start_on_a_row_that_is_never_played(self):
        song = mod(cells={(0, 0, 0): cell(effect=0xB00), (0, 9, 0): cell(214, 1)})
        self.assertEqual([(note.start, note.key) for note in notes_of(self.export(song, "--start=0:9"))], [(0, 72)])

    @harness.needs("HAVE_LIBOPENMPT")
    def test_a_song_without_a_transcript_is_refused(self):
        # Too many channels for our own engine and for libxmp.
        self.write("wide", bytes(950) + b"\1" + bytes(129) + b"80CH" + bytes(80 * 256))
        self.assertIn("samples and notes", self.run_program("-o", "a.mid", "wide", status=1)[1])
        self.assertFalse((self.folder / "a.mid").exists())

    @harness.needs("HAVE_LIBOPENMPT")
    @harness.needs("HAVE_LIBXMP")
    def test_other_formats(self):
        for song, keys, rows in (xm(), [60, 67] * 2, 192), (s3m(), [60], 32):
            for passes in 1, 2:
                file = self.export(song, f"--loops={passes}")
                self.assertEqual([note.key for note in notes_of(file)], keys * passes)
                self.assertAlmostEqual(file.length, rows * ROW * passes, delta=0.02)


if __name__ == "__main__":
    harness.main()
