"""The playlist and the browser on the screen: following, ordering, filtering, saving and finding one's way."""

import os

import harness
from modules import SQUARE, long_mod, mod, zip_of
from terminal import DOWN, F7, UP, Terminal


class ListCase(harness.Case):
    def play(self, *arguments, **options):
        return Terminal(self, "--device=none", *arguments, **options)

    def collect(self):
        for folder, names in ("Jester", "ab"), ("Moby", "cde"):
            for name in names:
                self.write(f"mods/{folder}/{name}", long_mod(name * 3))
        self.write("mods/Moby/party.zip", zip_of({"f": long_mod("fff"), "g": long_mod("ggg")}))
        return "mods"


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
        terminal.press("zjjjjEE", r"(?s)\+ e .*\+ f ")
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
        terminal.press("Sx", r"the 2 songs that match → .*/x\.m3u")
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
