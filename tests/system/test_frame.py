"""What surrounds every view: tabs, hints, the help, the prompt for a place, and the window's title."""

import signal

import harness
from harness import wait_for
from modules import long_mod, xm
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

    def test_without_a_file_only_a_list_can_come_first(self):
        for view, sign in [(b"song", r"\.\./"), (b"playlist", "adds to it")]:
            config = self.write(f"{view.decode()}.ini", b"[display]\nview = " + view)
            Terminal(self, "--device=none", "--config", config).expect(sign)

    def test_the_files_open_where_the_song_lies(self):
        self.write("inner/neighbour.mod", long_mod())
        Terminal(self, "--device=none", "--view", "files", self.write("inner/a.mod", long_mod())).expect("neighbour")

    def test_a_folder_of_folders_is_no_failure(self):
        terminal = Terminal(self, "--device=none", "--view", "files", self.write("outer/inner/a.mod", long_mod()))
        terminal.expect(r"▶ a\.mod")
        terminal.press("\x7f", "inner/")
        terminal.expect_gone(r"no modules|demo song")

    def test_the_map_names_its_rulers_and_numbers_its_samples(self):
        self.play("--view", "song").expect(r"(?s)pos 00.*time 0:00.*■ 01 +square")

    def test_the_roll_keeps_the_numbers_of_muted_channels(self):
        terminal = self.play("--view", "roll", "--mute", "1,3")
        terminal.expect("─ Roll ─+ 1 2 3 4 ─")


class Repairs(FrameCase):
    def test_one_that_changes_no_sound_shows_only_in_the_song_view(self):
        terminal = self.play(song=long_mod() + b"junk")
        terminal.expect("q quit")
        self.assertNotRegex(terminal.text(), "warning|ignored")
        terminal.press(F6, "(?s)Harmless repairs.*bytes ignored")

    def test_one_that_is_heard_gets_a_toast_and_a_badge(self):
        self.play(song=long_mod()[:-8]).expect("(?s)1 warning.*ends early")


class Footer(FrameCase):
    def test_every_view_says_how_to_quit_and_keeps_all_tabs(self):
        terminal = self.play(song=long_mod()[:-8])
        for key, sign in [(F5, "01 square.*loop"), (F6, "Tracker +Pro"), (F7, r"a\.mod"), (F8, r"\.\./"), ("?", "In this view: Files")]:
            terminal.press(key, f"(?s){sign}.* Pat.* Sam.* Song.* Pla.* Fil.* Col.* Help.*1 warning.*q quit")

    def test_wide_tabs_name_their_keys(self):
        self.play(size=(140, 30)).expect("F2 Pattern .* F8 Files")

    def test_a_hint_is_withheld_where_it_does_not_apply(self):
        terminal = self.play("--view=song", size=(140, 30))
        terminal.expect("Enter jump.*q quit")
        self.assertNotIn("subsong", terminal.text())

    def test_hints_and_the_play_symbol_take_clicks(self):
        terminal = self.play(size=(140, 30))
        terminal.click("▶")
        terminal.click("PAUSED")
        terminal.expect_gone("PAUSED")
        terminal.click("pause")
        terminal.expect("PAUSED")
        terminal.click("→ position")
        terminal.expect(r"01/40|\[01\]")
        terminal.click("quit")
        self.assertEqual(terminal.exit_status(), 0)


class GoingTo(FrameCase):
    def test_the_prompt_says_how_it_reads_what_is_typed(self):
        terminal = self.play()
        terminal.press("g1:", "position 1, row 0")
        terminal.press("30", "position 1, row 30; for the time, type 1m30")
        terminal.press("\x151m30", "1m30 +time 1:30")
        terminal.press("\x1577", "the last position is 39")

    def test_it_reads_numbers_as_they_are_shown(self):
        terminal = self.play("--numbers=hex", "--view=song")
        terminal.press(" g28", "the last position is 27")
        terminal.press("\x151f:2a", "position 1F, row 2A")
        terminal.press("\r", "(?s)4:03 / 5:07.*pos 1F")

    def test_the_status_line_shows_them_likewise(self):
        self.play("--no-ui", "--numbers=hex", "--start=26").expect("pos 1[A-F]/28")


class WindowTitle(FrameCase):
    def expect_title(self, terminal, title):
        wait_for(lambda: terminal.text() and terminal.screen.title == title, lambda: f"{title!r}, not {terminal.screen.title!r}")

    def test_it_names_the_song_and_is_given_back_however_the_program_ends(self):
        for ending in (signal.SIGTERM, signal.SIGUSR1):
            terminal = self.play()
            self.expect_title(terminal, "tune - modscope")
            terminal.process.send_signal(ending)
            terminal.exit_status()
            self.assertTrue(terminal.is_restored())
            self.assertEqual((terminal.output.count(b"\x1b[22;2t"), terminal.output.count(b"\x1b[23;2t")), (1, 1))

    def test_it_is_given_back_while_suspended(self):
        terminal = self.play()
        self.expect_title(terminal, "tune - modscope")
        terminal.process.send_signal(signal.SIGTSTP)
        wait_for(lambda: b"\x1b[23;2t" in terminal.output, lambda: "the title to be given back")
        terminal.process.send_signal(signal.SIGCONT)
        wait_for(lambda: terminal.output.count(b"tune - modscope") > 1, lambda: "the title to be set again")

    def test_a_name_stays_text(self):
        terminal = Terminal(self, "--device=none", self.write("a\a\x1b[2J\x9c.mod", long_mod(title="")))
        self.expect_title(terminal, "a??[2J?.mod - modscope")

    def test_the_linux_console_gets_none(self):
        self.environment["TERM"] = "linux"
        self.assertNotIn(b"\x1b]2;", self.play().output)


@harness.needs("HAVE_LIBOPENMPT")
class OtherTrackers(FrameCase):
    def test_both_columns_of_a_cell_are_explained_by_name(self):
        terminal = self.play("--repeat", song=xm(), size=(120, 30))
        terminal.press(" g0\r", "panning 0 of 255; volume 32 of 64")

    def test_the_help_lists_their_commands(self):
        terminal = self.play("--repeat", song=xm(), size=(200, 50))
        terminal.press("?\r", "X1x +extra-fine portamento up")
        terminal.expect("u0x +vibrato speed")


class Help(FrameCase):
    def test_it_opens_at_the_keys_and_has_the_effects_on_a_second_page(self):
        terminal = self.play(size=(200, 50))
        terminal.press("?", "(?s)Space +pause.*Enter next page")
        self.assertNotIn("arpeggio", terminal.text())
        terminal.press("\r", "(?s)0xy +arpeggio.*Enter next page")
        terminal.press("??", "Space +pause")
        terminal.click("Effects")
        terminal.expect("0xy +arpeggio")


if __name__ == "__main__":
    harness.main()
