"""The playlist and the browser on the screen: following, ordering, filtering, saving and finding one's way."""

import os
import re

import harness
from modules import SQUARE, long_mod, mod, zip_of
from terminal import DOWN, END, F7, UP, Terminal


class ListCase(harness.Case):
    def play(self, *arguments, **options):
        return Terminal(self, "--device=none", *arguments, **options)

    def collect(self):
        for folder, names in ("Jester", "ab"), ("Moby", "cde"):
            for name in names:
                self.write(f"mods/{folder}/{name}", long_mod(name * 3))
        self.write("mods/Moby/party.zip", zip_of({"f": long_mod("fff"), "g": long_mod("ggg")}))
        return "mods"


class Safety(ListCase):
    def test_a_filter_that_matches_nothing_saves_no_empty_list(self):
        terminal = self.play(self.write("a.mod", long_mod("aaa")))
        terminal.expect("^ aaa")
        terminal.press(F7 + "/zzz\r", "Nothing matches")
        terminal.press(":save-playlist mine\r", r":save-playlist mine.*Nothing matches|Nothing matches.*\n:save-playlist mine")
        self.assertFalse((self.folder / "mine.m3u").exists())

    def test_a_place_beyond_the_song_is_not_taken_for_a_file(self):
        terminal = self.play(self.write("a.mod", long_mod("aaa")))
        terminal.expect("^ aaa")
        terminal.press(":go-to 999\r", "the last position is")

    def test_what_is_added_to_a_named_folder_plays_next(self):
        for arguments in (), ("--shuffle",):
            self.collect()
            terminal = self.play("mods/Jester", *arguments)
            terminal.expect("file ./2")
            terminal.press("b", "/Jester ")
            terminal.press("g\x15../Moby\r", "archive of 2")
            terminal.press(END + "\r", "ggg")
            terminal.press(END + "e", "plays next: g")
            terminal.press("n", r"^ ggg(.|\n)*file ./3")

    def test_a_replacement_keeps_the_queue_and_is_undone_with_its_song_and_time(self):
        self.write("one/a", long_mod("aaa"))
        self.write("one/b", long_mod("bbb"))
        self.write("one/c", long_mod("ccc"))
        self.write("two/x", long_mod("xxx"))
        self.write("two/y", long_mod("yyy"))
        terminal = self.play()
        terminal.expect("two/")
        terminal.press("g\x15one\r", r"(?s)aaa.*bbb.*ccc")
        terminal.press("\x1b[Hj\r", "^ aaa")
        terminal.press("jje", "plays next: c")
        terminal.press(F7 + "g1m3\r", r"1:0\d / ")
        terminal.press("bg\x15../two\r", r"(?s)xxx.*yyy")
        terminal.press("\x1b[Hj\r", r"(?s)^ xxx.*replaced the playlist; Z undoes that")
        terminal.press(F7, r"▶ x .*\n.*\+ c .*\n +y ")
        terminal.press("Z", r"^ aaa.* 1:0\d / (.|\n)*▶ a .*\n.*\+ c .*\n +b ")
        terminal.press("Z", r"^ aaa.* 1:0\d / (.|\n)*▶ a .*\n +b .*\n +c (.|\n)*undone: queueing c")
        terminal.press("Z", "no change to the playlist is left")

    def test_undoing_a_removal_leaves_the_music_and_the_filter(self):
        terminal = self.play(self.collect())
        terminal.press(F7, "ggg")
        terminal.press("jjd", "removed c; Z undoes that")
        terminal.press("n", "^ bbb")
        terminal.press("/moby" + DOWN, "Filter: moby")
        terminal.press("Z", r"(?s)^ bbb.*Filter: moby.*ccc.*undone: removing c")
        terminal.press("n", "^ ccc")

    def test_a_shuffle_is_shown_and_edited_in_the_order_of_play(self):
        terminal = self.play(self.collect())
        terminal.press(F7, "ggg")
        terminal.press("z", "in shuffled order")
        order = re.findall(r"(?m)^[ ▶]+\w +(\w{3}) ", terminal.text())
        terminal.press("Smix\r", "saved as")
        self.assertEqual(self.titles("mix.m3u"), order)
        terminal.press("S", "Save as: mix")
        terminal.press("\x1b", "q quit")
        terminal.press("jJ", f"(?s){order[2]}.*{order[1]}")
        for title in order[2], order[1], order[3]:
            terminal.press("n", f"^ {title}")
        terminal.press("Z", f"(?s)^ {order[3]}.*{order[1]}.*{order[2]}")
        terminal.press("n", f"^ {order[4]}")

    def test_clearing_is_undone_without_a_break_in_the_song(self):
        terminal = self.play(self.collect())
        terminal.press(F7, "ggg")
        terminal.press(":clear-playlist\r", "(?s)The playlist is empty.*Z undoes that")
        terminal.press("g2m3\r", r"2:0\d / ")
        terminal.press("Z", r"(?s)2:0\d / .*▶ a .*ggg.*playlist of 7 files is back")

    def test_the_favourites_are_added_once(self):
        terminal = self.play(self.write("a", long_mod("aaa")), self.write("b", long_mod("bbb")))
        terminal.expect("^ aaa")
        terminal.press("*", "♥|favourite")
        terminal.press(F7 + "VV", r"(?s)file 2/2.*bbb.*▶ a ")

    def test_going_back_from_the_first_song_restarts_it(self):
        terminal = self.play(self.collect())
        terminal.expect("^ aaa")
        terminal.press(" g1m3\r", r"1:0\d / ")
        terminal.press("p", r"^ aaa.* 0:0\d / ")


