"""The Collection view: making the index, searching as one types, and what can be done with the results."""

import json
import random

import harness
from modules import long_mod, mod, zip_of
from terminal import DOWN, END, F5, F7, F9, LEFT, RIGHT, Terminal

BASS, DRUM = (random.Random(seed).randbytes(600) for seed in (1, 2))
DATABASE = ".local/share/modscope/collection.db"


class FinderCase(harness.Case):
    def open(self, *arguments, size=(140, 30)):
        return Terminal(self, "--device=none", "--view=collection", *arguments, size=size)

    def write_songs(self):
        self.write("songs/Anna/first.mod", long_mod("Morning", samples=[("by Jéster", BASS)]))
        self.write("songs/Bert/second.mod", long_mod("Noon", samples=[("drum", DRUM), ("stolen bass", BASS)]))
        for name in ("third", "third again"):
            self.write(f"songs/Cleo/{name}.mod", long_mod("Night", samples=[("drum", DRUM)]))

    def saved(self, name):
        return [line for line in (self.folder / name).read_text().splitlines() if not line.startswith("#")]


@harness.needs("HAVE_SQLITE3")
class Searching(FinderCase):
    def setUp(self):
        super().setUp()
        self.write_songs()
        self.run_program("--index", "songs")

    def test_each_key_narrows_the_results_which_say_what_matched(self):
        terminal = self.open()
        terminal.expect(r"(?s) 1/3 .*third.* Night +Cleo/ .*×2")
        terminal.press("Fjest", r"(?s) 1/1 .*first\.mod +Morning +by Jéster +Anna/ +M\.K\. +4 +5:07")
        terminal.press("x", "Nothing in the collection matches")
        terminal.press("\x1b", " 1/3 ")

    def test_a_narrow_screen_shows_the_match_in_place_of_the_title(self):
        self.open(size=(80, 24)).press("Fstolen", r"second\.mod +stolen bass +Bert/")

    def test_enter_waits_for_the_results_of_what_was_typed(self):
        terminal = Terminal(self, "--device=none", self.write("a.mod", long_mod()))
        terminal.press("Fnoon\r", r"(?s)^ Noon.*▶ second")
        terminal.press(F7, r"(?s)a\.mod.*second\.mod")

    def test_play_goes_on_through_the_results(self):
        terminal = self.open()
        terminal.press("Fdrum\r", "▶ (second|third)")
        terminal.press("n", "(?s)file 2/2")

    def test_a_playlist_of_ones_own_is_told_how_to_get_all_results(self):
        terminal = self.open(self.write("a.mod", long_mod()))
        terminal.press("Fdrum\r", "only this song joins your playlist; W adds all results")
        terminal.press("W", "added to the playlist: 2 songs")

    def test_a_mistyped_filter_is_pointed_out(self):
        terminal = self.open(size=(80, 24))
        terminal.press("Ftime:3m-5m", '"time:3m-5m" is not a filter; these are: format: channels:')

    def test_a_wrong_folder_can_be_corrected(self):
        terminal = self.open()
        terminal.press("Isongsx\r", "Folder to add: songsx +No such file")
        terminal.press("\x7f\r", "the collection holds")

    def test_a_sample_that_no_other_song_has_is_said_to_be_so(self):
        self.write("songs/lone.mod", long_mod(samples=[("own", random.Random(3).randbytes(600))]))
        self.run_program("--index", "songs")
        terminal = Terminal(self, "--device=none", "songs/lone.mod", size=(100, 24))
        terminal.press(F5, "P piano")
        terminal.press("O", "no other song has it")

    def test_the_tabs_keep_their_titles_beside_a_notice(self):
        self.open(size=(80, 24)).expect("Pattern Channels .*Collection .*no sound")

    def test_a_filter_does_not_hold_back_what_plays_next(self):
        terminal = self.open(self.write("a.mod", long_mod()), self.write("b.mod", long_mod()))
        terminal.press("Fnight", " 1/1 ")
        terminal.press(DOWN + "E", "plays next")
        terminal.press(F7 + "/b.mod", "Down only keeps the filter")
        terminal.press(DOWN + "n", "^ Night")

    def test_one_result_is_queued(self):
        terminal = self.open()
        terminal.press("Fnight", " 1/1 ")
        terminal.press(DOWN + "e", "^ Night")

    def test_a_result_plays_next(self):
        terminal = self.open(self.write("a.mod", long_mod()), self.write("b.mod", long_mod()))
        terminal.press("Fnight", " 1/1 ")
        terminal.press(DOWN + "E", "plays next")
        terminal.press("n", "^ Night")

    def test_a_result_is_made_a_favourite(self):
        terminal = self.open()
        terminal.press("Fnoon", " 1/1 ")
        terminal.press(DOWN + "*", "♥ second")
        self.assertEqual(self.titles("--favourites"), ["Noon"])

    def test_a_sample_leads_to_the_other_songs_that_use_it(self):
        terminal = Terminal(self, "--device=none", "songs/Anna/first.mod", size=(140, 30))
        terminal.press(F5, "01 by Jéster")
        terminal.press("O", r"(?s)Songs with the sample 01 by Jéster.* 1/2 .*second\.mod +Noon +stolen bass")
        terminal.press("\x1b", "auditions at")
        terminal.press(DOWN + "O", "this sample is empty")

    def test_an_update_finds_new_songs(self):
        terminal = self.open()
        terminal.expect(" 1/3 ")
        self.write("songs/Dora/fourth.mod", long_mod("Dawn"))
        terminal.press("U", r" 1/4 (?s:.*)Dawn")

    @harness.needs("HAVE_LIBARCHIVE")
    def test_a_song_that_is_zipped_by_itself_shows_its_author(self):
        self.write("songs/Emil/fifth.zip", zip_of({"fifth.mod": long_mod("Dusk")}))
        self.run_program("--index")
        self.open().press("Fdusk\r", r"▶ fifth\.mod +Dusk +Emil/")

    def test_a_damaged_collection_is_named_and_can_be_made_anew(self):
        self.write(DATABASE, b"not a database" * 500)
        terminal = self.open(size=(200, 30))
        terminal.expect(r"collection\.db: .*damaged")
        terminal.press("\r", "Folder to add:")
        terminal.press("songs\r", " 1/3 ")


