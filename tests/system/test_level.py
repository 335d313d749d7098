"""--level: one loudness in export and in play, without clipping and without steps."""

import numpy

import harness
from harness import RATE, frames_of
from loudness import lufs
from modules import cell, mod, s3m, xm
from speaker import Speaker, needs_server

TARGET = -18


def tone(volume, **options):
    """A steady square wave on each side, for 7.7 seconds a position."""
    return mod(cells={(0, 0, 0): cell(428, 1, 0xC00 | volume), (0, 0, 1): cell(285, 1, 0xC00 | volume)}, **options)


def faint_with_a_click():
    return mod(cells={(0, 0, 0): cell(428, 1, 0xC02), (0, 30, 1): cell(428, 2), (0, 31, 1): cell(effect=0xC00)},
               samples=[("square", bytes([100] * 16 + [156] * 16)), ("click", bytes([0, 0, 127, 127] + [0] * 4000))])


def faint_then_loud_subsong():
    return mod(cells={(0, 0, 0): cell(428, 1, 0xC10), (0, 63, 1): cell(effect=0xB00),
                      (1, 0, 0): cell(428, 1), (1, 63, 1): cell(effect=0xB01)}, positions=(0, 1))


def decibels_of_tenths(frames):
    tenths = frames[: len(frames) // (RATE // 10) * (RATE // 10)].reshape(-1, RATE // 5)
    return 10 * numpy.log10((tenths.astype(float) ** 2).mean(axis=1) + 1e-9)


@harness.needs("HAVE_LIBEBUR128")
class Export(harness.Case):
    def test_loud_and_faint_songs_come_to_the_target(self):
        songs = [tone(64), tone(8), tone(32, channels=8), *([xm(), s3m()] if harness.has("HAVE_LIBOPENMPT") else [])]
        for song in songs:
            self.assertAlmostEqual(lufs(self.render("--level=yes", self.write("song", song))), TARGET, delta=0.1)

    def test_export_is_left_alone_unless_asked(self):
        self.write("a.mod", tone(8))
        plain = self.render("--level=no", "a.mod")
        self.assertLess(lufs(plain), TARGET - 6)
        self.assertTrue(numpy.array_equal(self.render("a.mod"), plain))
        self.write("config", "[playback]\nlevel = yes\n")
        self.assertAlmostEqual(lufs(self.render("--config=config", "a.mod")), TARGET, delta=0.1)

    def test_a_peak_holds_the_gain_back_at_any_volume(self):
        self.write("a.mod", faint_with_a_click())
        for volume, peak in [(50, 0.445), (100, 0.89), (200, 0.89)]:
            frames = self.render("--level=yes", f"--volume={volume}", "a.mod")
            self.assertAlmostEqual(abs(frames).max() / 32767, peak, delta=0.01)

    def test_silence_stays_silent(self):
        self.assertFalse(self.render("--level=yes", self.write("a.mod", tone(0))).any())
        self.assertFalse(self.render("--level=yes", "--volume=0", self.write("a.mod", tone(64))).any())

    def test_stems_and_solos_keep_the_gain_of_the_mix(self):
        mix = self.render("--level=yes", self.write("a.mod", tone(16)))
        self.run_program("--level=yes", "--stems=stems", "a.mod")
        stems = [frames_of(path.read_bytes()[-4 * len(mix):]) for path in sorted((self.folder / "stems").iterdir())]
        self.assertLessEqual(abs(sum(stems) - mix).max(), 8)
        self.assertTrue(numpy.array_equal(self.render("--level=yes", "--solo=1", "a.mod"), stems[0]))

    def test_subsongs_with_files_of_their_own_are_each_levelled(self):
        self.run_program("--level=yes", "--subsong=all", "-o", "out/", self.write("a.mod", faint_then_loud_subsong()))
        for name in ["a-sub01.wav", "a-sub02.wav"]:
            self.assertAlmostEqual(lufs(frames_of((self.folder / "out" / name).read_bytes()[-28 * RATE:])), TARGET, delta=0.1)


@needs_server
@harness.needs("HAVE_LIBEBUR128")
class Play(harness.Case):
    def hear(self, *arguments):
        speaker = Speaker(self)
        self.run_program(*arguments)
        speaker.expect(left=False, right=False)
        heard = speaker.heard()
        sounding = abs(heard).max(axis=1).nonzero()[0]
        return heard[sounding[0]: sounding[-1]]

    def test_the_first_song_soon_has_its_gain_and_the_next_begins_at_its_own_gain(self):
        faint, loud = self.write("faint.mod", tone(8)), self.write("loud.mod", tone(64))
        levelled = decibels_of_tenths(self.render("--level=yes", "--duration=1", loud))[3]
        heard = decibels_of_tenths(self.hear("--duration=3", faint, loud))
        # A machine under load may break the stream, which only ever makes a tenth fainter.
        self.assertAlmostEqual(heard[:29].max(), levelled, delta=0.5)
        self.assertAlmostEqual(heard.max(), levelled, delta=0.5)

    def test_a_subsong_begins_at_its_own_gain(self):
        self.write("a.mod", faint_then_loud_subsong())
        levelled = decibels_of_tenths(self.render("--level=yes", "--subsong=2", "--duration=1", "a.mod"))[3]
        heard = decibels_of_tenths(self.hear("--subsong=all", "--duration=2", "a.mod"))
        self.assertAlmostEqual(heard.max(), levelled, delta=0.5)

    def test_nothing_clips_at_the_highest_volume(self):
        cells = {(0, 0, channel): cell(428, 1) for channel in range(4)}
        peak = abs(self.hear("--volume=200", "--duration=1", self.write("a.mod", mod(cells=cells)))).max()
        self.assertTrue(25000 < peak < 32000, peak)


class WithoutTheLibrary(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("lib/libebur128.so.1", "no library")
        self.environment["LD_LIBRARY_PATH"] = str(self.folder / "lib")
        self.write("a.mod", tone(8))

    def test_only_yes_says_why_not(self):
        play = ["--device=none", "--duration=0.2", "a.mod"]
        self.assertNotIn("libebur128", self.run_program(*play)[1])
        self.assertIn("--level needs libebur128", self.run_program("--level=yes", *play)[1])

    def test_export_writes_nothing_at_the_wrong_level(self):
        self.assertIn("--level needs libebur128", self.run_program("--level=yes", "-o", "a.wav", "a.mod", status=1)[1])
        self.assertFalse((self.folder / "a.wav").exists())


if __name__ == "__main__":
    harness.main()
