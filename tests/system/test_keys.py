"""Keys as terminals really send them. tests/unit/test_keys.c has every spelling."""

import signal
import time

import harness
from harness import wait_for
from modules import long_mod
from terminal import Terminal


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


class Keys(harness.Case):
    def play(self, term="xterm-256color"):
        self.environment["TERM"] = term
        terminal = Terminal(self, "--device=none", self.write("a.mod", long_mod()))
        terminal.expect(r"\d:\d\d / \d")
        return terminal

    def test_the_keypad_gives_its_characters(self):
        self.play("tmux-256color").press("\x1bOq", "1 L  muted")

    def test_a_sequence_in_pieces_is_one_key_or_nothing(self):
        terminal = self.play("screen-256color")
        for piece in "\x1b[", "1;", "3C\x1bO", "r":
            terminal.type(piece)
            time.sleep(0.06)
        terminal.expect("2 R  muted")
        self.assertEqual(terminal.text().count("muted"), 1)

    def test_a_paste_is_text_for_a_prompt_and_nothing_else(self):
        terminal = self.play()
        terminal.press(paste("sequel 1.mod\n" * 1000) + " ", "PAUSED")
        self.assertNotIn("muted", terminal.text())
        terminal.press("g" + paste("7:1\n") + "6\r", "pos 07/40  pat 00  row 16")

    def test_tab_completes_a_path_and_then_goes_through_the_choices(self):
        self.write("Deep Folder/tune one.mod", long_mod("first"))
        self.write("Deep Folder/tune two.mod", long_mod("second"))
        terminal = self.play()
        terminal.press("b", "Deep Folder/")
        terminal.press("gdeep\t", "Go to: Deep Folder/ ")
        terminal.press("\t", "(?s) tune one.mod .* tune two.mod .*Go to: Deep Folder/tune ")
        terminal.press("\t\t", "Go to: Deep Folder/tune two.mod")
        terminal.press("\r", "tune two.mod +second")
        terminal.press("Inowhere\t", "nothing completes this")

    def test_a_number_in_the_browser_is_a_position_unless_it_names_a_file(self):
        self.write("3/inner.mod", long_mod())
        terminal = self.play()
        terminal.press(" b", " 3/ ")
        terminal.press("g7\r", "pos 07/40")
        terminal.press("g3\r", "(?s)pos 07/40.*inner.mod")

    def test_esc_alone_closes_a_prompt(self):
        terminal = self.play()
        terminal.press(" /wanted", "wanted")
        terminal.type("\x1b")
        terminal.expect_gone("wanted")

    def test_reports_of_pastes_and_focus_are_off_after_every_exit(self):
        for ending in None, signal.SIGTERM, signal.SIGUSR1:
            terminal = self.play()
            wait_for(lambda: b"\x1b[?2004h\x1b[?1004h" in terminal.output, "the reports")
            if ending:
                terminal.process.send_signal(ending)
            else:
                terminal.type("q")
            terminal.exit_status()
            self.assertTrue(terminal.is_restored())

    def test_focus_reports_are_off_while_suspended(self):
        terminal = self.play()
        terminal.process.send_signal(signal.SIGTSTP)
        wait_for(lambda: b"\x1b[?1004l" in terminal.output, "the reports to end")
        terminal.process.send_signal(signal.SIGCONT)
        wait_for(lambda: terminal.output.count(b"\x1b[?1004h") == 2, "the reports to be asked for again")

    def test_without_the_focus_it_draws_once_a_second_until_that_or_a_key_comes(self):
        def steps(count):
            """How many rows each of the next frames moves on; a second has eight."""
            rows = []

            def note():
                row = int(terminal.expect(r"row (\d\d)")[1])
                if row not in rows[-1:]:
                    rows.append(row)
                return len(rows) > count

            wait_for(note, "the rows to move")
            return [(later - earlier) % 64 for earlier, later in zip(rows, rows[1:])]

        terminal = self.play()
        for waking in "\x1b[I", "+":
            terminal.type("\x1b[O")
            wait_for(lambda: min(steps(2)) >= 7, "a rest")
            terminal.type(waking)
            wait_for(lambda: min(steps(2)) <= 3, "the usual pace")


if __name__ == "__main__":
    harness.main()
