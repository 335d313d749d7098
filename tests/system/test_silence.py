"""--skip-silence: play moves on from a silent ending, and nothing else does."""

import harness
from harness import RATE
from modules import cell, mod, xm
from terminal import Terminal


def note_and_five_silent_minutes():
    return mod(cells={(0, 0, 0): cell(428, 1), (0, 2, 0): cell(effect=0xC00)}, positions=[0] + [1] * 39)


class SilentEnding(harness.Case):
    def test_play_moves_on_and_the_length_stays(self):
        self.write("a.mod", note_and_five_silent_minutes())
        self.assertIn(b"5:07", self.run_program("--no-ui", "--device=none", "--level=no", "a.mod")[0])
        self.assertEqual(len(self.render("--skip-silence", "--duration=10", "a.mod")), 10 * RATE)

    def test_it_can_be_turned_off(self):
        self.write("config", "[playback]\nskip-silence = no\n")
        terminal = Terminal(self, "--device=none", "--config=config", self.write("a.mod", note_and_five_silent_minutes()))
        terminal.expect(r"0:0[4-9] / 5:07")

    @harness.needs("HAVE_LIBOPENMPT")
    def test_an_xm_too(self):
        song = bytearray(xm())
        # One position, at a speed and a BPM that make it four minutes long, and no loop in the sample.
        song[64], song[76], song[78] = 1, 31, 32
        song[song.index(b"a sample") - 4] = 0
        self.assertIn(b"XM, 3:5", self.run_program("--no-ui", "--device=none", self.write("a.xm", song))[0])


if __name__ == "__main__":
    harness.main()