@harness.needs("HAVE_SQLITE3")
class Browsing(FinderCase):
    def setUp(self):
        super().setUp()
        self.write_songs()
        self.write("songs/Cleo/old/tune.zip", zip_of({"tune.mod": long_mod("Dusk")}))
        self.write("backup/first.mod", (self.folder / "songs/Anna/first.mod").read_bytes())
        self.run_program("--index", "backup", "songs")

    def find(self, *arguments):
        return [line[len(str(self.folder)) + 1:] for line in self.run_program("--paths", *arguments)[0].decode().splitlines()]

    def test_the_pane_counts_each_song_once_under_every_folder_that_holds_it(self):
        terminal = self.open()
        terminal.expect(r"(?s)All +4 .*Duplicates +2 .*backup +1 .*songs +4 .*Anna +1 .*Bert +1 .*▸ Cleo +2 ")
        terminal.press("\x7f" + DOWN * 6, r"(?s) Anna · 1 song · 5:07 .*first\.mod +Morning +Anna/")
        terminal.press(END + RIGHT + DOWN, r"(?s) old · 1 song .*▾ Cleo")
        terminal.press(LEFT + LEFT, r"(?s) Cleo · 2 songs .*▸ Cleo")
        terminal.press("\r/morning", "Nothing here matches")
        terminal.press("\x1b", "Cleo · 2 songs")
        terminal.press("F", r"All · 1 song")

    def test_a_narrow_screen_has_the_pane_as_a_level_above_the_songs(self):
        terminal = self.open(size=(80, 24))
        terminal.expect(" 1/4 ")
        terminal.press(DOWN, "Backspace folders")
        terminal.press("\x7f" + DOWN * 3, "Recently played")
        terminal.press("\r", r"(?s)Duplicates · 2 songs .*Also at .*/first\.mod")

    def test_the_result_is_a_copy_that_opens_and_one_that_is_away_is_marked(self):
        self.assertEqual(self.find("--find", "morning"), ["backup/first.mod"])
        self.assertEqual(self.find("--find", "anna"), ["songs/Anna/first.mod"])
        (self.folder / "songs").rename(self.folder / "unplugged")
        self.assertEqual(self.find("--find", "anna"), ["backup/first.mod"])
        terminal = self.open()
        terminal.expect(r"(?s)second\.mod[^\n]*away.* songs +away")
        terminal.press("Fanna", r"(?s) 1/1 .*first\.mod +Morning +backup/")
        terminal.press("\r", "^ Morning · backup/")

    def test_a_slip_shows_the_nearest_spelling_which_a_script_is_only_told_of(self):
        self.open().press("Fmornnig", r'(?s)Nothing matches "mornnig". These match "morning".*first\.mod')
        said, complaint = self.run_program("--paths", "--find", "mornnig", status=1)
        self.assertEqual(said, b"")
        self.assertIn('try "morning"', complaint)

    def test_duplicates_are_printed_in_groups(self):
        groups = [json.loads(line)["paths"] for line in self.run_program("--json", "--duplicates")[0].splitlines()]
        self.assertEqual([sorted(path.split("/")[-2] for path in group) for group in groups], [["Anna", "backup"], ["Cleo"] * 2])
        self.assertEqual(self.run_program("--duplicates", "--find", "night")[0].decode().count("third"), 2)

    def test_a_link_or_a_file_that_is_gone_is_no_spare_copy(self):
        (self.folder / "songs/best").symlink_to("Bert")
        self.run_program("--index")
        (self.folder / "backup/first.mod").unlink()
        self.assertEqual({line.split("/")[-2] for line in self.run_program("--duplicates")[0].decode().split("\n") if line}, {"Cleo"})
        self.assertEqual(self.find("--find", "noon copies:1"), ["songs/Bert/second.mod"])
        self.assertEqual(self.find("--find", "best"), ["songs/best/second.mod"])

    def test_a_favourite_that_is_dropped_by_a_slip_keeps_its_row(self):
        terminal = self.open(size=(80, 24))
        terminal.expect(" 1/4 ")
        terminal.press("*", "added to the favourites")
        terminal.press("\x7f" + DOWN + "\r", "Favourites · 1 song")
        terminal.press("*", "no longer a favourite: first")
        terminal.press("*", "added to the favourites: first")

    def test_every_result_is_sorted_and_plays_in_that_order(self):
        self.assertEqual(self.find("--sort=-title", "--find", "copies:1"), ["songs/Bert/second.mod", "songs/Cleo/old/tune.zip/tune.mod"])
        terminal = self.open()
        terminal.expect(" 1/4 ")
        terminal.press(":sort title\r", "(?s)Dusk.*Morning.*Night.*Noon")
        terminal.press("\r", "^ Dusk")
        terminal.press("n", "^ Morning")


