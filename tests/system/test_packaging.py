"""The man page, the completions, the Debian package and the catalogues keep up with the program."""

import re
import shutil
import subprocess
import unittest

import harness
from harness import SOURCE
from terminal import Terminal


class Documentation(harness.Case):
    def setUp(self):
        super().setUp()
        self.manual = (SOURCE / "man" / "modscope.1").read_text().replace("\\&", "").replace("\\e", "\\")
        self.options = set(re.findall(r"(?m)^  (?:-\w, )?--([a-z-]+)", self.run_program("--help")[0].decode()))
        self.assertGreater(len(self.options), 30)

    def test_the_man_page_has_just_the_options_that_exist(self):
        self.assertEqual(set(re.findall(r"(?m)^\.It (?:Fl \w , )?Fl -([a-z-]+)", self.manual)), self.options)

    def test_the_man_page_has_every_key_with_its_command(self):
        bound = re.findall(r"(?m)^#(\S+) = (.*)$", self.run_program("--print-config")[0].decode().split("[keys]")[1])
        self.assertGreater(len(bound), 40)
        listed = {name: "none" for name in re.findall(r"(?m)^\.It Ic :([a-z-]+)", self.manual)}
        listed.update({name: keys for keys, name in re.findall(r"(?m)^\.It Ic (.*) Pq (\S+)$", self.manual)})
        self.assertEqual(listed, dict(bound))

    def test_the_help_spells_out_a_range_below_zero(self):
        self.assertIn("-12 to 12", " ".join(self.run_program("--help")[0].decode().split()))

    def test_each_shell_completes_every_option(self):
        for name, pattern in [("modscope", "--([a-z][a-z-]+)"), ("_modscope", "--([a-z][a-z-]+)"), ("modscope.fish", "-l ([a-z-]+)")]:
            found = set(re.findall(pattern, (SOURCE / "data" / "completions" / name).read_text()))
            self.assertEqual(self.options - found, set(), name)


class Completions(harness.Case):
    """Each shell offers file names just where the option takes one."""

    def check(self, complete):
        self.write("only.mod", "")
        options = re.findall(r"(?m)^  (?:-\w, )?(--[a-z-]+)(\[=| (?=[A-Z]))([A-Za-z]+)", self.run_program("--help")[0].decode())
        self.assertGreater(len(options), 30)
        for name, joint, value in options:
            line = f"modscope {name}{joint[-1]}"
            self.assertEqual("only.mod" in complete(line + "on"), value == "FILE", line)
        self.assertIn("only.mod", complete("modscope --shuffle on"))
        self.assertIn("a1200", complete("modscope --model=a1"))
        self.assertIn("song", complete("modscope --repeat=s"))
        self.write("stems/a", "")
        self.assertIn("stems/", complete("modscope --sample-dir st"))

    def check_in_terminal(self, shell, *arguments, setup):
        terminal = Terminal(self, *arguments, program=shell)
        terminal.press(f"{setup}; modscope() {{ echo \"got $* done\"; }}; echo $((6 * 7))x\r", "42x")
        count = 0

        def complete(line):
            nonlocal count
            count += 1
            return terminal.press(f"{line}\t_{count}\r", f"got (.*)_{count} done")[1]

        self.check(complete)

    def test_bash(self):
        self.check_in_terminal("bash", "--norc", setup=f". '{SOURCE}/data/completions/modscope'")

    @unittest.skipUnless(shutil.which("zsh"), "no zsh")
    def test_zsh(self):
        self.check_in_terminal("zsh", "-f", setup=f"fpath=('{SOURCE}/data/completions' $fpath); autoload compinit; compinit -uD")

    @unittest.skipUnless(shutil.which("fish"), "no fish")
    def test_fish(self):
        script = f"function modscope; end; source '{SOURCE}/data/completions/modscope.fish'; complete -C $argv[1]"
        self.check(lambda line: subprocess.check_output(["fish", "-c", script, line], cwd=self.folder, env=self.environment,
                                                        text=True, timeout=harness.PATIENCE))


class Release(harness.Case):
    def test_the_debian_package_recommends_every_library_that_is_loaded_on_demand(self):
        code = "".join(path.read_text() for folder in ("src", "audio", "ui") for path in (SOURCE / folder).rglob("*.c"))
        loaded = re.findall(r'plugin_load\("([^"]+)"', code)
        self.assertIn("openmpt", loaded)
        recommended = re.search(r"(?ms)^Recommends:(.*?)^\S", (SOURCE / "data" / "debian" / "control").read_text())[1]
        self.assertEqual([name for name in loaded if f" lib{name}" not in recommended], [])

    def test_the_totals_count_both_kinds_of_log_and_a_program_that_died(self):
        logs = [self.write("unit", "[  PASSED  ] 5 test(s).\n[  SKIPPED ] 1 test(s), listed below:\n[  PASSED  ] 2 test(s).\n"),
                self.write("system", "10 passed, 2 failed, 3 skipped\nFAIL test_a.py (exit status: 1)\n"),
                self.write("died", "FAIL test_b.py (exit status: 139)\n")]
        totals = subprocess.check_output([SOURCE / "tests" / "totals", *logs], cwd=self.folder, text=True, timeout=harness.PATIENCE)
        self.assertEqual(totals, "17 passed, 3 failed, 4 skipped\n")


@unittest.skipUnless(shutil.which("xgettext"), "no gettext")
@harness.needs("ENABLE_NLS")
class Catalogues(harness.Case):
    def compare(self, catalogue, template, *options):
        done = subprocess.run(["msgcmp", *options, catalogue, template], capture_output=True, text=True, timeout=harness.PATIENCE)
        self.assertEqual((done.returncode, done.stderr), (0, ""), "run make update-po, and translate what is new")

    def test_they_are_current_and_complete(self):
        fresh = self.folder / "fresh.pot"
        subprocess.run([SOURCE / "po" / "extract", fresh], check=True, timeout=harness.PATIENCE)
        self.assertIn('msgid "show the piano roll"', fresh.read_text(), "messages in headers count too")
        self.compare(SOURCE / "po" / "modscope.pot", fresh, "--use-untranslated")
        for language in ("de", "fr"):
            self.compare(SOURCE / "po" / f"{language}.po", fresh)


if __name__ == "__main__":
    harness.main()
