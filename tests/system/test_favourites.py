"""Favourites: the key, the mark, the option, and that their playlist never loses anything."""

import resource

import harness
from modules import lha_of, long_mod, zip_of
from terminal import DOWN, F7, Terminal

PATH = ".local/share/modscope/favourites.m3u"


class Favourites(harness.Case):
    def setUp(self):
        super().setUp()
        self.file = self.folder / PATH
        self.write("a.mod", long_mod("first"))
        self.write("b.mod", long_mod("second"))

    def play(self, *arguments, **options):
        terminal = Terminal(self, "--device=none", *arguments, **options)
        terminal.expect(r"\d:\d\d / ")
        return terminal

    def test_the_key_marks_and_unmarks_the_playing_song(self):
        terminal = self.play("a.mod")
        terminal.press("*", "^ first.*♥")
        self.assertEqual(self.titles("--favourites", "b.mod"), ["second", "first"])
        terminal.press("*", "no longer a favourite: a.mod")
        terminal.expect_gone("♥")
        self.assertEqual(self.file.read_text(), "#EXTM3U\n")
        self.run_program("--favourites", "--info", status=1)

    def test_in_a_list_it_takes_the_row_and_outlasts_a_quick_exit(self):
        terminal = self.play("a.mod", "b.mod")
        terminal.press(F7, "b.mod +.*second")
        terminal.type(DOWN + "*q")
        self.assertEqual(terminal.exit_status(), 0)
        self.play("a.mod", "b.mod").press(F7, "♥ b.mod")

    def test_a_key_plays_them(self):
        terminal = self.play("a.mod", "b.mod")
        terminal.press("V", "no favourites yet")
        terminal.press("*", "♥")
        terminal.press("n", "^ second")
        terminal.press("V", "^ first")

    def test_having_none_is_an_error(self):
        self.assertIn("no favourites yet", self.run_program("--favourites", status=1)[1])

    def test_odd_names_and_members_are_found_again(self):
        self.write("x.zip", zip_of({"one.mod": long_mod("one"), "two.mod": long_mod("two")}))
        paths = [self.write("new\nline.mod", long_mod("odd"))] + ["x.zip/two.mod"] * harness.has("HAVE_LIBARCHIVE")
        for path in paths:
            self.play(path).press("*", "♥")
        self.assertEqual(self.titles("--favourites"), ["odd", "two"][: len(paths)])

    def test_every_other_line_is_kept_and_so_is_a_link(self):
        kept = b"# mine \xe9\r\n\r\n#EXTINF:1,away\r\n/unmounted/x.mod\r\n"
        self.write("real.m3u", kept + b"#EXTINF:1,a\r\n../../../a.mod\r\n# last")
        self.file.parent.mkdir(parents=True)
        self.file.symlink_to(self.folder / "real.m3u")
        terminal = self.play("a.mod")
        terminal.expect("♥")
        terminal.press("*", "no longer")
        terminal.press("*", "added")
        self.assertTrue(self.file.is_symlink())
        self.assertRegex(self.file.read_bytes(), b"^" + kept + b"# last\n#MODSCOPE.*\n#EXTINF:\\d+,first\n/.*/a.mod\n$")

    def test_what_is_not_understood_is_left_alone(self):
        for content in ["/x.mod\n".encode("utf-16"), b"[playlist]\nFile1=x.mod\n", b"\0\1\2"]:
            self.write(PATH, content)
            self.play("a.mod").press("*", "left as it is")
            self.assertEqual(self.file.read_bytes(), content)

    def test_a_link_to_a_missing_disk_stays(self):
        self.file.parent.mkdir(parents=True)
        self.file.symlink_to(self.folder / "unmounted/list.m3u")
        terminal = self.play("a.mod")
        terminal.type("*q")
        self.assertEqual(terminal.exit_status(), 1)
        self.assertTrue(self.file.is_symlink())

    def test_a_full_disk_loses_nothing(self):
        content = "# a long comment\n" * 500
        self.write(PATH, content)
        terminal = self.play("a.mod", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        terminal.press("*", "favourites.m3u: File too large")
        self.assertEqual(self.file.read_text(), content)
        self.assertEqual(list(self.file.parent.iterdir()), [self.file])

    def test_a_home_that_takes_no_files_is_said_so(self):
        self.write(".local/share", "")
        self.play("a.mod").press("*", "favourites.m3u: Not a directory")

    def test_two_instances_lose_nothing(self):
        lists = [[self.write(f"{side}{n}.mod", long_mod(f"{side}{n}")) for n in range(12)] for side in "xy"]
        terminals = [self.play(*paths) for paths in lists]
        for terminal in terminals:
            terminal.press(F7, "11.mod")
        for terminal in terminals:
            terminal.type(("*" + DOWN) * 12)
        harness.wait_for(lambda: self.file.exists() and self.file.read_text().count(".mod") == 24, "all of them")
        self.assertEqual(len(set(self.titles("--favourites"))), 24)

    def test_a_kill_while_writing_leaves_it_whole(self):
        content = "/unmounted/song.mod\n" * 20000
        self.write(PATH, content)
        terminal = self.play("a.mod")
        terminal.press("*" * 201, "added|no longer")
        terminal.process.kill()
        terminal.process.wait(harness.PATIENCE)
        self.assertRegex(self.file.read_text().removeprefix(content), r"\A(#MODSCOPE.*\n#EXTINF.*\n.*a.mod\n)?\Z")
        self.assertTrue(self.file.read_text().startswith(content))

    def move(self, name, new_name, pack=bytes):
        self.write(new_name, pack((self.folder / name).read_bytes()))
        (self.folder / name).unlink()

    def test_a_link_does_not_double_a_song(self):
        (self.folder / "link.mod").symlink_to("a.mod")
        self.play("link.mod").press("*", "♥")
        terminal = self.play("a.mod")
        terminal.expect("♥")
        terminal.press("*", "no longer")
        self.assertEqual(self.file.read_text(), "#EXTM3U\n")

    def test_an_entry_that_plays_is_marked_and_can_be_dropped(self):
        (self.folder / "link.mod").symlink_to("a.mod")
        for entry in [f"{self.folder}/A.MOD", f"file://{self.folder}/%61.mod", "..\\..\\..\\link.mod", "~/a.mod"]:
            self.write(PATH, f"\ufeff{entry}\r\n{self.folder}/link.mod\n".encode())
            terminal = self.play("a.mod")
            terminal.expect("♥")
            harness.wait_for(lambda: self.file.read_text().count("#MODSCOPE") == 2, "the contents")
            self.assertEqual(self.titles("--favourites"), ["first"])
            terminal.press("*", "no longer")
            self.assertEqual(self.file.read_text(), "\ufeff")

    def test_the_comment_does_not_pass_to_another_song(self):
        self.play("a.mod").press("*", "added")
        self.file.write_text(self.file.read_text().replace("/a.mod", "/b.mod"))
        terminal = self.play("b.mod", "a.mod")
        terminal.expect("^ second.*♥")
        terminal.press("n", "^ first · ")

    @harness.needs("HAVE_SQLITE3")
    def test_they_follow_a_song_into_an_archive(self):
        self.play("a.mod").press("*", "added")
        self.move("a.mod", "mods/x.lha", lambda data: lha_of("tune.mod", data))
        self.run_program("--index", "mods")
        self.assertEqual(self.titles("--favourites"), ["first"])
        terminal = self.play("b.mod", "mods")
        terminal.press(F7, "♥ x.lha")
        terminal.press("V", "^ first.*♥.* mods/x.lha/")

    @harness.needs("HAVE_SQLITE3")
    def test_a_plain_entry_gains_its_contents_before_the_index_forgets_its_path(self):
        self.move("a.mod", "mods/old.mod")
        self.run_program("--index", "mods")
        self.write(PATH, f"{self.folder}/mods/old.mod\n")
        self.move("mods/old.mod", "mods/new.mod")
        self.run_program("--index")
        self.assertEqual(self.titles("--favourites"), ["first"])

    @harness.needs("HAVE_SQLITE3")
    def test_the_stored_contents_open(self):
        self.write(PATH, (harness.SOURCE / "tests/stored/favourites-1.2.m3u").read_bytes())
        self.move("a.mod", "mods/moved.mod")
        self.run_program("--index", "mods")
        self.assertEqual(self.titles("--favourites"), ["first", "second"])

    def test_the_stored_file_opens(self):
        self.write(PATH, (harness.SOURCE / "tests/stored/favourites-1.m3u").read_bytes())
        self.assertEqual(self.titles("--favourites"), ["first", "second"])


if __name__ == "__main__":
    harness.main()
