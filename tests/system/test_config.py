"""Where the config file is looked for."""

import harness
from modules import mod


class Config(harness.Case):
    def test_only_an_absolute_xdg_folder_counts(self):
        self.write(".config/modscope/config", "tracker = noisetracker")
        self.write("here/modscope/config", "tracker = protracker")
        self.write("a.mod", mod())
        for folder, tracker in ("here", "noisetracker"), ("", "noisetracker"), (str(self.folder / "here"), "protracker"):
            self.environment["XDG_CONFIG_HOME"] = folder
            self.assertEqual(self.describe("a.mod")[0]["tracker"], tracker)


if __name__ == "__main__":
    harness.main()
