"""Mute and solo by sample, and by role, with its corrections; and the stems that split a song the same way."""

import wave

import harness
import trackers
from harness import frames_of, needs
from modules import NOISE, SQUARE, cell, long_mod, mod
from terminal import DOWN, F2, F4, F5, F6, Terminal

SAMPLES = [("bass", SQUARE), ("hi/hat", NOISE[:998]), ("unused", SQUARE), ("swapped", NOISE[1000:1300])]
# Samples take turns on a channel, and the fourth is only ever swapped in, where a loop ends within a tick.
CELLS = {(0, 0, 0): cell(428, 1), (0, 0, 1): cell(285, 2), (0, 4, 0): cell(214, 2), (0, 8, 0): cell(0, 4),
         (0, 12, 0): cell(0, 1), (0, 12, 1): cell(320, 1), (0, 16, 1): cell(effect=0xD00)}


class Stems(harness.Case):
    def stems(self, *arguments):
        """Checks that they sum to the mix, and returns their names."""
        folder = self.folder / "_".join(["stems", *arguments])
        self.run_program("--stems", str(folder), "--by-sample", *arguments)
        sounds = {}
        for path in sorted(folder.iterdir()):
            with wave.open(str(path)) as file:
                sounds[path.name] = frames_of(file.readframes(file.getnframes()))
            self.assertGreater(abs(sounds[path.name]).max(), 500)
        self.assertLessEqual(abs(sum(sounds.values()) - self.render(*arguments)).max(), len(sounds))
        return list(sounds)

    def test_each_sample_that_sounds_gets_a_file_and_they_sum_to_the_mix(self):
        self.write("a.mod", mod(cells=CELLS, samples=SAMPLES))
        for model in "a500", "a1200", "clean":
            for start in "0", "0:6":
                with self.subTest(model=model, start=start):
                    self.assertEqual(self.stems(f"--model={model}", f"--start={start}", "--tracker=protracker", "a.mod"),
                                     ["a-solo-01-bass.wav", "a-solo-02-hi_hat.wav", "a-solo-04-swapped.wav"])

    def test_a_sample_of_muted_channels_gets_none(self):
        self.write("a.mod", mod(cells=CELLS, samples=SAMPLES))
        self.assertEqual(self.stems("--mute=1", "a.mod"), ["a-solo-01-bass.wav", "a-solo-02-hi_hat.wav"])

    @needs("HAVE_LIBOPENMPT")
    def test_other_formats_split_by_instrument_or_else_by_sample(self):
        for name, song in {"a.xm": trackers.xm(), "a.it": trackers.it(), "a.s3m": trackers.s3m()}.items():
            with self.subTest(name):
                self.write(name, song)
                self.assertEqual(self.stems(name), ["a-solo-01-wide.wav", "a-solo-02-narrow.wav"])

    def test_it_needs_stems(self):
        self.assertIn("--by-sample needs --stems", self.run_program("--by-sample", "-o", "a.wav", "a.mod", status=2)[1])


class Keys(harness.Case):
    def test_a_solo_gives_earlier_mutes_back_and_a_song_starts_afresh(self):
        cells = {(0, 0, 0): cell(428, 1), (0, 0, 1): cell(285, 2)}
        songs = [self.write(f"{title}.mod", long_mod(title, cells=cells, samples=SAMPLES)) for title in ("one", "two")]
        terminal = Terminal(self, "--device=none", "--view=samples", *songs, size=(130, 30))
        terminal.expect(r"(?s)● 01 bass.*● 02 hi/hat.*mute, solo")
        terminal.press("m", r"(?s)M 01 bass.*● 02 hi/hat")
        terminal.press(DOWN + DOWN + "s", r"(?s)M 01 bass.*M 02 hi/hat.*S 03 unused")
        terminal.press("s", r"(?s)M 01 bass.*● 02 hi/hat.*  03 unused")
        terminal.press(F2, r"M01 bass")
        self.assertNotRegex(terminal.text(), "muted")
        terminal.press("u" + F5, r"● 01 bass")
        terminal.press("s", r"M 01 bass")
        terminal.press("n", r"(?s)two.*● 01 bass.*● 02 hi/hat")


class Roles(harness.Case):
    def open(self, song, view="samples"):
        return Terminal(self, "--device=none", f"--view={view}", song, size=(100, 30))

    def test_corrections_reach_every_view_and_the_mutes_and_are_stored(self):
        song = self.write("a.mod", long_mod("one", cells={(0, 0, 0): cell(428, 1)}, samples=[("wave", SQUARE)]))
        terminal = self.open(song)
        terminal.expect(r"01 wave .*, sounds C\d")
        terminal.press(":pitch H2\r", "it must be a note")
        terminal.press("\x7f\x7fa1\r:role bass\r", r"01 wave .* bass, sounds A1")
        terminal.press(":mute bass\r", r"(?s)mute bass.*M 01 wave")
        terminal.press(":pitch Dm\r", r"● 01 wave .* minor chord on D")
        terminal.press(F4, r"\n +Dm ")
        terminal.press(F6, r"(?s)Tuning +[-+]\d+ cents.*Beats +\d+")
        terminal.press(F5 + ":role snare\r" + F4, "snare │")
        terminal.press(":role kick\r", "first choose the sample")
        later = self.open(song, "pattern")
        later.press(F5, r"01 wave .* snare")
        later.press(":pitch auto\r", r"01 wave .*, sounds C\d")

    @needs("HAVE_LIBOPENMPT")
    @needs("HAVE_LIBXMP")
    def test_a_role_takes_the_instruments_that_play_it(self):
        for name, song in {"a.xm": trackers.xm(), "a.it": trackers.it()}.items():
            with self.subTest(name):
                terminal = self.open(self.write(name, song))
                terminal.expect("01 ")
                terminal.press(" :role tone\r" + DOWN + ":role kick\r:solo dr\t\r", r"(?s)solo drums.*M 01 .*S 02 ")


if __name__ == "__main__":
    harness.main()
