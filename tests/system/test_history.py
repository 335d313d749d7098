"""The history: what enters it and what counts as a play, --history, and that its file never loses anything."""

import resource

import harness
from modules import long_mod, short_mod
from terminal import Terminal

PATH = ".local/state/modscope/history"
HEADING = "modscope-history 1\n"


def line(number, path="/gone.mod", plays=0):
    return f"{number:016x}\t{number}\t{plays}\t1000\t4\tM.K.\ttitle\t{path}\n"


class History(harness.Case):
    def setUp(self):
        super().setUp()
        self.file = self.folder / PATH
        self.write("a.mod", long_mod("first"))
        self.write("b.mod", long_mod("second"))

    def play(self, *arguments, **options):
        return Terminal(self, "--device=none", *arguments, **options)

    def quit(self, terminal):
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)

    def plays(self):
        rows = [row.split("\t") for row in self.file.read_text().split("\n")[1:-1]] if self.file.exists() else []
        return {row[6]: int(row[2]) for row in rows if len(row) == 8}

    def await_entry(self, title):
        harness.wait_for(lambda: title in self.plays(), f"{title} in the history")

    def hear(self, path, title):
        terminal = self.play(path)
        self.await_entry(title)
        self.quit(terminal)

    def test_songs_come_newest_first_and_once_each(self):
        self.write("new\n\t100%.mod", long_mod("odd"))
        terminal = self.play("a.mod", "new\n\t100%.mod", "b.mod")
        self.await_entry("first")
        terminal.type("n")
        self.await_entry("odd")
        terminal.type("p")
        harness.wait_for(lambda: self.file.read_text().count("\tfirst\t") == 2, "the first song again")
        self.quit(terminal)
        self.assertEqual(self.titles("--history"), ["first", "odd"])

    def test_half_a_song_is_a_play_but_not_if_it_was_skipped(self):
        self.write("short.mod", short_mod())
        terminal = self.play("--repeat=song", "short.mod")
        harness.wait_for(lambda: self.plays() == {"short": 1}, "a play")
        self.quit(terminal)
        terminal = self.play("--repeat=song", "short.mod", "a.mod")
        harness.wait_for(lambda: self.plays() == {"short": 2}, "another play")
        terminal.press("n", "^ first")
        terminal.press("g4m\r", r"4:0[1-9] / ")
        self.quit(terminal)
        self.assertEqual(self.plays(), {"short": 2, "first": 0})

    def test_it_need_not_be_kept_and_having_none_is_an_error(self):
        terminal = self.play("--remember=no", "a.mod")
        terminal.expect("0:0[1-9] / ")
        self.quit(terminal)
        self.assertIn("no song in the history", self.run_program("--history", status=1)[1])
        self.run_program("--history", "--index", status=2)

    @harness.needs("HAVE_SQLITE3")
    def test_it_follows_a_song_and_passes_over_one_that_is_gone(self):
        self.hear("a.mod", "first")
        self.hear("b.mod", "second")
        self.write("mods/moved.mod", (self.folder / "a.mod").read_bytes())
        (self.folder / "a.mod").unlink()
        (self.folder / "b.mod").unlink()
        self.run_program("--index", "mods")
        self.assertEqual(self.titles("--history"), ["first"])

    def test_the_oldest_songs_and_outdated_lines_are_dropped(self):
        self.write(PATH, HEADING + "".join(line(number) for number in range(1, 130001)))
        self.file.chmod(0o600)
        self.hear("a.mod", "first")
        lines = self.file.read_text().splitlines(True)
        self.assertEqual((len(lines), lines[1]), (100002, line(30001)))
        self.assertEqual(self.file.stat().st_mode & 0o777, 0o600)

    def test_what_is_not_understood_is_left_alone(self):
        for content in ["modscope-history 2\n", "\0\1"]:
            self.write(PATH, content)
            terminal = self.play("a.mod")
            terminal.expect("the history: .*left as it is")
            self.quit(terminal)
            self.assertEqual(self.file.read_text(), content)
            self.assertIn("modscope/history", self.run_program("--history", status=1)[1])

    def test_a_disk_that_fills_up_within_a_line_loses_nothing(self):
        content = HEADING + "".join(line(number) for number in range(1, 99)) + line(99, self.folder / "b.mod")
        self.write(PATH, content)
        size = len(content) + 60
        terminal = self.play("a.mod", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
        terminal.expect("the history: File too large")
        self.quit(terminal)
        self.assertEqual(self.titles("--history"), ["second"])
        self.hear("a.mod", "first")
        self.assertRegex(self.file.read_text().removeprefix(content), r"\A([^\t\n]+\t){7}[^\t\n]+/a\.mod\n\Z")

    def test_a_kill_loses_nothing(self):
        content = HEADING + "".join(line(number) for number in range(1, 50000))
        self.write(PATH, content + "torn")
        terminal = self.play("a.mod")
        terminal.expect("^ first")
        terminal.process.kill()
        terminal.process.wait(harness.PATIENCE)
        self.hear("b.mod", "second")
        self.assertTrue(self.file.read_text().startswith(content))

    def test_two_instances_lose_nothing(self):
        terminals = [
            self.play(*[self.write(f"{side}{n}.mod", long_mod(f"{side}{n}")) for n in range(6)]) for side in "xy"
        ]
        for n in range(6):
            self.await_entry(f"x{n}")
            self.await_entry(f"y{n}")
            for terminal in terminals:
                terminal.type("n")
        self.assertEqual(len(self.titles("--history")), 12)

    def test_the_stored_file_opens(self):
        self.write("100%.mod", long_mod("third"))
        self.write(PATH, (harness.SOURCE / "tests/stored/history-1").read_bytes())
        self.assertEqual(self.titles("--history"), ["first", "third"])


if __name__ == "__main__":
    harness.main()
