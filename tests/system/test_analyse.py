"""--analyse: key, tuning, chords and tempo, on songs whose answers are known."""

import json
import math
import shutil
import struct

from harness import PROGRAM, SOURCE, Case, main
from modules import cell, mod, xm

NAMES = {name: (step + shift) % 12 for letter, step in zip("CDEFGAB", (0, 2, 4, 5, 7, 9, 11))
         for name, shift in ((letter, 0), (letter + "#", 1), (letter + "b", -1))}
KEYS = {"major": "C Db D Eb E F F# G Ab A Bb B".split(), "minor": "C C# D Eb E F F# G G# A Bb B".split()}
# A chord a bar, as steps above the key's note and the size of the third. The last of each has its relative key's chords.
PROGRESSIONS = {"major": (((0, 4), (5, 4), (7, 4), (0, 4)), ((0, 4), (7, 4), (9, 3), (5, 4))),
                "minor": (((0, 3), (5, 3), (7, 4), (0, 3)), ((0, 3), (8, 4), (3, 4), (10, 4)))}


def saws(length, *cycles):
    """A loop of notes with six harmonics each, and so many cycles."""
    return bytes(round(sum(70 / len(cycles) / harmonic * math.sin(2 * math.pi * harmonic * count * frame / length)
                           for count in cycles for harmonic in range(1, 7))) % 256 for frame in range(length))


def saw(length):
    """With 32 frames it sounds a C, 17 cents flat, at C-2."""
    return saws(length, 1)


def triad(third):
    return saws(8192, *(round(256 * 2 ** (step / 12)) for step in (0, third, 7)))


def note(step, sample=1, effect=0):
    """Semitones above C-1."""
    return cell(round(856 / 2 ** (step / 12)), sample, effect)


def held(cells, row, root, third):
    for channel, step in enumerate((0, third, 7), 1):
        cells[0, row, channel] = note(12 + (root + step) % 12)


def arpeggio(cells, row, root, third):
    for later in range(16):
        cells[0, row + later, 1] = cell(effect=third << 4 | 7) if later else note(12 + root, 1, third << 4 | 7)


def sampled(cells, row, root, third):
    cells[0, row, 1] = note(12 + root, third)


