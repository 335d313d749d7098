"""--check, and its findings in the Song view."""

import json

import harness
import modules
import trackers
from harness import needs
from modules import NOISE, SQUARE, cell
from terminal import DOWN, F5, Terminal

SAMPLES = [("square", SQUARE), ("noise", NOISE[:4000]), ("idle", NOISE[:600]), ("twin", SQUARE)]
NOTE = {(0, 0, 0): cell(428, 1)}


def mod(**options):
    """Its second sample has no loop."""
    song = modules.mod(**options)
    return song[:78] + b"\0\1" + song[80:]


class Check(harness.Case):
    def check(self, cells, **options):
        song = mod(cells=cells, **{"samples": SAMPLES, **options})
        return json.loads(self.run_program("--check", "--json", self.write("a.mod", song))[0])

    def test_waste_is_what_never_plays_and_can_be_taken_out(self):
        cells = {(pattern, row, 0): content for pattern in (0, 1, 2)
                 for row, content in ((0, cell(428, 2)), (1, cell(effect=0xC00)), (2, cell(428, 1)), (3, cell(428, 4)))}
        report = self.check({**cells, (1, 9, 1): cell(428, 3), (0, 63, 1): cell(effect=0xB02), (2, 63, 1): cell(effect=0xB02)}, positions=(0, 0, 2))
        self.assertEqual((report["unused_samples"], report["unused_patterns"]), ([3], [1]))
        self.assertEqual(report["identical_samples"], [{"number": 4, "same_as": 1, "bytes": len(SQUARE)}])
        self.assertEqual(report["identical_patterns"], [{"number": 2, "same_as": 0, "bytes": 1024}])
        self.assertEqual((report["pattern_bytes"], report["sample_bytes"]), (3072, 4600 + 2 * len(SQUARE)))
        (end,) = report["unreached_ends"]
        self.assertEqual((end["number"], end["length"] + end["bytes"]), (2, 4000))
        self.assertLess(end["length"], 1300)
        whole = self.render("a.mod")
        self.write("b.mod", mod(cells={**cells, (0, 63, 1): cell(effect=0xB02), (2, 63, 1): cell(effect=0xB02)}, positions=(0, 0, 2),
                                samples=[SAMPLES[0], ("", NOISE[: end["length"]]), ("", b""), SAMPLES[3]]))
        self.assertTrue((self.render("b.mod") == whole).all())

    def test_a_note_that_rings_into_the_next_pass_needs_its_sample(self):
        self.assertEqual(self.check({(0, 63, 0): cell(428, 2)})["unreached_ends"], [])

    def test_the_ending_the_timing_the_effects_and_the_marks(self):
        cells = {**NOTE, (1, 16, 2): cell(effect=0xE83), (1, 20, 0): cell(effect=0xB01), (1, 21, 0): cell(effect=0xF96)}
        report = self.check(cells, positions=(0, 1))
        self.assertEqual((report["loops"], report["stops"], report["timing"]), ([{"position": 1, "row": 0, "subsong": 1}], [], "vblank"))
        self.assertEqual([(each["effect"], each["count"]) for each in report["effects"]], [("Bxx", 1), ("E8x", 1)])
        self.assertEqual(report["marks"], [{"position": 1, "row": 16, "channel": 3, "subsong": 1, "time": 9.6, "frame": 480, "effect": "E83"}])
        report = self.check({**NOTE, (0, 1, 0): cell(effect=0xF96), (0, 5, 1): cell(effect=0xF00)})
        self.assertEqual((report["stops"][0]["row"], report["timing"]), (5, "cia"))

    def test_each_quirk_is_named_once_at_its_first_place(self):
        for replayer, cause, count, cells in (
            ("pc", "arpeggio", 2, {2: cell(113, 1, 0x037), 9: cell(113, 1, 0x037)}),
            ("pc", "stops a slide", 1, {2: cell(120, 1, 0x110)}),
            ("pc", "sample number", 1, {2: cell(0, 2), 4: cell(428, 1)}),
            ("pc", "offset", 1, {1: cell(428, 2, 0x902), 2: cell(428)}),
            ("pc", "LED", 1, {2: cell(effect=0xE00)}),
            ("pc", "sync mark", 1, {2: cell(effect=0x820)}),
            ("noisetracker", "CIA", 1, {2: cell(effect=0xF80)}),
            ("noisetracker", "break", 1, {2: cell(effect=0xD10)}),
        ):
            with self.subTest(cause):
                found = self.check({(0, 0, 1): cell(428, 1), **{(0, row, 1): each for row, each in cells.items()}}, positions=(0, 1))["differences"]
                self.assertEqual([(each["replayer"], each["row"], each["channel"], each["count"]) for each in found], [(replayer, 2, 2, count)])
                self.assertIn(cause, found[0]["cause"])

    def test_a_plain_song_has_no_differences(self):
        effects = 0x037, 0x444, 0x444, 0x102, 0xA01, 0xC20, 0xE01, 0xF05
        cells = {(0, row, row % 4): cell((428, 381, 254)[row % 3], 1 + row % 2, effects[row % 8]) for row in range(64)}
        self.assertEqual(self.check(cells)["differences"], [])

    @needs("HAVE_LIBOPENMPT")
    @needs("HAVE_LIBXMP")
    def test_an_xm_gets_what_applies(self):
        song = trackers.xm()
        report = json.loads(self.run_program("--check", "--json", self.write("a.xm", song))[0])
        self.assertEqual((report["size"], report["sample_bytes"], report["pattern_bytes"], report["differences"]), (len(song), 4968, None, []))

    def test_enter_on_a_finding_shows_its_cell_or_sample(self):
        song = mod(cells={**NOTE, (0, 41, 2): cell(113, 1, 0x037)}, samples=SAMPLES[:2])
        terminal = Terminal(self, "--device=none", "--repeat=song", self.write("a.mod", song), size=(100, 30))
        terminal.expect("BPM")
        terminal.press(" :check\r", "loops to here")
        terminal.press(DOWN + "\r", r"02 noise .*never plays")
        terminal.press(":check\r", "sample 02 never plays")
        terminal.press(DOWN + "\r", r"(?s)B-3 01 037.*minor chord")
        terminal.press(F5, "never plays")


if __name__ == "__main__":
    harness.main()
