"""Options, exit statuses, the text outputs, the config file and the languages."""

import os
import re
import time

import harness
from modules import cell, long_mod, mod, short_mod


class Usage(harness.Case):
    def test_help_and_version(self):
        self.assertIn(b"--separation PERCENT", self.run_program("--help")[0])
        self.assertRegex(self.run_program("--version")[0], rb"^modscope \d+\.\d+")

    def test_wrong_usage_is_named_and_exits_with_2(self):
        for arguments, words in [(["--wrong"], "--wrong: no such option"), (["-x"], "-x: no such option"),
                                 (["--rate"], "--rate: it needs a value"), (["--rate=5", "a"], "8000 to 192000"),
                                 (["--model=c64", "a"], "a500, a1200, clean"), (["--mute=0", "a"], "list of channels"),
                                 (["--start=x", "a"], "not a position"), (["--duration=-1", "a"], "length of time"),
                                 (["--info", "--trace", "a"], "cannot be combined"), (["--info"], "no file given"),
                                 (["--info", "--json", "--check", "a"], "--check cannot be combined with --info"),
                                 ([], "no file given"), (["-o", "x.wav", "a", "b"], "need a folder"),
                                 (["-o", "x.aac", "a"], "only .wav"), (["--subsong=every", "a"], "neither")]:
            with self.subTest(arguments):
                self.assertIn(words, self.run_program(*arguments, status=2)[1])

    def test_bad_files_are_named_and_the_rest_still_play(self):
        names = ["gone.mod", self.write("empty.mod", ""), self.write("a.mod", short_mod("first")),
                 self.write("go.mod", "module x\n" * 400), self.write("b.mod", short_mod("second"))]
        output, errors = self.run_program("--device=none", *names, status=1)
        self.assertRegex(output.decode(), "(?s)first.*second")
        self.assertEqual(errors.splitlines(), ["modscope: gone.mod: No such file or directory",
                                               "modscope: empty.mod: the file is empty", "modscope: go.mod: not a module"])

    def test_without_a_device_it_plays_in_real_time_and_no_library_speaks(self):
        start = time.monotonic()
        output, errors = self.run_program("--duration=1.5", self.write("a.mod", mod()))
        self.assertGreater(time.monotonic() - start, 1.4)
        self.assertIn(b"no sound device", output)
        self.assertEqual(errors, "")

    def test_an_unknown_device_is_an_error(self):
        errors = self.run_program("--device=nonesuch", self.write("a.mod", long_mod()), status=1)[1]
        self.assertIn("nonesuch: no such sound device", errors)
        self.assertIn(b"none ", self.run_program("--list-devices")[0])

    def test_a_full_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            self.assertIn("standard output", self.run_program("--trace", self.write("a.mod", mod()), status=1, stdout=full)[1])


class Descriptions(harness.Case):
    def test_json_has_its_keys(self):
        [song] = self.describe(self.write("a.mod", mod(positions=(0, 1, 0))))
        self.assertEqual(song.pop("samples")[0], {"number": 1, "name": "square", "length": 32, "volume": 64, "finetune": 0,
                                                  "loop_start": 0, "loop_length": 32})
        self.assertEqual(song, {"file": "a.mod", "member": None, "title": "tune", "format": "M.K.", "packer": None,
                                "tracker": "protracker", "timing": "cia", "channels": 4, "positions": 3, "patterns": 2,
                                "duration": 23.041, "subsongs": [{"position": 0, "duration": 23.041}], "instruments": [],
                                "message": None, "warnings": []})

    def test_names_stay_text(self):
        name = self.write(os.fsdecode(b'a\x1b[2J"\n\xff.mod'), mod('\x1b]0;x\x07\x9b"\\\xe5'))
        [song] = self.describe(name)
        self.assertEqual((song["file"], song["title"]), ('a\x1b[2J"\n\xff.mod', ' ]0;x  "\\å'))
        for option in ("--info", "--json", "--dump", "--duration=0.1"):
            output, errors = self.run_program("--device=none", option, name, name + "x", status=1)
            self.assertNotRegex(output.decode() + errors, "[\x00-\x09\x0b-\x1f\x7f-\x9f]")

    def test_info_says_what_was_detected_and_repaired(self):
        text = self.run_program("--info", "--tracker=noisetracker", self.write("a.mod", mod()[:-10]))[0].decode()
        self.assertRegex(text, r"(?s)Tracker +NoiseTracker.*Timing +VBlank.*Warning +the file ends early.*01 square")

    def test_trace_format(self):
        lines = self.run_program("--trace", self.write("a.mod", mod()))[0].decode().splitlines()
        self.assertEqual(len(lines), 64 * 6)
        self.assertRegex(lines[0], r"^0 0 0 6 125 \| 428 64 1\+0 \| 285 64 1\+0 \| 0 0 - \| 0 0 -$")
        self.assertRegex(lines[7], r"^0 1 1 6 125 \| 428 64 - \| ")

    def test_dump(self):
        text = self.run_program("--dump", self.write("a.mod", mod(cells={(1, 5, 3): cell(214, 1, 0xA04)}, positions=(1,))))[0]
        self.assertIn(b"Pattern 0 (unused)", text)
        self.assertIn(b"05 | ... .. ... | ... .. ... | ... .. ... | C-3 01 A04\n", text)


class Config(harness.Case):
    def test_it_applies_beside_wrong_lines_and_the_command_line_wins(self):
        self.write(".config/modscope/config", "[playback]\nvolume = loud\ntracker = pc\n")
        song = self.write("a.mod", mod())
        self.assertRegex(self.run_program("--info", song)[1], r"config:2: volume: ")
        self.assertEqual(self.describe(song)[0]["tracker"], "pc")
        self.assertEqual(self.describe("--tracker=ust", song)[0]["tracker"], "ust")
        self.environment["XDG_CONFIG_HOME"] = str(self.folder / "elsewhere")
        self.assertEqual(self.describe(song)[0]["tracker"], "protracker")

    def test_the_printed_config_is_right_in_every_line(self):
        text = self.run_program("--print-config")[0].decode()
        self.write("config", re.sub(r"(?m)^#(?=\S)", "", text))
        self.assertEqual(self.run_program("--config=config", "--info", self.write("a.mod", mod()))[1], "")
        self.assertTrue((self.render("--config=config", "a.mod") == self.render("a.mod")).all())

    def test_the_configs_of_earlier_releases_open_whole(self):
        configs = sorted((harness.SOURCE / "tests" / "stored").glob("config-*"))
        self.assertTrue(configs)
        for config in configs:
            output, errors = self.run_program("--config", config, "--json", self.write("a.mod", mod()))
            self.assertEqual(errors, "")
            self.assertIn(b'"tracker":"noisetracker"', output)


@harness.needs("ENABLE_NLS")
class Languages(harness.Case):
    def test_messages_are_translated_but_json_and_the_trace_are_not(self):
        song = self.write("a.mod", mod()[:-10])
        before = [self.run_program(option, song)[0] for option in ("--json", "--trace")]
        for language, words in [("de_DE", "die Datei ist leer"), ("fr_FR", "le fichier est vide")]:
            self.speak(language)
            self.assertIn(words, self.run_program("--info", self.write("empty", ""), status=1)[1])
            self.assertEqual([self.run_program(option, song)[0] for option in ("--json", "--trace")], before)
            self.assertEqual(len(self.render("--duration=0.5", song)), harness.RATE // 2)
            self.assertLessEqual(max(map(len, self.run_program("--help")[0].decode().splitlines())), 80)


if __name__ == "__main__":
    harness.main()
