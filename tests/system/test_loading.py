"""Large, slow and unanswering inputs: what is found, in what order, and that nothing waits for it."""

import os
import re
import signal

import harness
from modules import long_mod, short_mod, tar_xz_of, zip_of
from terminal import END, F7, UP, Terminal


class LoadingCase(harness.Case):
    def play(self, *arguments):
        return Terminal(self, "--device=none", *arguments)

    def played(self, *arguments, status=0):
        """The titles in the order that they played, and what went to standard error."""
        output, errors = self.run_program("--device=none", *arguments, status=status)
        return re.findall(r": (\w+) \(", output.decode()), errors

    def hang(self, name):
        """Opening a pipe that nobody writes to waits as a dead disk does."""
        os.mkfifo(self.folder / name)
        return name


class HangingFiles(LoadingCase):
    def songs(self):
        return self.write("a", long_mod("first")), self.hang("stuck"), self.write("b", long_mod("second"))

    def test_the_music_and_the_keys_go_on_and_a_newer_request_wins(self):
        terminal = self.play(*self.songs())
        terminal.expect("^ first")
        terminal.press("n", "opening stuck")
        row = terminal.expect(r"row \d\d")[0]
        terminal.expect(f"(?!{row})row")
        terminal.press("2", "2 R  muted")
        terminal.press("n", "^ second")
        terminal.expect_gone("opening")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)
        self.assertTrue(terminal.is_restored())

    def test_a_wait_can_be_given_up_and_the_file_plays_once_it_answers(self):
        terminal = self.play(*self.songs())
        terminal.expect("^ first")
        terminal.press("n", "opening stuck")
        terminal.type("f")
        terminal.expect_gone("opening")
        terminal.press("n", "opening stuck")
        self.write("stuck", long_mod("late"))
        terminal.expect("^ late")

    def test_every_way_out_works_before_the_first_song(self):
        self.hang("stuck")
        for way, status in [("q", 0), (signal.SIGTERM, -signal.SIGTERM)]:
            terminal = self.play("stuck")
            terminal.expect("opening stuck")
            (terminal.type if isinstance(way, str) else terminal.process.send_signal)(way)
            self.assertEqual(terminal.exit_status(), status)
            self.assertTrue(terminal.is_restored())

    def test_a_first_file_can_be_skipped(self):
        terminal = self.play(*self.songs()[1:])
        terminal.expect("opening stuck …  n skip")
        terminal.press("n", "^ second")

    def test_the_other_files_are_still_examined(self):
        self.hang("stuck")
        terminal = self.play(self.write("a", long_mod("first")), self.write("b", long_mod("second")), "stuck", self.write("c", long_mod("third")))
        terminal.expect("^ first")
        terminal.press(F7, "c +third")

    def test_left_alone_play_passes_over_it(self):
        titles, errors = self.played(self.write("a", short_mod("first")), self.hang("stuck"), self.write("b", short_mod("second")), status=1)
        self.assertEqual((titles, errors), (["first", "second"], "modscope: stuck: it does not answer\n"))


class LongLists(LoadingCase):
    def test_files_that_are_missing_make_one_summary(self):
        self.write("l.m3u", "".join(f"/not/mounted/{number}.mod\n" for number in range(30000)) + self.write("a", short_mod()))
        titles, errors = self.played("l.m3u", status=1)
        self.assertEqual(titles, ["short"])
        self.assertEqual(errors, "modscope: /not/mounted/0.mod: No such file or directory (and 29999 more files)\n")

    def test_each_cause_is_named_and_so_are_a_few_files(self):
        errors = self.played("gone", self.write("text", "hello"), "lost", status=1)[1]
        self.assertRegex(errors, "^modscope: gone: No such.*\nmodscope: lost: No such.*\nmodscope: text: not a module.*\n$")

    def test_other_files_in_a_folder_are_passed_over_without_a_word(self):
        for number in range(2000):
            self.write(f"in/{number}.txt", "hello")
        self.assertEqual(self.played("in", status=1), ([], "modscope: in: no modules in it\n"))
        self.write("in/1500.mod", short_mod())
        self.assertEqual(self.played("in"), (["short"], ""))

    def test_a_shuffle_plays_all_that_is_found_once(self):
        for number in range(6):
            self.write(f"{number % 2}/{number}", short_mod(f"t{number}"))
        self.assertEqual(sorted(self.played("--shuffle", "0", "1")[0]), [f"t{number}" for number in range(6)])

    def test_a_file_that_has_come_back_plays_when_its_turn_does(self):
        terminal = self.play(self.write("a", long_mod("first")), self.write("b", long_mod("second")), "c")
        terminal.expect("^ first")
        terminal.press(F7, "c +No such file")
        self.write("c", long_mod("third"))
        terminal.press("n", "^ second")
        terminal.press("n", "^ third")


@harness.needs("HAVE_LIBARCHIVE")
class LargeArchives(LoadingCase):
    def test_a_zip_of_zips_fills_the_list_and_is_saved_whole(self):
        self.write("all.zip", zip_of({f"{number}.zip": zip_of({"x": long_mod(f"t{number}")}) for number in range(600)}))
        terminal = self.play("all.zip")
        terminal.press("Smine\r", "saved as")
        terminal.expect("(?s)^ t0 .*file 1/600")
        self.assertEqual(self.titles("mine.m3u"), [f"t{number}" for number in range(600)])

    def test_a_solid_archive_plays_in_order_and_can_be_jumped_about(self):
        self.write("short.txz", tar_xz_of({str(number): short_mod(f"t{number}") for number in range(8)}))
        self.assertEqual(self.played("short.txz")[0], [f"t{number}" for number in range(8)])
        self.write("s.txz", tar_xz_of({str(number): long_mod(f"t{number}") for number in range(300)}))
        terminal = self.play("s.txz")
        terminal.expect("file 1/300")
        terminal.press(F7 + END + UP * 5 + "\r", "^ t294 ")
        terminal.press("nnn", "^ t297 ")
        terminal.press("pppp", "^ t293 ")

    def test_members_are_found_in_any_order(self):
        pair = zip_of({"x": short_mod("x"), "y": short_mod("y")})
        self.write("s.txz", tar_xz_of({"a": short_mod("a"), "d/b": short_mod("b"), "pair": pair, "d/c": short_mod("c")}))
        wanted = ["a", "a", "pair/x", "pair/y", "pair/x", "d/b", "d", "d/c", "a", "pair", "d/c"]
        self.write("l.m3u", "".join(f"s.txz/{member}\n" for member in wanted))
        self.assertEqual("".join(self.titles("l.m3u")), "aaxyxbbccaxyc")
        self.assertIn("no such module", self.run_program("--info", "s.txz/a", "s.txz/gone", "s.txz/d/c", status=1)[1])


if __name__ == "__main__":
    harness.main()
