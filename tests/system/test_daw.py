"""The export for a DAW, read back with mido and played by fluidsynth."""

import math
import os
import random
import struct
import subprocess

import mido
import numpy

import harness
import trackers
from modules import SQUARE, cell, mod
from terminal import DOWN, Terminal
from test_analyse import saw

RATE, ROW = 22050, 0.12
C2_RATE = 3546895 / 428


def wave(notes, length=4000):
    """Sounds these MIDI notes at C-2."""
    time = numpy.arange(length) / C2_RATE
    sound = sum(numpy.sin(2 * math.pi * 440 * 2 ** ((note - 69) / 12) * n * time) / n**2 for note in notes for n in (1, 2, 3))
    return (sound / abs(sound).max() * 100).astype(numpy.int8).tobytes()


def hiss():
    noise = numpy.frombuffer(random.Random(1).randbytes(801), numpy.int8).astype(float)
    return (numpy.diff(noise) / 2 * numpy.exp(-numpy.arange(800) / 150)).astype(numpy.int8).tobytes()


def with_loop(song, sample, start, length):
    at = 20 + 30 * sample - 4
    return song[:at] + struct.pack(">HH", start // 2, length // 2) + song[at + 4 :]


def band():
    """In A minor, with a bass whose C-2 is A1, a chord sample, and a hat. The second position has three beats."""
    cells = {(pattern, row, 2): cell(113, 3) for pattern in (0, 1) for row in range(0, 64, 2)}
    for pattern in 0, 1:
        for row, period in zip(range(0, 64, 8), (428, 428, 320, 320, 285, 285, 428, 428)):
            cells |= {(pattern, row, 0): cell(period, 1), (pattern, row, 1): cell(period, 2)}
    cells[1, 11, 3] = cell(effect=0xD00)
    song = mod(cells=cells, positions=(0, 1, 0), samples=[("", wave([33])), ("hello", wave([57, 60, 64], 7000)), ("", hiss())])
    for sample in 1, 2, 3:
        song = with_loop(song, sample, 0, 2)
    return song


def events(track, kind):
    pulse = 0
    return [(pulse, message) for message in track if (pulse := pulse + message.time) >= 0 and message.type == kind]


def keys(track):
    return [message.note for _, message in events(track, "note_on")]


def tempos(track):
    return [round(mido.tempo2bpm(message.tempo), 1) for _, message in events(track, "set_tempo")]


def rows_of(sound):
    """Each row's level on each side, and its strongest frequency in semitones."""
    size = round(ROW * RATE)
    rows = sound[: len(sound) // size * size].reshape(-1, size, 2)[:, 300:-300]
    spectra = abs(numpy.fft.rfft(rows.sum(axis=2) * numpy.hanning(rows.shape[1]), 1 << 15))
    return rows.std(axis=1), 12 * numpy.log2(spectra[:, 20:].argmax(axis=1) + 20)


class Daw(harness.Case):
    def export(self, song, *options):
        self.run_program("--force", "--daw=out", *options, self.write("song", song))
        return [mido.MidiFile(self.folder / "out" / name) for name in ("song.mid", "song-gm.mid")]

    def assert_sounds_alike(self, song, rows, *options, semitones=0.12):
        self.export(song, *options)
        done = subprocess.run(["fluidsynth", "-niq", "-R0", "-C0", "-f", os.devnull, "-o", "synth.default-soundfont=", "-r", str(RATE),
                               "-O", "float", "-T", "raw", "-F", "played.raw", "out/song.sf2", "out/song.mid"],
                              cwd=self.folder, env=self.environment, capture_output=True, text=True, timeout=harness.PATIENCE, check=True)
        self.assertNotRegex(done.stderr, "(?i)error|sample|instrument|bank=[01] ")
        levels, pitches = (part[rows] for part in rows_of(numpy.fromfile(self.folder / "played.raw", numpy.float32).reshape(-1, 2)))
        own_levels, own_pitches = (part[rows] for part in rows_of(self.render("--model=clean", f"--rate={RATE}", *options, "song")))
        numpy.testing.assert_allclose(levels / levels.max(), own_levels / own_levels.max(), atol=0.06)
        heard = own_levels.max(axis=1) > own_levels.max() / 20
        numpy.testing.assert_allclose(pitches[heard], own_pitches[heard], atol=semitones)

    def test_volume_slides_bends_and_sides_sound_as_in_the_song(self):
        cells = {(0, row, 0): cell(effect=0xA02) for row in range(1, 8)} | {(0, row, 1): cell(effect=0x104) for row in (9, 10)}
        cells |= {(0, 0, 0): cell(428, 1), (0, 8, 1): cell(285, 1, 0xC20), (0, 12, 1): cell(effect=0xC40), (0, 14, 1): cell(effect=0xC00)}
        for options in [], ["--separation=100", "--transpose=-5"], ["--mute=1"]:
            self.assert_sounds_alike(mod(cells=cells), slice(16), "--duration=2", *options)

    def test_a_gated_note_stays_one_note(self):
        cells = {(0, 0, 0): cell(428, 1)} | {(0, row, 0): cell(effect=0xC00 if row % 2 else 0xC40) for row in range(1, 8)}
        self.assert_sounds_alike(mod(cells=cells), slice(8), "--duration=1")
        self.assertEqual(len(keys(mido.MidiFile(self.folder / "out/song.mid").tracks[1])), 1)

    def test_a_wide_bend_arrives_in_tune(self):
        cells = {(0, 0, 0): cell(856, 1), (0, 1, 0): cell(226, 0, 0x3FF)}
        self.assert_sounds_alike(mod(cells=cells), slice(2, 6), "--duration=1")

    def test_offsets_and_the_end_of_a_sample_before_its_loop(self):
        sample = wave([60], 2048) + wave([67], 2048) + wave([76], 2048)
        cells = {(0, 0, 0): cell(428, 1), (0, 10, 0): cell(428, 1, 0x908), (0, 16, 0): cell(428, 1, 0x910)}
        self.assert_sounds_alike(with_loop(mod(cells=cells, samples=[("", sample)]), 1, 0, 2048), slice(20), "--duration=3")

    def test_presets_go_on_into_a_second_bank(self):
        cells = {(index // 64, index % 64, 0): cell(428, 1, 0x900 + index) for index in range(140)}
        sample = wave([60], 256 * 120) + wave([70], 256 * 30)
        self.assert_sounds_alike(mod(cells=cells, positions=(0, 1, 2), samples=[("", sample)]), slice(116), "--duration=17")
        track = mido.MidiFile(self.folder / "out/song.mid").tracks[1]
        self.assertEqual([m.value for _, m in events(track, "control_change") if m.control == 0][127:129], [0, 1])

    @harness.needs("HAVE_LIBXMP")
    @harness.needs("HAVE_LIBOPENMPT")
    def test_other_trackers_sound_as_they_play(self):
        for song in trackers.xm(), trackers.it(), trackers.s3m():
            # Each turn of the bouncing loop smears the peak.
            self.assert_sounds_alike(song, slice(30), "--duration=4", "--solo=1", semitones=0.5)

    def test_general_midi_has_the_notes_that_are_heard(self):
        own, general = self.export(band())
        for file in own, general:
            self.assertEqual([track.name for track in file.tracks], ["tune", "bass 01", "chord 02 hello", "hat 03"])
            self.assertEqual(keys(file.tracks[1])[:5], [33, 33, 38, 38, 40])
        _, bass, chord, hat = general.tracks
        self.assertEqual(keys(chord)[:3], [57, 60, 64])
        self.assertIn(events(bass, "program_change")[0][1].program, range(32, 40))
        self.assertEqual({(message.channel, message.note) for _, message in events(hat, "note_on")}, {(9, 42)})
        self.assertEqual({message.pitch for track in general.tracks for _, message in events(track, "pitchwheel")}, {0})

    def test_a_loop_from_the_screen_gives_its_rows(self):
        terminal = Terminal(self, "--device=none", "--repeat=song", self.write("song", band()), size=(160, 30))
        terminal.expect("BPM")
        terminal.press(" g0:8\r", "row 08")
        terminal.press("A" + DOWN * 7 + "A:export loop.sf2\r", "exported the loop")
        file = mido.MidiFile(self.folder / "loop-gm.mid")
        self.assertAlmostEqual(file.length, 8 * ROW, delta=0.01)
        self.assertEqual([len(keys(track)) for track in file.tracks], [0, 1, 3, 4])

    def test_stored_corrections_are_followed(self):
        self.write(".local/share/modscope/corrections", (harness.SOURCE / "tests/stored/corrections-1").read_bytes())
        general = self.export(mod(samples=[("", saw(32))] * 3), "--duration=1")[1]
        self.assertEqual((general.tracks[1].name, keys(general.tracks[1])[:3]), ("chord 01", [62, 65, 69]))

    def test_corrections_that_cannot_be_read_are_reported(self):
        self.write(".local/share/modscope/corrections", "modscope-corrections 2\n")
        self.assertIn("without your corrections", self.run_program("--daw=out", self.write("a.mod", mod()), status=1)[1])
        self.assertEqual(len(list((self.folder / "out").iterdir())), 3)

    def test_bars_key_and_markers_are_those_of_the_song(self):
        for file in self.export(band()):
            conductor, beat = file.tracks[0], file.ticks_per_beat
            self.assertEqual(tempos(conductor), [125])
            self.assertEqual([message.key for _, message in events(conductor, "key_signature")], ["Am"])
            self.assertEqual([(pulse / beat, message.text) for pulse, message in events(conductor, "marker")],
                             [(0, "Position 0"), (16, "Position 1"), (19, "Position 2")])
            self.assertEqual([(pulse / beat, message.numerator) for pulse, message in events(conductor, "time_signature")],
                             [(0, 4), (16, 3), (19, 4)])

    def test_an_excerpt_opens_with_an_upbeat_at_its_tempo_and_pitch(self):
        for file in self.export(band(), "--start=0:10", "--duration=2", "--tempo=200", "--transpose=3"):
            conductor = file.tracks[0]
            self.assertAlmostEqual(file.length, 2, delta=0.01)
            self.assertEqual(tempos(conductor), [250])
            self.assertEqual([(m.numerator, m.denominator) for _, m in events(conductor, "time_signature")], [(3, 8), (4, 4)])
            self.assertEqual(events(conductor, "key_signature")[0][1].key, "Cm")
            self.assertEqual(keys(file.tracks[1])[:2], [36, 41])

    def test_a_wide_song_shares_channels(self):
        cells = {(0, 0, channel): cell(850 - 22 * channel, 1, 0xA01) for channel in range(24)}
        for file in self.export(mod(cells=cells, channels=24, samples=[("", SQUARE)]), "--duration=1"):
            struck, ended = ([(m.channel, m.note) for _, m in events(file.tracks[1], kind)] for kind in ("note_on", "note_off"))
            self.assertGreaterEqual(len(struck), 20)
            self.assertEqual(sorted(struck), sorted(ended))
            self.assertEqual(len(set(struck)), len(struck))
            self.assertNotIn(9, dict(struck))

    def test_a_note_above_the_keys_is_struck_once(self):
        song = mod(cells={(0, 0, 0): cell(113, 1)}, samples=[("", bytes([100, 100, 156, 156]))])
        for file in self.export(song, "--duration=1", "--transpose=12"):
            self.assertEqual(len(keys(file.tracks[1])), 1)

    def test_nothing_is_written_if_one_of_the_files_exists(self):
        self.write("out/song.sf2", "mine")
        self.assertIn("song.sf2: exists already", self.run_program("--daw=out", self.write("song.mod", mod()), status=1)[1])
        self.assertEqual({path.name: path.read_text() for path in (self.folder / "out").iterdir()}, {"song.sf2": "mine"})

    def test_an_input_is_never_replaced(self):
        self.assertIn("never replaced", self.run_program("--force", "--daw=.", self.write("a.mod", mod()), self.write("a.sf2", mod()), status=1)[1])
        self.assertEqual((self.folder / "a.sf2").read_bytes(), mod())

    def test_names_never_collide(self):
        for folder, names in ("one", ["a.mod", "a-gm.mod"]), ("two", ["a-gm.mod", "a.mod"]):
            self.run_program("--force", "--daw", folder, *(self.write(name, mod()) for name in names))
            self.assertEqual(len(list((self.folder / folder).iterdir())), 6)


if __name__ == "__main__":
    harness.main()
