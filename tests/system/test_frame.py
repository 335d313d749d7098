"""What surrounds every view: tabs, hints, the help, the prompt for a place, and the window's title."""

import signal

import harness
from harness import wait_for
from modules import long_mod
from terminal import F2, F5, F6, F7, F8, Terminal


class FrameCase(harness.Case):
    def play(self, *options, song=None, size=(80, 24)):
        terminal = Terminal(self, "--device=none", *options, self.write("a.mod", song or long_mod()), size=size)
        terminal.expect(r"\d:\d\d / \d")
        return terminal


class Views(FrameCase):
    def test_each_has_a_function_key(self):
        terminal = self.play("--view", "song")
        terminal.expect("Tracker +ProTracker")
        for key, sign in [(F5, "square +32"), (F7, "─ Playlist"), (F8, r"\.\./"), (F6, "Tracker +Pro"), (F2, "C-2")]:
            terminal.press(key, sign)

    def test_without_a_file_the_browser_comes_before_the_configured_view(self):
        self.write("a.mod", long_mod())
        terminal = Terminal(self, "--device=none", "--config", self.write("config", b"[display]\nview = song\n"))
        terminal.expect(r"a\.mod +tune")
        terminal.press("/a.mod\r", "Tracker +ProTracker")


class Repairs(FrameCase):
    def test_one_that_changes_no_sound_shows_only_in_the_song_view(self):
        terminal = self.play(song=long_mod() + b"junk")
        terminal.expect("q quit")
        self.assertNotRegex(terminal.text(), "warning|ignored")
        terminal.press(F6, "bytes ignored")

    def test_one_that_is_heard_gets_a_toast_and_a_badge(self):
        self.play(song=long_mod()[:-8]).expect("(?s)1 warning.*ends early")


if __name__ == "__main__":
    harness.main()
