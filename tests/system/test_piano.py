"""The keyboard as a piano, by what is shown and what is heard."""

import numpy

import harness
import trackers
from harness import RATE, wait_for
from modules import long_mod
from speaker import Speaker, needs_server
from terminal import F5, LEFT, RIGHT, Terminal

ESCAPE = "\x1b"
SQUARE_AT_C2 = 3546895 / 428 / 32


class Keys(harness.Case):
    def test_letters_are_notes_until_escape(self):
        terminal = Terminal(self, "--device=none", self.write("a.mod", long_mod()))
        terminal.press("P", r"(?s)│ +z +│ +x +│.*piano from C-1")
        terminal.press("q1sn" + RIGHT + RIGHT, "piano from C-2")
        terminal.press(LEFT + " ", r"(?s)PAUSED.*piano from C-1")
        terminal.press(ESCAPE, "auditions at")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)

    def test_each_keyboard_has_its_letters_and_no_sign_gives_a_command(self):
        for keyboard, letters in ("azerty", r"(?s) é .* ç .*│ +w +│ +x +│.*│ +a +│ +z +│"), ("qwertz", r"│ +y +│ +x +│.* z "):
            self.write("config", f"[display]\nkeyboard = {keyboard}\n")
            terminal = Terminal(self, "--device=none", "--config=config", self.write("a.mod", long_mod()))
            terminal.expect("BPM")
            terminal.press("P", letters)
            terminal.press("(-?й" + RIGHT, r"(?s)vol 100%.*piano from C-2")


@needs_server
class Notes(harness.Case):
    def open(self, name, data):
        self.speaker = Speaker(self)
        self.terminal = Terminal(self, "--repeat", self.write(name, data))
        self.terminal.expect("BPM")
        self.terminal.press(" " + F5, r"(?s)PAUSED.*auditions at")
        self.terminal.press("P", "piano from")
        self.speaker.expect(left=False, right=False)

    def expect_together(self, keys, pitches):
        """Plays the keys until one fifth of a second has all the pitches, and waits for their loops to end."""

        def are_heard():
            self.terminal.type(keys)
            self.speaker.expect(left=True, right=True)
            latest = self.speaker.heard()[-RATE // 5:, 0]
            spectrum = abs(numpy.fft.rfft(latest * numpy.hanning(len(latest)), RATE))
            return all(spectrum[round(pitch)] > spectrum[20:].max() / 2 for pitch in pitches)

        wait_for(are_heard, f"{pitches} Hz at once")
        self.speaker.expect(left=False, right=False)

    def test_two_notes_of_a_mod_sound_at_once_in_each_octave(self):
        self.open("a.mod", long_mod())
        self.expect_together("qt", [SQUARE_AT_C2, SQUARE_AT_C2 * 428 / 285])
        self.terminal.type(RIGHT)
        self.expect_together("cq", [SQUARE_AT_C2 * 428 / 339, SQUARE_AT_C2 * 2])

    def test_other_keyboards_play_the_note_of_the_place(self):
        self.write(".config/modscope/config", "[display]\nkeyboard = azerty\n")
        self.open("a.mod", long_mod())
        self.expect_together("aÈ", [SQUARE_AT_C2, SQUARE_AT_C2 * 428 / 240])
        self.expect_together("йτ", [SQUARE_AT_C2, SQUARE_AT_C2 * 428 / 285])

    @harness.needs("HAVE_LIBOPENMPT")
    @harness.needs("HAVE_LIBXMP")
    def test_two_notes_of_an_it_sound_at_once(self):
        self.open("a.it", trackers.it())
        pitch = 16726 / 80
        self.expect_together("qe", [pitch, pitch * 2 ** (4 / 12)])


if __name__ == "__main__":
    harness.main()
