""":export, which writes what is heard while the music goes on."""

import wave

import harness
from modules import cell, mod
from terminal import DOWN, Terminal
from trackers import xm

CELLS = {(pattern, row, channel): cell(428 - 40 * channel - 8 * row, 1) for pattern in (0, 1) for row in range(0, 16, 2) for channel in (0, 1)}


class Export(harness.Case):
    def play(self, name):
        terminal = Terminal(self, "--device=none", "--repeat=song", name, size=(160, 30))
        terminal.expect("BPM")
        return terminal

    def sound(self, name):
        with wave.open(str(self.folder / name)) as file:
            return harness.frames_of(file.readframes(file.getnframes()))

    def test_it_is_what_the_same_options_render(self):
        terminal = self.play(self.write("a.mod", mod(cells=CELLS, positions=(0, 1))))
        terminal.press("2:tempo 200\r):export out.wav\r", "exported as .*/out.wav")
        self.assertNotIn("PAUSED", terminal.text())
        self.assertTrue((self.sound("out.wav") == self.render("--mute=2", "--tempo=200", "--transpose=1", "a.mod")).all())

    def test_a_loop_gives_one_pass(self):
        songs = [self.write("a.mod", mod(cells=CELLS, positions=(0, 1)))] + [self.write("a.xm", xm())] * harness.has("HAVE_LIBOPENMPT")
        for name in songs:
            terminal = self.play(name)
            terminal.press(" g0:4\r", "row 04")
            terminal.press("A" + DOWN * 7 + f"A:export {name}.wav\r", "exported the loop")
            self.assertAlmostEqual(len(self.sound(f"{name}.wav")), 8 * 0.12 * harness.RATE, delta=100)

    def test_a_looped_pattern_gives_that_pattern(self):
        terminal = self.play(self.write("a.mod", mod(cells=CELLS, positions=(0, 1))))
        terminal.press(" g1\r", "pos 01")
        terminal.press("L:export out.wav\r", "exported the loop")
        # A song's last 4 ms fade, but not those of a loop, whose end must meet its start.
        self.assertTrue((self.sound("out.wav")[:-200] == self.render("--start=1", "a.mod")[:-200]).all())

    def test_a_soundfont_comes_with_its_midi_files(self):
        terminal = self.play(self.write("a.mod", mod(cells=CELLS, positions=(0, 1))))
        terminal.press(":export out.sf2\r", "exported as")
        self.run_program("--daw=daw", "a.mod")
        for ending in ".sf2", ".mid", "-gm.mid":
            self.assertEqual((self.folder / f"out{ending}").read_bytes(), (self.folder / f"daw/a{ending}").read_bytes())

    def test_it_replaces_no_file_and_guesses_no_format(self):
        song = mod(cells=CELLS, positions=(0, 1))
        terminal = self.play(self.write("a.mod", song))
        terminal.press(":export a.mod\r", "a.mod: it exists already")
        self.assertEqual((self.folder / "a.mod").read_bytes(), song)
        terminal.press(":export out\r", "the name must end in .wav")
        terminal.press(".mid\r", "exported as")
        self.assertEqual((self.folder / "out.mid").read_bytes()[:4], b"MThd")


if __name__ == "__main__":
    harness.main()
