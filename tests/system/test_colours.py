"""The colours that reach a terminal."""

import harness
from harness import wait_for
from modules import long_mod
from terminal import Terminal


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
