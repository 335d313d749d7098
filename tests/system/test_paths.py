"""Replacing a file, and the paths that are stored: behind links, and from a working folder that is deleted."""

import os
import stat

import harness
from modules import long_mod, short_mod
from terminal import F7, Terminal


class PathCase(harness.Case):
    def save(self, name, outcome, *arguments):
        terminal = Terminal(self, "--device=none", *arguments)
        terminal.expect("^ first")
        terminal.press(F7 + f"S{name}\r", "Replace the existing file")
        terminal.press("\r", outcome)

    def mode(self, name):
        return stat.S_IMODE((self.folder / name).stat().st_mode)


class Replacing(PathCase):
    def setUp(self):
        super().setUp()
        self.write("a.mod", long_mod("first"))
        self.write("short.mod", short_mod())

    def test_the_mode_is_kept(self):
        for name in "x.m3u", "x.wav":
            (self.folder / self.write(name, "old")).chmod(0o600)
        self.save("x", "saved as", "a.mod")
        self.run_program("--force", "-o", "x.wav", "short.mod")
        self.assertEqual((self.mode("x.m3u"), self.mode("x.wav")), (0o600, 0o600))
        self.assertEqual((self.folder / "x.m3u").read_text().splitlines()[-1], "a.mod")

    def test_a_read_only_file_is_refused(self):
        for name in "x.m3u", "x.wav":
            (self.folder / self.write(name, "old")).chmod(0o444)
        self.save("x", "Permission denied", "a.mod")
        self.assertIn("Permission denied", self.run_program("--force", "-o", "x.wav", "short.mod", status=1)[1])
        self.assertEqual([path.read_text() for path in self.folder.glob("x.*")], ["old", "old"])

    def test_a_playlist_behind_a_link_works_in_both_places(self):
        self.write("lists/old.m3u", "old")
        for name in "old", "new":
            (self.folder / f"{name}.m3u").symlink_to(f"lists/{name}.m3u")
            self.save(name, "saved as", "a.mod")
            self.assertTrue((self.folder / f"{name}.m3u").is_symlink())
            for path in f"{name}.m3u", f"lists/{name}.m3u":
                self.assertEqual(self.titles(path), ["first"])

    def test_a_loop_of_links_is_refused(self):
        (self.folder / "x.wav").symlink_to("x.wav")
        self.assertIn("symbolic links", self.run_program("--force", "-o", "x.wav", "short.mod", status=1)[1])


class DeletedWorkingFolder(PathCase):
    def setUp(self):
        super().setUp()
        self.song = self.folder / self.write("music/a.mod", long_mod("first"))
        self.environment["PWD"] = str(self.folder / "gone")

    def enter_and_delete(self):
        gone = self.folder / "gone"
        gone.mkdir()
        os.chdir(gone)
        gone.rmdir()

    def test_the_state_the_favourites_and_a_playlist_get_absolute_paths(self):
        terminal = Terminal(self, "--device=none", "../music/a.mod", preexec_fn=self.enter_and_delete)
        terminal.expect("^ first")
        terminal.press("*", "♥")
        terminal.press(F7 + "S~/music/x\r", "saved as")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)
        state = self.folder / ".local/state/modscope"
        for path in state / "state", *state.glob("list-*"), self.folder / ".local/share/modscope/favourites.m3u":
            self.assertIn(str(self.song), path.read_text())
        self.assertEqual((self.folder / "music/x.m3u").read_text().splitlines()[-1], "a.mod")

    @harness.needs("HAVE_SQLITE3")
    def test_a_folder_is_indexed_and_forgotten(self):
        self.run_program("--index", "../music", preexec_fn=self.enter_and_delete)
        self.assertEqual(self.run_program("--paths", "--find", "first")[0].decode(), f"{self.song}\n")
        self.run_program("--forget", "../music", preexec_fn=self.enter_and_delete)
        self.run_program("--paths", "--find", "first", status=1)


if __name__ == "__main__":
    harness.main()
