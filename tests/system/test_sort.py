"""Sorting the browser, the playlist and the songs that the command line names."""

import os

import harness
from modules import mod, short_mod, zip_of
from terminal import DOWN, END, F7, Terminal

HOME = "\x1b[H"


def song(title, length):
    return mod(title, positions=(0,) * 10 * length)


def rows(*names):
    return "".join(rf" {name} .*\n.*" for name in names)


class Sorting(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("mods/a", song("zulu", 2))
        self.write("mods/b", song("xray", 4))
        self.write("mods/c", song("yankee", 1))
        self.write("mods/d", song("victor", 3))

    def play(self, *arguments):
        return Terminal(self, "--device=none", *arguments, size=(110, 30))

    def test_the_browser_keeps_its_order_from_folder_to_folder_and_plays_in_it(self):
        self.write("top", song("top", 5))
        terminal = self.play()
        terminal.expect("mods/")
        terminal.press(":sort -tim\t\r", r"time▾.*\n +\.\./.*\n +mods/.*\n +top ")
        terminal.press(HOME + "j\r", rows("b", "d", "a", "c"))
        terminal.press("\r", "^ xray")
        terminal.press("n", "^ victor")
        terminal.press(":sort none\r", r"(?=(.|\n)* 3/5 )(.|\n)*" + rows("a", "b", "c", "d"))

    def test_keys_and_headings_sort_even_where_the_config_file_binds_the_notes(self):
        self.write("config", b"[keys]\nnote-down = <\nnote-up = >\n")
        terminal = self.play("--config=config", "mods")
        terminal.press(F7, "victor")
        terminal.press(">>", r"title▴.*\n.*" + rows("d", "b", "c", "▶ a"))
        terminal.press("<", "name▴")
        terminal.click("time")
        terminal.expect(r"time▴.*\n.*" + rows("c", "▶ a", "d", "b"))
        terminal.click("time▴")
        terminal.expect(r"time▾.*\n.*" + rows("b", "d", "▶ a", "c"))
        terminal.press(":sort none\r", rows("▶ a", "b", "c", "d"))

    def test_sorting_the_playlist_keeps_the_queue_ends_a_shuffle_and_is_undone(self):
        terminal = self.play("mods")
        terminal.press(F7, "victor")
        terminal.press("jE", "plays next: b")
        terminal.press("z", "in shuffled order")
        terminal.press(":sort time\r", rows("c", "▶ a", r"\+ b", "d") + r"(.|\n)*ends the shuffle")
        terminal.press("Z", r"(?s)^ zulu.*in shuffled order.*undone: sorting")

    def test_the_option_orders_songs_across_arguments_and_archives(self):
        self.write("more.zip", zip_of({"e": song("whiskey", 6), "f": song("alpha", 5)}))
        self.assertEqual(self.titles("--sort", "-time", "mods", "more.zip"),
                         ["whiskey", "alpha", "xray", "victor", "zulu", "yankee"])
        self.assertEqual(self.titles("--sort=title", "mods/a", "-", input=song("piped", 1)), ["piped", "zulu"])
        self.play("--sort=title", "--shuffle", "mods").press(F7, rows("▶ d", "b", "c", "a"))

    def hear(self, name):
        self.write(f"mods/{name}", short_mod(name * 3))
        terminal = self.play("--repeat=song", f"mods/{name}")
        terminal.press(F7, r"plays +played *\n.* 1 +now")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)

    def test_what_was_played_has_its_columns_and_sorts_by_them(self):
        self.hear("e")
        self.hear("f")
        self.assertEqual(self.titles("--sort=-plays", "mods")[:3], ["eee", "fff", "zulu"])
        self.assertEqual(self.titles("--sort=-played", "mods")[:3], ["fff", "eee", "zulu"])
        self.assertEqual(self.titles("--sort=title", "--history"), ["eee", "fff"])
        terminal = self.play("--sort=-played")
        terminal.expect("mods/")
        terminal.press("g\x15mods\r", r"played▾.*\n.*\n.*" + rows("f", "e", "a"))

    def test_a_filter_follows_the_favourites_in_both_lists(self):
        terminal = self.play("mods")
        terminal.press(F7, "victor")
        terminal.press("jj*", "♥ c")
        terminal.press("/is:favourite" + DOWN, "Filter: is:favourite .* 1/1 ")
        terminal.press("*", "Nothing matches")
        terminal.press("b", "victor")
        terminal.press(END + "*", "♥ d")
        terminal.press("/is:favourite" + DOWN, "Filter: is:favourite .* 1/1 ")
        terminal.press("*", "Nothing matches")

    def test_the_option_reads_a_pipe_only_once(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        os.write(writing, song("piped", 1))
        os.close(writing)
        self.assertEqual(self.titles("--sort=time", f"/dev/fd/{reading}", "mods/a", pass_fds=[reading]),
                         ["zulu", "piped"])


if __name__ == "__main__":
    harness.main()
