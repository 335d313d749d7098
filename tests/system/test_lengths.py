"""--subsong all, --min-time and --fade, in exports and in play."""

import harness
from harness import RATE
from modules import cell, long_mod, mod, xm
from terminal import Terminal

PASS = 7.68


def two_subsongs():
    """The first sounds on the left for 3.84 s, and the second on the right for 2.4 s."""
    return mod("pair", {(0, 0, 0): cell(428, 1), (0, 31, 2): cell(effect=0xB00),
                        (1, 0, 1): cell(285, 1), (1, 19, 2): cell(effect=0xB01)}, positions=(0, 1))


class Lengths(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("a.mod", mod())
        self.write("two.mod", two_subsongs())

    def seconds(self, *arguments):
        return len(self.render(*arguments)) / RATE

    def listing(self, folder):
        return sorted(path.name for path in (self.folder / folder).iterdir())

    def test_a_short_song_repeats_whole_passes(self):
        for arguments, seconds in [(["--min-time=5"], PASS), (["--min-time=16"], 3 * PASS),
                                   (["--min-time=8", "--loops=3"], 3 * PASS), (["--min-time=8", "--tempo=200"], 1.5 * PASS),
                                   (["--min-time=5", "--start=0:32"], 1.5 * PASS), (["--min-time=60", "--duration=9"], 9)]:
            self.assertAlmostEqual(self.seconds(*arguments, "a.mod"), seconds, places=2, msg=arguments)

    def test_later_passes_leave_out_the_introduction(self):
        self.write("b.mod", mod(cells={(0, 0, 0): cell(428, 1), (1, 7, 0): cell(effect=0xB01)}, positions=(0, 1)))
        self.assertAlmostEqual(self.seconds("--min-time=12", "b.mod"), PASS + 5 * 0.96, places=2)

    @harness.needs("HAVE_LIBOPENMPT")
    def test_an_xm_repeats_too(self):
        self.assertAlmostEqual(self.seconds("--min-time=24", self.write("a.xm", xm())), 46.08, delta=0.2)

    def test_one_file_gets_the_subsongs_in_turn_each_as_it_is_alone(self):
        for options in [], ["--duration=1"], ["--fade=1"], ["--fade=9"], ["--min-time=5", "--fade=3", "--tempo=150"]:
            whole = self.render("--subsong=all", *options, "two.mod")
            first, second = (self.render(f"--subsong={number}", *options, "two.mod") for number in (1, 2))
            self.assertEqual(len(whole), len(first) + len(second), options)
            self.assertLess(abs(whole[: len(first)] - first).max(), 20, options)
            self.assertLess(abs(whole[len(first):] - second).max(), 20, options)

    def test_a_folder_gets_a_file_for_each_subsong(self):
        for word, names in [("wav", ["two-sub01", "two-sub02"]), ("mid", ["two-sub01", "two-sub02"]), ("mod", ["two"])]:
            self.run_program("--subsong=all", f"--format={word}", "-o", f"{word}/", "a.mod", "two.mod")
            self.assertEqual(self.listing(word), [f"{name}.{word}" for name in ["a", *names]])
        self.assertEqual((self.folder / "wav/two-sub02.wav").read_bytes()[-RATE:],
                         self.run_program("--subsong=2", "-o", "-", "two.mod")[0][-RATE:])
        self.assertIn("takes one subsong", self.run_program("--subsong=all", "-o", "two.mid", "two.mod")[1])

    def test_the_config_file_sets_them_and_breaks_no_export(self):
        described = self.describe("two.mod")
        self.write(".config/modscope/config", "[playback]\nsubsong = all\nmin-time = 3\nfade = 1\n")
        self.assertAlmostEqual(self.seconds("two.mod"), 3.84 + 4.8, places=2)
        self.assertAlmostEqual(self.seconds("--subsong=2", "--min-time=0", "two.mod"), 2.4, places=2)
        self.assertEqual(self.describe("two.mod"), described)
        for target in "--render=out.mid", "--render=out.mod", "--export-samples=out":
            self.assertEqual(self.run_program(target, "a.mod")[1], "")

    def test_play_goes_through_the_subsongs_of_every_song_and_round_again(self):
        self.write("long.mod", long_mod("first"))
        terminal = Terminal(self, "--device=none", "--subsong=all", "--fade=1", "--tempo=400", "--repeat=song",
                            "long.mod", "two.mod")
        terminal.expect("first")
        terminal.type("n")
        for number in 1, 2, 1:
            terminal.expect(f"subsong {number}/2")

    def test_a_list_of_one_repeats_though_its_song_is_cut_short(self):
        terminal = Terminal(self, "--no-ui", "--device=none", "--repeat=list", "--duration=0.1", "a.mod")
        terminal.expect(r"(?s)(a\.mod: .*){3}")
        self.assertIsNone(terminal.process.poll())


if __name__ == "__main__":
    harness.main()