@harness.needs("HAVE_SQLITE3")
class ManyResults(FinderCase):
    COUNT = 1200

    def setUp(self):
        super().setUp()
        for number in range(self.COUNT):
            self.write(f"songs/{number}.mod", mod(f"tune {number}", positions=[0] * 10))
        self.run_program("--index", "songs")
        self.terminal = self.open()
        self.terminal.expect(f" 1/{self.COUNT} ")

    def test_the_end_is_the_last_of_all(self):
        self.terminal.press(END, f" {self.COUNT}/{self.COUNT} ")

    def test_all_of_them_play(self):
        self.terminal.press(END + "\r", f"(?s)^ tune {self.COUNT - 1} .*file {self.COUNT}/{self.COUNT} ")

    def test_all_of_them_are_queued(self):
        self.terminal.press("W", f"file 1/{self.COUNT}")

    def test_all_of_them_are_saved_once(self):
        self.terminal.press("Sall\r", "saved as")
        self.assertEqual(len(self.saved("all.m3u")), self.COUNT)
        self.assertEqual(len(set(self.saved("all.m3u"))), self.COUNT)


@harness.needs("HAVE_SQLITE3")
class FirstUse(FinderCase):
    def test_it_offers_to_make_the_collection(self):
        self.write_songs()
        terminal = Terminal(self, "--device=none")
        terminal.press(F9, "no collection yet")
        terminal.press("\r", "Folder to add:")
        terminal.press("~/songs\r", r" 1/3 ")

    def test_a_mistyped_folder_makes_nothing(self):
        self.open().press("Isnogs\r", "snogs +No such file")
        self.assertFalse((self.folder / DATABASE).exists())


class WithoutSQLite(FinderCase):
    def test_the_view_says_so(self):
        if harness.has("HAVE_SQLITE3"):
            self.skipTest("built with SQLite")
        self.open().expect("SQLite")


if __name__ == "__main__":
    harness.main()
