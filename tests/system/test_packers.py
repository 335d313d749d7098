"""The packed modules that modscope reads itself, and the formats that it only names."""

import harness
from modules import cell, mod, zip_of
from packers import WAVE, iff, plain, prorunner, the_player

VERSIONS = "5.0", "6.0", "6.1"


class Packers(harness.Case):
    def assert_plays_as_plain(self, data, packer):
        self.write("plain", plain())
        self.write("packed", data)
        self.assertIn(packer, self.run_program("--info", "packed")[0].decode())
        self.assertEqual(self.run_program("--trace", "packed")[0], self.run_program("--trace", "plain")[0])
        self.assertEqual(self.render("packed").tobytes(), self.render("plain").tobytes())

    def test_the_player_with_and_without_its_signature(self):
        for version in VERSIONS:
            for signed in False, True:
                with self.subTest(version=version, signed=signed):
                    self.assert_plays_as_plain(the_player(version, signed, deltas=signed), "The Player " + version)

    def test_prorunner(self):
        self.assert_plays_as_plain(prorunner(), "ProRunner 2")

    def test_protracker_iff(self):
        self.assert_plays_as_plain(iff(plain()), "ProTracker 3.6 IFF")

    def test_four_bit_samples_are_named(self):
        self.write("a", the_player("6.1", four_bit=True))
        self.assert_refused("a", "packed by The Player 6.1 with 4-bit samples, which cannot be read")

    def test_missing_samples_get_the_warning_of_a_plain_song(self):
        self.write("packed", the_player("6.1")[: -len(WAVE)])
        self.write("plain", plain()[: -2 * len(WAVE)])
        packed, unpacked = self.describe("packed", "plain")
        self.assertTrue(packed["warnings"])
        self.assertEqual(packed["warnings"], unpacked["warnings"])

    def test_damage_is_reported_only_behind_a_signature(self):
        for data in the_player("6.0", signed=True)[:50], prorunner()[:900], iff(plain())[:40]:
            self.write("a", data)
            self.assert_refused("a", "the packed data is damaged or incomplete")
        self.write("a", the_player("6.0")[:50])
        self.assert_refused("a", "not a module")

    def test_a_signature_may_be_a_title_or_text(self):
        for word in "P61A", "SNT!":
            self.write("a", mod(word))
            self.assertEqual(self.titles("a"), [word])
            self.write("a", word.encode() + b" is a signature.\n" * 99)
            self.assert_refused("a", "not a module")

    def test_a_known_format_is_named_whatever_its_size_and_in_an_archive(self):
        for start, name in (b"HVL\1", "HivelyTracker"), (b"FC14", "Future Composer"), (b"LZX", "LZX"):
            for data in start + bytes(99), start + bytes(9999):
                for wrapped in data, zip_of({"tune": data, "readme": b"text"}):
                    self.assert_refused(self.write("a", wrapped), f"the {name} format is not supported")

    def test_formats_with_several_forms_are_named(self):
        offsets = b"".join(offset.to_bytes(4, "big") for offset in (0x28, 60, 60, 90, 200, 300, 400, 500))
        jumps = b"\x4e\xfa\0\x2a" + b"\x4e\xfa\7\0" * 6
        starts = {b"AON4": "Art of Noise", b"AON8": "Art of Noise", b"ALL ": "Delta Music 1"}
        for start, name in (starts | {offsets: "Sonic Arranger", jumps: "Sonic Arranger"}).items():
            self.assert_refused(self.write("a", start + bytes(999)), f"the {name} format is not supported")
        for start in b"ALL RIGHTS", b"AON5", offsets[:-4], jumps[:-4]:
            self.assert_refused(self.write("a", start + bytes(999)), "not a module")

    def test_a_search_passes_over_known_formats(self):
        self.write("songs/a", b"HVL" + bytes(99))
        self.write("songs/b.zip", zip_of({"a": b"HVL" + bytes(99), "b": mod("found")}))
        self.assertEqual(self.titles("songs"), ["found"])

    def test_soundfx_is_no_15_sample_module(self):
        song = (bytes(102) + b"\0\x08\0\x40").ljust(470, b"\0") + b"\1".ljust(130, b"\0") + cell(428, 3).ljust(1024, b"\0") + WAVE
        self.assertEqual(self.describe(self.write("a", song))[0]["format"], "15-sample")
        self.assert_refused(self.write("a", song[:60] + b"SONG" + song[64:]), "not a module")


if __name__ == "__main__":
    harness.main()
