"""The state that play on the screen stores, and resuming from it."""

import re
import resource

import harness
from modules import cell, long_mod, mod, short_mod
from terminal import F7, Terminal

FOLDER = ".local/state/modscope"


class Resuming(harness.Case):
    def setUp(self):
        super().setUp()
        self.file = self.folder / FOLDER / "state"
        self.write("a.mod", long_mod("first"))
        self.write("b.mod", long_mod("second"))

    def play(self, *arguments, **options):
        return Terminal(self, "--device=none", *arguments, **options)

    def quit(self, terminal):
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)

    def await_state(self, pattern):
        harness.wait_for(lambda: self.file.exists() and re.search(pattern, self.file.read_text()), pattern)

    def lists(self):
        return {(path.name, path.stat().st_ino) for path in self.file.parent.glob("list-*")}

    def pause_in_second(self):
        terminal = self.play("--volume=60", "a.mod", "b.mod")
        terminal.expect("^ first")
        terminal.press("n", "^ second")
        terminal.press(" ", "PAUSED")
        terminal.press("g2m3\r", r"2:0\d / ")
        return terminal

    def played(self, *arguments):
        return re.findall(r": (\w+) \(", self.run_program("--device=none", "--duration=0.02", *arguments)[0].decode())

    def test_a_pause_survives_a_kill(self):
        terminal = self.pause_in_second()
        self.await_state(r"milliseconds 12\d{4}")
        terminal.process.kill()
        self.play("--resume", size=(130, 30)).expect(r"^ second.* 2:0\d / .*vol 60%.*\n.*file 2/2")

    def test_the_browser_offers_it_and_a_mere_look_keeps_it(self):
        self.quit(self.pause_in_second())
        before = self.file.read_bytes()
        terminal = self.play()
        terminal.expect(r"R resumes second at 2:0\d")
        self.quit(terminal)
        self.assertEqual(self.file.read_bytes(), before)
        self.play("--volume=80").press("R", r"^ second.* 2:0\d / .*vol 80%")

    def test_it_can_be_had_back_after_another_song_was_stored(self):
        self.quit(self.pause_in_second())
        terminal = self.play("a.mod")
        self.await_state("title first")
        terminal.press("R", r"^ second.* 2:0\d / ")

    def test_the_subsong_and_the_folder_come_back(self):
        cells = {(0, 0, 0): cell(428, 1, 0xF1F), (0, 63, 0): cell(effect=0xB00), (1, 0, 0): cell(214, 1, 0xF1F)}
        self.write("deep/two.mod", mod("twofold", cells, positions=(0, 1)))
        terminal = self.play("--subsong=2", "deep/two.mod")
        terminal.press("b", "/deep ")
        self.quit(terminal)
        self.await_state("folder .*/deep\n")
        terminal = self.play("--resume")
        terminal.expect("subsong 2/2")
        terminal.press("b", "/deep ")

    def test_a_shuffle_keeps_its_order(self):
        for number in range(8):
            self.write(f"many/{number}.mod", long_mod(f"song{number}"))
        terminal = self.play("--shuffle", "many")
        order = [terminal.expect(r"^ (song\d)")[1]]
        for _ in range(7):
            terminal.type("n")
            order.append(terminal.expect(rf"^ (?!{order[-1]})(song\d)")[1])
        for title in reversed(order[1:-1]):
            terminal.press("p", f"^ {title}")
        self.quit(terminal)
        self.assertEqual(self.played("--resume"), order[1:])

    def test_a_filter_still_decides_what_plays(self):
        terminal = self.play("a.mod", "b.mod", self.write("c.mod", long_mod("firstborn")))
        terminal.press(F7, r"b.mod .*second.*\n.*firstborn")
        terminal.type("/first")
        terminal.expect_gone("second")
        terminal.process.terminate()
        terminal.process.wait(harness.PATIENCE)
        self.assertEqual(self.played("--resume"), ["first", "firstborn"])

    def test_a_list_that_ended_begins_again(self):
        terminal = self.play("--duration=0.1", self.write("x.mod", short_mod("one")), self.write("y.mod", short_mod("two")))
        self.assertEqual(terminal.exit_status(), 0)
        self.assertEqual(self.played("--resume"), ["one", "two"])

    def test_after_a_missing_song_the_next_plays_from_its_start(self):
        terminal = self.play("--start=20", "a.mod", "b.mod")
        terminal.expect(r"^ first.* 2:\d\d / ")
        self.quit(terminal)
        (self.folder / "a.mod").unlink()
        self.play("--resume").expect(r"^ second.* 0:0\d / ")

    def test_the_list_is_written_once(self):
        terminal = self.pause_in_second()
        self.await_state("title second")

        def change_of_song_keeps_the_list():
            before = self.lists()
            terminal.press("pp", "^ first")
            self.await_state("title first")
            terminal.press("n", "^ second")
            self.await_state("title second")
            return self.lists() == before

        # It is written once more when its files have been examined, which can take a while.
        harness.wait_for(change_of_song_keeps_the_list, "the list to stay")

    def test_only_the_screen_stores_and_only_if_it_may(self):
        self.played("a.mod")
        self.write("config", "[playback]\nremember = no\n")
        for option in ["--remember=no", "--config=config"]:
            terminal = self.play(option, "a.mod")
            terminal.expect("^ first")
            self.quit(terminal)
        self.assertFalse(self.file.parent.exists())
        self.assertIn("nothing to resume", self.run_program("--device=none", "--resume", status=1)[1])
        self.play("--resume").expect("nothing to resume")
        self.run_program("--resume", "a.mod", status=2)

    def test_damaged_and_newer_states_are_said_so_and_replaced(self):
        self.quit(self.pause_in_second())
        sound = self.file.read_text()
        for text, cause in [(sound[:60], "damaged"), ("", "damaged"), (sound.replace("entry ", "entry -"), "damaged"),
                            (sound.replace("list-", "list-0"), "damaged"), (sound.replace("state 1", "state 2"), "newer")]:
            self.file.write_text(text)
            self.assertIn(cause, self.run_program("--device=none", "--resume", status=1)[1])
        terminal = self.play("--resume")
        terminal.expect("newer version")
        terminal.expect("a.mod")
        terminal.press("\r", "^ first")
        self.await_state("state 1\n.*a.mod")

    def test_a_full_disk_keeps_the_state_before(self):
        self.quit(self.pause_in_second())
        terminal = self.play("a.mod", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        terminal.expect("cannot be stored: File too large")
        self.quit(terminal)
        self.play().expect("resumes second")

    def test_a_home_that_takes_no_files_does_not_stop_play(self):
        self.write(".local", "")
        terminal = self.play("a.mod")
        terminal.expect("cannot be stored")
        self.quit(terminal)

    def test_of_two_instances_the_last_is_resumed_with_its_own_list(self):
        one = self.play("a.mod", "b.mod")
        self.await_state("title first")
        other = self.play(self.write("c.mod", long_mod("third")))
        other.expect("^ third")
        self.quit(other)
        self.quit(one)
        self.assertEqual(self.played("--resume"), ["first", "second"])
        self.assertEqual(len(self.lists()), 1)

    def test_what_a_kill_while_writing_leaves_is_harmless_and_swept(self):
        self.quit(self.pause_in_second())
        self.write(f"{FOLDER}/.modscope-1-1.part", "modscope-st")
        self.write(f"{FOLDER}/list-2147483647-1", "modscope-state 1\nend\n")
        terminal = self.play("--resume")
        terminal.expect("^ second")
        self.quit(terminal)
        self.assertEqual(len({path.name for path in self.file.parent.iterdir()} - {"history"}), 2)

    def test_a_folder_that_was_still_being_listed_is_listed_to_its_end(self):
        self.quit(self.pause_in_second())
        self.write("c.mod", long_mod("third"))
        path = next(self.file.parent.glob("list-*"))
        path.write_text(path.read_text().removesuffix("end\n") + f"u 0 {self.folder}\nend\n")
        self.assertEqual(self.played("--resume"), ["second", "third"])

    def test_the_stored_state_opens(self):
        self.write("100%.mod", long_mod("third"))
        for path in (harness.SOURCE / "tests/stored/state-1").iterdir():
            self.write(f"{FOLDER}/{path.name}", path.read_bytes())
        terminal = self.play("--resume")
        terminal.expect(r"^ second.* 1:2\d / .*vol 70%")
        terminal.press("n", "^ third")
        terminal.press("n", "^ first")

    def move_and_index(self, *names):
        for name in names:
            self.write(f"mods/new-{name}", (self.folder / name).read_bytes())
            (self.folder / name).unlink()
        self.run_program("--index", "mods")

    @harness.needs("HAVE_SQLITE3")
    def test_the_song_and_its_list_are_followed_to_their_new_place(self):
        self.quit(self.pause_in_second())
        self.move_and_index("a.mod", "b.mod")
        terminal = self.play("--resume", size=(130, 30))
        terminal.expect(r"^ second.* 2:0\d / ")
        terminal.press(F7, r"new-a\.mod +.*first.*\n.*new-b\.mod")

    @harness.needs("HAVE_SQLITE3")
    def test_another_copy_plays_for_a_file_that_has_gone_meanwhile(self):
        terminal = self.pause_in_second()
        self.move_and_index("a.mod")
        terminal.press("g0\rp", "^ first.* mods/")

    @harness.needs("HAVE_SQLITE3")
    def test_the_stored_contents_open(self):
        for path in (harness.SOURCE / "tests/stored/state-1.2-contents").iterdir():
            self.write(f"{FOLDER}/{path.name}", path.read_bytes())
        self.move_and_index("a.mod", "b.mod")
        self.assertEqual(self.played("--resume"), ["first", "second"])

    def test_the_stored_queue_and_repeat_mode_open(self):
        for path in (harness.SOURCE / "tests/stored/state-1.2").iterdir():
            self.write(f"{FOLDER}/{path.name}", path.read_bytes())
        terminal = self.play("--resume", size=(130, 30))
        terminal.expect("repeat list")
        terminal.press(F7, r"▶ b\.mod.*\n.*\+ a\.mod")

    def test_the_queue_comes_back_and_the_repeat_mode_unless_one_is_given(self):
        self.write("c.mod", long_mod("third"))
        terminal = self.play("--repeat=song", "a.mod", "b.mod", "c.mod")
        terminal.press(F7, "third")
        terminal.press("jjE", r"\+ c\.mod")
        self.quit(terminal)
        terminal = self.play("--resume", "--remember=no", size=(130, 30))
        terminal.expect("repeat song")
        terminal.press(F7, r"▶ a\.mod.*\n.*\+ c\.mod.*\n +b\.mod")
        self.play("--resume", "--repeat=list", size=(130, 30)).expect("^ first(.|\n)*repeat list")

    def test_resuming_is_undone(self):
        self.quit(self.pause_in_second())
        terminal = self.play("a.mod")
        terminal.expect("^ first")
        terminal.press("g1m3\r", r"1:0\d / ")
        terminal.press("R", r"(?s)^ second.*Z undoes that")
        terminal.press("Z", r"^ first.* 1:0\d / ")


if __name__ == "__main__":
    harness.main()