def broken(cells, row, root, third):
    for later in range(0, 16, 2):
        cells[0, row + later, 1] = note(12 + root + (0, third, 7, third)[later // 2 % 4])


def song(key, progression, voicing, detuned=False):
    """Detuned, the upper sample sounds about a D at C-2 and the bass an E, and their notes are written to make up for it."""
    cells = {}
    for bar, (step, third) in enumerate(progression):
        voicing(cells, 16 * bar, (key + step - 2 * detuned) % 12, third)
        cells[0, 16 * bar, 0] = note((key + step - 4 * detuned) % 12, 2)
    sounds = (saw(28), saw(50)) if detuned else (saw(32), saw(64))
    return mod(cells=cells, samples=[("", sound) for sound in (*sounds, *TRIADS)])


TRIADS = triad(3), triad(4)


def rhythm(speeds, beat_rows, row_count=64, bar=4):
    """A loud note on each beat, a second on each bar, and quiet ones between."""
    cells = {(0, row, 0): cell(effect=0xF00 | speeds[row % len(speeds)]) for row in range(row_count)}
    for row in range(0, row_count, beat_rows // 3 if beat_rows % 3 == 0 else beat_rows // 2):
        cells[0, row, 1] = note(12, 1, 0xC10 if row % beat_rows else 0)
    for row in range(0, row_count, beat_rows * bar):
        cells[0, row, 2] = note(0)
    cells[0, row_count - 1, 3] = cell(effect=0xD00)
    return cells


def chord_of(name):
    return name and (NAMES[name.removesuffix("m")], 3 if name.endswith("m") else 4)


class Analyse(Case):
    def analyse(self, *songs):
        names = [self.write(f"{index}.mod", data) for index, data in enumerate(songs)]
        return [json.loads(line) for line in self.run_program("--analyse", "--json", *names)[0].splitlines()]

    def check_all_keys(self, voicing, tuning=-17, **options):
        cases = [(key, mode, chords) for key in range(12) for mode in KEYS for chords in PROGRESSIONS[mode]]
        answers = self.analyse(*(song(key, chords, voicing, **options) for key, _, chords in cases))
        for (key, mode, chords), music in zip(cases, answers, strict=True):
            with self.subTest(key=key, chords=chords):
                self.assertEqual(music["key"], f"{KEYS[mode][key]} {mode}")
                self.assertEqual([chord_of(name) for name in music["chart"][0]["chords"]],
                                 [((key + step) % 12, third) for step, third in chords for _ in range(4)])
                self.assertAlmostEqual(music["tuning"], tuning, delta=6)

    def test_held_chords_in_all_keys(self):
        self.check_all_keys(held)

    def test_arpeggios_in_all_keys(self):
        self.check_all_keys(arpeggio)

    def test_chord_samples_in_all_keys(self):
        self.check_all_keys(sampled)

    def test_broken_chords_in_all_keys(self):
        self.check_all_keys(broken)

    def test_detuned_samples_in_all_keys(self):
        self.check_all_keys(held, tuning=14, detuned=True)

    def test_a_song_between_two_semitones_keeps_its_notes_together(self):
        # The finetunes put one sample 46 cents above concert pitch, and the other 58.
        data = bytearray(song(0, PROGRESSIONS["minor"][0], held))
        struct.pack_into("B", data, 44, 5)
        struct.pack_into("B", data, 74, 6)
        [music] = self.analyse(data)
        self.assertGreater(abs(music["tuning"]), 43)
        self.assertEqual(music["chart"][0]["chords"][::4],
                         ["Cm", "Fm", "G", "Cm"] if music["tuning"] > 0 else ["C#m", "F#m", "G#", "C#m"])

    def test_a_bare_fifth_and_silence_have_no_chord_or_key(self):
        for music in self.analyse(mod(), mod(cells={(0, 0, 0): cell()})):
            self.assertEqual((music["key"], music["chart"]), (None, [{"position": 0, "chords": [None] * 16}]))

    def test_tempo_is_counted_in_beats(self):
        for speeds, beat_rows, row_count, bar, bpm in (
                ([6], 4, 64, 4, 125), ([3], 8, 64, 4, 125), ([5], 4, 64, 4, 150), ([8], 4, 64, 4, 93.75),
                ([12], 2, 64, 4, 125), ([8, 4], 4, 64, 4, 125), ([4, 3], 8, 64, 4, 107.14), ([7, 7, 5, 5], 4, 64, 4, 125),
                ([4], 6, 48, 4, 125), ([5], 6, 48, 4, 100), ([8], 3, 48, 4, 125), ([6], 4, 48, 3, 125), ([6], 4, 48, 4, 125)):
            with self.subTest(speeds=speeds, beat_rows=beat_rows, bar=bar):
                [music] = self.analyse(mod(cells=rhythm(speeds, beat_rows, row_count, bar), positions=(0, 0)))
                self.assertAlmostEqual(music["bpm"], bpm, delta=0.05)
                self.assertEqual(music["beats_per_bar"], bar)
                self.assertEqual([len(position["chords"]) for position in music["chart"]], [row_count // beat_rows] * 2)

    def test_beats_start_afresh_in_each_position_and_follow_its_speed(self):
        parts = rhythm([6], 4, 6), rhythm([6], 4), rhythm([3], 8)
        cells = {(pattern, row, channel): data for pattern, part in enumerate(parts) for (_, row, channel), data in part.items()}
        [music] = self.analyse(mod(cells=cells, positions=(0, 1, 2)))
        self.assertEqual([len(position["chords"]) for position in music["chart"]], [2, 16, 8])

    def test_text_for_people(self):
        text = self.run_program("--analyse", self.write("a.mod", song(2, PROGRESSIONS["minor"][1], sampled)))[0].decode()
        for line in ("Key +D minor", r"Tuning +-1\d cents", "Tempo +125 BPM in 4/4", "02 bass, sounds C3", "03 minor chord on C"):
            self.assertRegex(text, f"(?m)^ +{line}$")
        self.assertIn("  0 | Dm  .  .  .  | Bb  .  .  .  | F   .  .  .  | C   .  .  .  |\n", text)

    def test_the_demo(self):
        music = json.loads(self.run_program("--json", "--analyse", "--demo")[0])
        self.assertEqual((music["key"], music["bpm"]), ("A minor", 125))
        self.assertEqual([" ".join(position["chords"][::4]) for position in music["chart"]][2:5],
                         ["Am F C G", "F G Em Am", "Dm F E E"])

    def test_a_song_whose_samples_cannot_be_had_is_refused_and_the_rest_are_done(self):
        self.write("modscope-helper", "#!/bin/sh\nexit 1\n")
        (self.folder / "modscope-helper").chmod(0o755)
        output, errors = self.run_program("--analyse", "--json", self.write("a.xm", xm()), self.write("b.mod", mod()), status=1,
                                          executable=shutil.copy(PROGRAM, self.folder))
        self.assertRegex(errors, "^modscope: a.xm: ")
        self.assertEqual(json.loads(output)["path"], "b.mod")

    def test_stored_corrections_are_followed(self):
        self.write(".local/share/modscope/corrections", (SOURCE / "tests/stored/corrections-1").read_bytes())
        corrected, other = self.analyse(mod(samples=[("", saw(32))] * 3), mod())
        self.assertEqual([(sample["role"], sample["pitch"], sample["chord"]) for sample in corrected["samples"][:3]],
                         [("chord", 62.25, "minor"), ("snare", None, None), ("bass", 33, None)])
        self.assertIsNone(other["samples"][0]["chord"])

    def test_corrections_of_a_newer_version_are_reported(self):
        self.write(".local/share/modscope/corrections", "modscope-corrections 2\n")
        output, errors = self.run_program("--analyse", self.write("a.mod", mod()), status=1)
        self.assertRegex(errors, "modscope/corrections: .*newer version")
        self.assertIn(b"125 BPM", output)


if __name__ == "__main__":
    main()
