"""The names of files, and the text inside modules."""

import harness
from modules import SQUARE, mod


class Names(harness.Case):
    def test_a_module_is_not_hidden_by_its_dots(self):
        for name in ("...and more.mod", ".one", "._fork.mod", ".cache/a.mod"):
            self.write("mods/" + name, mod(name))
        self.write("mods/.profile", "umask 022\n")
        self.assertEqual(sorted(self.titles("mods")), ["...and more.mod", ".one"])

    def assert_text_survives(self, encoding, channels, title, name):
        stored = [text.encode(encoding).decode("latin-1") for text in (title, name)]
        [song] = self.describe(self.write("a.mod", mod(stored[0], channels=channels, samples=[(stored[1], SQUARE)])))
        self.assertEqual((song["title"], song["samples"][0]["name"], song["warnings"]), (title, name, []))

    def test_text_from_dos_is_code_page_437(self):
        self.assert_text_survives("cp437", 8, "Grüße", "square")
        self.assert_text_survives("cp437", 8, "tune", "╔" + "═" * 20 + "╗")
        self.assert_text_survives("cp437", 4, "Grüße", "░▒▓████████▓▒░")

    def test_other_text_is_latin_1(self):
        self.assert_text_survives("latin-1", 8, "Grüße", "Ärger på ön")
        self.assert_text_survives("latin-1", 4, "© Björn", "°°°·¸¸·»»» ¯¯¯¯¯¯¯¯")


if __name__ == "__main__":
    harness.main()
