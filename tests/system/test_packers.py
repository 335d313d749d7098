"""The packed modules that modscope reads itself."""

import harness
from modules import mod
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


if __name__ == "__main__":
    harness.main()