class Playlist(ListCase):
    def open(self, *arguments):
        terminal = self.play(self.collect(), *arguments)
        terminal.press(F7, r"(?s)Playlist · 35:50.*ggg +Moby/party\.zip/")
        return terminal

    def test_the_cursor_follows_the_song_until_it_is_moved(self):
        terminal = self.open()
        terminal.expect("^ aaa · Jester/")
        terminal.press("n", "─ 2/7 ")
        terminal.press("jjjj", "─ 6/7 ")
        terminal.press("n", "(?s)^ ccc · Moby/.*─ 6/7 ")
        terminal.press("o", "─ 3/7 ")

    def test_entries_move(self):
        terminal = self.open()
        terminal.press("jJJK", "(?s)ccc.*bbb.*ddd")
        terminal.press("n", "^ ccc")

    def test_songs_play_next_in_a_shuffle_from_either_list(self):
        terminal = self.open()
        terminal.press("z", "in shuffled order")
        terminal.press("/eee" + DOWN + "E", "plays next: e")
        terminal.press("\x1b", r"(?s)▶ a .*\+ e ")
        terminal.press("/fff" + DOWN + "E", "plays next: f")
        terminal.press("\x1b", r"(?s)▶ a .*\+ e .*\+ f ")
        terminal.press("b", "(?s)mods/Jester .*bbb")
        terminal.press("jE", "plays next: b")
        for title in "eee", "fff", "bbb":
            terminal.press("n", f"^ {title}")

    def test_a_folder_plays_next_whatever_the_filter(self):
        terminal = self.open()
        terminal.press("/jester" + DOWN + UP + "b", "mods/Jester ")
        terminal.press("\x7f", "Moby/")
        terminal.press("jE" + F7, r"(?s)\+ c .*\+ g .*bbb")
        terminal.press("n", "^ ccc")

    def test_what_a_filter_shows_is_played_and_saved(self):
        terminal = self.open()
        terminal.press("/part mob" + DOWN + UP, "1/2 ")
        terminal.press("bn", "(?s)^ fff.*plays only: part mob")
        terminal.press("Sx", r"the 2 songs shown → .*/x\.m3u")
        terminal.press("\r", "saved as")
        self.assertEqual(self.titles("x.m3u"), ["fff", "ggg"])
        terminal.press("Sx\r", r"Replace the existing file\? .*/x\.m3u")

    def test_a_scan_that_is_under_way_is_not_taken_for_no_match(self):
        os.mkfifo(self.folder / "stuck")
        terminal = self.play(self.write("a", long_mod("aaa")), "stuck")
        terminal.expect("^ aaa")
        terminal.press(F7 + "/zzz", "Still scanning")


class Browser(ListCase):
    def test_a_typed_path_leads_to_a_folder_or_a_file(self):
        self.collect()
        terminal = self.play()
        terminal.expect("mods/")
        terminal.press("g~/mods/Moby\r", "ccc")
        terminal.press("g../Jester/b\r", "(?s)mods/Jester .*bbb")
        terminal.press("\r", "^ bbb")
        terminal.press("gnowhere\r", "nowhere: No such file")

    def test_a_wide_screen_shows_the_text_of_the_chosen_song(self):
        self.write("a", mod(samples=(("signed by jester", SQUARE),)))
        self.write("b", mod(samples=(("greetings to all", SQUARE),)))
        terminal = self.play(size=(130, 30))
        terminal.expect("signed by jester")
        terminal.press("j", "greetings to all")

    def test_going_up_keeps_what_was_known(self):
        self.write("pack.zip", zip_of({"f": long_mod("fff"), "g": long_mod("ggg")}))
        terminal = self.play()
        terminal.expect("archive of 2 modules")
        terminal.press("\r", "ggg")
        self.write("pack.zip", zip_of({name: long_mod() for name in "fgh"}))
        self.write("new", long_mod("arrived"))
        terminal.press("\x7f", "(?s)arrived.*archive of 2 modules")


if __name__ == "__main__":
    harness.main()
