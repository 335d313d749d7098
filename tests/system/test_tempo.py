"""--tempo, --transpose and their keys, judged by the length and the pitch of what comes out."""

import wave

import numpy

import harness
from harness import RATE, frames_of
from modules import cell, long_mod, mod, s3m, xm
from terminal import Terminal


def pitch(sound):
    """Of the strongest tone in the first second, in Hz."""
    return abs(numpy.fft.rfft(sound[:RATE].sum(axis=1) * numpy.hanning(RATE), 8 * RATE)).argmax() / 8


class Outcomes:
    """What must hold for every format. `song` is a file whose channel 2 plays one steady note."""

    def hear(self, *options):
        return self.render("--solo=2", *options, self.song)

    def assert_scaled(self, options, length, frequency):
        plain, changed = self.hear(), self.hear(*options)
        self.assertAlmostEqual(len(changed) / len(plain), length, delta=length / 500)
        self.assertAlmostEqual(pitch(changed) / pitch(plain), frequency, delta=frequency / 500)

    def test_half_the_tempo_is_twice_as_long_at_the_same_pitch(self):
        self.assert_scaled(["--tempo=50"], 2, 1)

    def test_an_octave_up_doubles_the_pitch_at_the_same_length(self):
        self.assert_scaled(["--transpose=12"], 1, 2)

    def test_both_at_once(self):
        self.assert_scaled(["--tempo=300", "--transpose", "-7"], 1 / 3, 2 ** (-7 / 12))

    def test_a_start_and_loops_keep_their_places(self):
        whole = len(self.hear("--start=0:32", "--loops=2"))
        self.assertAlmostEqual(len(self.hear("--start=0:32", "--loops=2", "--tempo=400")) / whole, 0.25, places=3)

    def test_duration_and_fade_count_seconds_as_heard(self):
        sound = abs(self.hear("--tempo=50", "--duration=2", "--fade=1")).sum(axis=1)
        self.assertEqual(len(sound), 2 * RATE)
        levels = sound.reshape(20, -1).mean(axis=1)
        self.assertAlmostEqual(levels[9] / levels[4], 1, delta=0.03)
        self.assertAlmostEqual(levels[15] / levels[4], 0.45, delta=0.03)

    def test_a_stem_follows_both(self):
        self.run_program("--stems=out", "--solo=2", "--tempo=200", "--transpose=3", self.song)
        [stem] = (self.folder / "out").iterdir()
        with wave.open(str(stem)) as file:
            sound = frames_of(file.readframes(file.getnframes()))
        self.assertTrue(numpy.array_equal(sound, self.hear("--tempo=200", "--transpose=3")))


class Mod(Outcomes, harness.Case):
    def setUp(self):
        super().setUp()
        self.song = self.write("a.mod", mod())

    def test_the_highest_note_rises_past_paulas_floor(self):
        self.write("a.mod", mod(cells={(0, 0, 1): cell(113, 1)}))
        self.assert_scaled(["--transpose=12"], 1, 2)

    def test_the_fastest_voice_fits_the_mixer_at_the_lowest_rate(self):
        self.write("a.mod", mod(cells={(0, 0, 1): cell(113, 1), (0, 1, 1): cell(effect=0x1FF)}, channels=6))
        for model in "a500", "clean":
            sound = self.hear("--rate=8000", "--transpose=12", "--tempo=25", "--duration=2", f"--model={model}")
            self.assertEqual(len(sound), 16000)

    def test_a_trace_and_a_module_stay_as_written(self):
        for task in ["--trace", "--duration=1"], ["--format=mod", "-o", "-"]:
            self.assertEqual(self.run_program(*task, "--tempo=50", "--transpose=5", "a.mod"), self.run_program(*task, "a.mod"))

    def test_values_out_of_range_are_refused(self):
        self.assertIn("25 to 400", self.run_program("--tempo=0", "a.mod", status=2)[1])
        self.assertIn("-12 to 12", self.run_program("--transpose=13", "a.mod", status=2)[1])


@harness.needs("HAVE_LIBOPENMPT")
class Xm(Outcomes, harness.Case):
    def setUp(self):
        super().setUp()
        self.song = self.write("a.xm", xm())


@harness.needs("HAVE_LIBOPENMPT")
class S3m(Outcomes, harness.Case):
    def setUp(self):
        super().setUp()
        self.song = self.write("a.s3m", s3m())


class Keys(harness.Case):
    def test_the_header_shows_both_from_song_to_song_until_they_are_reset(self):
        songs = [self.write(f"{title}.mod", long_mod(title)) for title in ("first", "second")]
        terminal = Terminal(self, "--device=none", "--tempo=52", *songs)
        terminal.expect(r"/ 5:07.*\n.*tempo 52%")
        terminal.press("{{))(", r"pos.*tempo 45%  pitch \+1")
        terminal.press("n}", r"second.*/ 5:07.*\n.*tempo 50%  pitch \+1")
        terminal.press("\\", "normal tempo and pitch")
        terminal.expect_gone(r"tempo \d|pitch \+")


if __name__ == "__main__":
    harness.main()
