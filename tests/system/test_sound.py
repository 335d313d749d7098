"""The whole way through PortAudio to a sound server, and what happens when that server fails."""

import time

import harness
import trackers
from harness import RATE, wait_for
from modules import NOISE, cell, long_mod, mod
from speaker import Speaker, needs_server
from terminal import F5, Terminal


@needs_server
class Sound(harness.Case):
    def setUp(self):
        super().setUp()
        self.speaker = Speaker(self)

    def play(self, *arguments):
        terminal = Terminal(self, "--separation=100", *arguments, self.write("a.mod", long_mod()))
        self.speaker.expect(left=True, right=True)
        return terminal

    def seconds(self, terminal):
        minutes, seconds = terminal.expect(r"(\d):(\d\d) / ").groups()
        return 60 * int(minutes) + int(seconds)

    def test_what_arrives_is_what_render_gives(self):
        self.write("a.mod", mod(cells={(0, 0, 0): cell(428, 1), (0, 0, 1): cell(320, 1)}, samples=[("noise", NOISE)]))
        rendered = self.render("--duration=3", "a.mod")
        self.run_program("--level=no", "--duration=3", "a.mod")
        self.speaker.expect(left=False, right=False)
        heard = self.speaker.heard()

        def find(piece):
            """Mixing in blocks of other sizes may round the last bit the other way."""
            starts = (abs(heard[: -len(piece)] - piece[0]).max(axis=1) <= 1).nonzero()[0]
            return [start for start in starts if abs(heard[start: start + len(piece)] - piece).max() <= 1][:1]

        # A machine under load may break the stream here and there; the pieces between must all be right.
        pieces = [rendered[start: start + RATE // 200] for start in range(0, len(rendered), RATE // 20)]
        places = [place for piece in pieces for place in find(piece)]
        print(f"{len(places)} of {len(pieces)} pieces arrived")
        self.assertGreater(len(places), len(pieces) / 2)
        self.assertEqual(places, sorted(places))

    def test_mute_silences_its_side_and_pause_both(self):
        terminal = self.play()
        for keys, left, right in [("1", False, True), ("s", True, False), ("u", True, True), (" ", False, False), (" ", True, True)]:
            terminal.type(keys)
            self.speaker.expect(left, right)
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)

    def test_a_sample_is_auditioned_while_the_song_is_paused(self):
        terminal = self.play()
        terminal.type(" ")
        self.speaker.expect(left=False, right=False)
        terminal.type(F5 + "\r")
        self.speaker.expect(left=True, right=True)
        self.speaker.expect(left=False, right=False)
        terminal.expect("PAUSED")

    @harness.needs("HAVE_LIBOPENMPT")
    @harness.needs("HAVE_LIBXMP")
    def test_a_wide_sample_of_an_it_is_auditioned(self):
        terminal = self.play("--repeat", self.write("a.it", trackers.it()))
        terminal.press(" " + F5, "auditions at C-5")
        self.speaker.expect(left=False, right=False)
        terminal.type("\r")
        self.speaker.expect(left=True, right=True)
        self.speaker.expect(left=False, right=False)

    def test_a_terminal_that_stops_reading_holds_up_nothing(self):
        terminal = self.play(self.write("first.mod", long_mod()))
        terminal.reading.clear()
        for _ in range(40):
            terminal.type("\f")
            time.sleep(0.02)
        self.speaker.expect(left=True, right=True)
        terminal.type("n1")
        self.speaker.expect(left=False, right=True)
        terminal.reading.set()
        terminal.expect("file 2/2")

    def survive(self, cause, cure):
        terminal = self.play("--start=10")
        cause()
        terminal.expect("sound device lost")
        place = self.seconds(terminal)
        terminal.press("1", "1 L  muted")
        time.sleep(2.5)
        self.assertAlmostEqual(self.seconds(terminal), place, delta=1)
        cure()
        self.speaker.expect(left=False, right=True)
        terminal.expect_gone("sound device lost")
        self.assertGreaterEqual(self.seconds(terminal), place)

        cause()
        terminal.expect("sound device lost")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)
        self.assertTrue(terminal.is_restored())
        self.assertNotIn(b"ALSA", terminal.output)

    def test_the_server_dies(self):
        self.survive(self.speaker.stop, self.speaker.start)

    def test_no_other_card_takes_over_while_the_server_restarts(self):
        self.write(".server/alsa.conf", "pcm.default.type pulse\npcm.speakers.type null\n")
        self.survive(self.speaker.stop, self.speaker.start)

    def test_the_server_freezes(self):
        self.survive(lambda: self.speaker.freeze(True), lambda: self.speaker.freeze(False))

    def test_the_sink_is_suspended(self):
        self.survive(lambda: self.speaker.control("suspend-sink", "test", "1"), lambda: self.speaker.control("suspend-sink", "test", "0"))

    def test_a_server_that_turns_up_later_is_used(self):
        self.speaker.stop()
        terminal = Terminal(self, self.write("a.mod", long_mod()))
        terminal.expect("no sound device")
        wait_for(lambda: self.seconds(terminal) > 0, "silent play")
        self.speaker.start()
        self.speaker.expect(left=True, right=True)


if __name__ == "__main__":
    harness.main()
