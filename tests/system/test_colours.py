"""The colours that reach a terminal."""

import fcntl
import termios

import harness
from harness import wait_for
from modules import long_mod
from terminal import Terminal

QUERY = b"\x1b]11;?\x1b\\\x1b[c"
ATTRIBUTES = "\x1b[?64;1;2;6;9;15;16;17;18;21;22;28c"


class Colours(harness.Case):
    def play(self, *arguments, **environment):
        self.environment.update(environment)
        terminal = Terminal(self, "--device=none", *arguments, self.write("a.mod", long_mod()))
        terminal.expect(r"(?s)\d:\d\d / \d.*help")
        return terminal

    def cells(self, terminal):
        terminal.text()
        screen = terminal.screen
        return [screen.buffer[line][column] for line in range(screen.lines) for column in range(screen.columns)]

    def test_eight_colours_bring_their_own_background(self):
        cells = self.cells(self.play(TERM="xterm"))
        self.assertEqual([cell for cell in cells if cell.bg == "default"], [])

    def test_a_light_terminal_gets_no_pale_colours(self):
        cells = self.cells(self.play(TERM="xterm", COLORFGBG="0;15"))
        inks = {cell.fg for cell in cells if cell.bg == "default" and cell.data != " "}
        self.assertIn("blue", inks)
        self.assertLessEqual(inks, {"default", "black", "blue", "red", "magenta"})

    def test_the_setting_overrules_the_environment(self):
        cells = self.cells(self.play("--background=dark", TERM="xterm", COLORFGBG="0;15"))
        self.assertIn("cyan", {cell.fg for cell in cells if cell.bg == "default"})

    def test_the_terminals_reply_chooses_the_palette(self):
        terminal = self.play()
        self.assertIn(QUERY, terminal.output)
        for reply, band in ("rgb:ffff/ffff/dddd\x1b\\", "e4e4e4"), ("rgb:1c/1c/1c\a", "303030"):
            terminal.type(f"\x1b]11;{reply}{ATTRIBUTES}")
            wait_for(lambda: band in {cell.bg for cell in self.cells(terminal)}, f"a playing row of {band}")

    def test_a_plain_terminal_is_not_asked(self):
        for name in "linux", "vt100":
            self.assertNotIn(b"\x1b]11", self.play(TERM=name).output)

    def test_a_known_background_is_not_asked_for(self):
        self.assertNotIn(b"\x1b]11", self.play("--background=dark").output)

    def test_a_reply_behind_the_last_key_does_not_reach_the_shell(self):
        terminal = self.play()
        # More than one read takes, so that the reply is still unread when q is obeyed.
        terminal.type("q" + " " * 4096 + f"\x1b]11;rgb:0/0/0\a{ATTRIBUTES}")
        self.assertEqual(terminal.exit_status(), 0)
        modes = terminal.modes()
        modes[3] &= ~termios.ICANON
        termios.tcsetattr(terminal.slave, termios.TCSANOW, modes)
        self.assertEqual(fcntl.ioctl(terminal.slave, termios.FIONREAD, bytes(4)), bytes(4))

    def test_a_style_for_notes_wins_over_the_samples_colour(self):
        terminal = self.play("--config", self.write("config", b"[colours]\nnote = #ff00ff\n"))
        wait_for(lambda: any(cell.fg == "ff00ff" and cell.data == "-" for cell in self.cells(terminal)), lambda: "a note")

    def test_the_linux_console_gets_only_what_its_font_has(self):
        terminal = self.play(TERM="linux", LC_ALL="C.UTF-8")
        terminal.expect("►")
        font = set(bytes(range(256)).decode("cp437") + "♪►◄•▲▼←→↑↓")
        self.assertEqual(set(terminal.text()) - font, set())


if __name__ == "__main__":
    harness.main()
