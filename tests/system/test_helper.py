"""Packed and crunched files, and what becomes of the player when modscope-helper misbehaves."""

import os
import shutil
import struct
import subprocess
import sys
import harness
from functools import reduce
from pathlib import Path

from harness import PATIENCE, PROGRAM, Case, needs, wait_for
from library_songs import PLAIN, prorunner, unic, xpk
from modules import lha_of, long_mod, mod, xm
from packers import WAVE, tracker_packer
from terminal import Terminal

HELPER = PROGRAM.parent / "modscope-helper"
MAGIC = 0x4D534801


def header(code, size, name=b""):
    return struct.pack("=3I48s", MAGIC, code, size, name)


class Unpacking(Case):
    def assert_plays_as_plain(self, data, packer):
        name = self.write("packed", data)
        self.assertRegex(self.describe(name)[0]["packer"], packer)
        self.assertEqual(self.run_program("--trace", name), self.run_program("--trace", self.write("plain", PLAIN)))

    @needs("HAVE_LIBXMP")
    def test_packed_module_needs_no_temporary_folder(self):
        self.environment["TMPDIR"] = str(self.folder / "absent")
        self.assert_plays_as_plain(prorunner(), "^Prorunner 1.0$")

    @needs("HAVE_LIBXMP")
    def test_packed_module_with_the_plain_tag(self):
        self.assert_plays_as_plain(unic(), "^UNIC Tracker")
        self.assert_plays_as_plain(unic().ljust(len(PLAIN), b"\0"), "^UNIC Tracker")

    @needs("HAVE_LIBXMP")
    def test_tracker_packer_under_a_kibibyte(self):
        song = self.describe(self.write("tiny", tracker_packer()))[0]
        self.assertRegex(song["packer"], "^Tracker Packer")
        self.assertEqual(song["samples"][0]["length"], len(WAVE))
        self.assertTrue(self.render("tiny").any())

    @needs("HAVE_LIBANCIENT")
    def test_crunched_module(self):
        self.assert_plays_as_plain(xpk(PLAIN), "^XPK$")

    @needs("HAVE_LIBANCIENT")
    @needs("HAVE_LIBXMP")
    def test_both_layers_are_named(self):
        self.assert_plays_as_plain(xpk(prorunner()), r"^Prorunner 1.0 \+ XPK$")

    @needs("HAVE_LIBANCIENT")
    @needs("HAVE_LIBOPENMPT")
    def test_crunched_xm(self):
        song = self.describe(self.write("song", xpk(xm())))[0]
        self.assertEqual((song["format"], song["packer"]), ("XM", "XPK"))

    @needs("HAVE_LIBANCIENT")
    def test_crunched_archive(self):
        name = self.write("disk", xpk(lha_of("a.mod", PLAIN)))
        self.assertEqual(self.titles(name, name + "/a.mod"), ["tune", "tune"])

    @needs("HAVE_LIBANCIENT")
    def test_limits_and_damage(self):
        self.assert_refused(self.write("deep", reduce(lambda data, _: xpk(data), range(5), PLAIN)), "too many times")
        self.assert_refused(self.write("bomb", xpk(PLAIN, 1 << 30)), "more than 64 MiB|damaged")
        self.assert_refused(self.write("cut", xpk(PLAIN)[:900]), "damaged")

    @needs("HAVE_LIBANCIENT")
    def test_helper_ends_when_the_player_is_gone(self):
        """Its reply is more than a pipe holds and is never read, so only the end of its input can end it."""
        request = xpk(bytes(65000))
        helper = self.enterContext(subprocess.Popen([HELPER], stdin=subprocess.PIPE, stdout=subprocess.PIPE, pipesize=4096))
        self.addCleanup(helper.kill)
        helper.stdin.write(header(0, len(request)) + request)
        helper.stdin.flush()
        harness.wait_for_output(helper.stdout, "the helper's reply")
        self.assertEqual(os.read(helper.stdout.fileno(), 60), header(0, 65000))
        helper.stdin.close()
        self.assertEqual(helper.wait(PATIENCE), 1)


class StandIn(Case):
    """A copy of the player finds the stand-in beside it, as it would the helper in a build folder."""

    def install(self, script):
        shutil.copy(PROGRAM, self.folder)
        self.write("modscope-helper", f"#!{sys.executable}\nimport os, signal, sys, time\n"
                                      f"open('started', 'w').write(str(os.getpid()))\nos.read(0, 1 << 16)\n{script}\n")
        (self.folder / "modscope-helper").chmod(0o755)

    def run_with(self, script, *names, **options):
        self.install(script)
        return subprocess.run(["./modscope", "--info", *names], cwd=self.folder, env=self.environment, text=True,
                              capture_output=True, timeout=PATIENCE, **options)

    def assert_costs_one_file(self, script, message):
        done = self.run_with(script, self.write("bad", prorunner()), self.write("good", mod("survivor")))
        self.assertRegex(done.stderr, f"^modscope: bad: .*{message}")
        self.assertIn("survivor", done.stdout)
        wait_for(lambda: not Path("/proc", (self.folder / "started").read_text()).exists(), "the stand-in to go")

    def test_crash(self):
        self.assert_costs_one_file("os.kill(os.getpid(), signal.SIGKILL)", "crashed")

    def test_hang(self):
        self.assert_costs_one_file("time.sleep(60)", "did not finish")

    @needs("HAVE_LIBOPENMPT")
    def test_leaving_a_song_ends_the_helper_that_inspects_it(self):
        """Left alone, it would be killed only at the time limit, after the mark that it makes."""
        self.install("time.sleep(9)\nopen('outlived', 'w')\ntime.sleep(60)")
        terminal = Terminal(self, "--device=none", self.write("a.xm", xm()), self.write("b.mod", long_mod("second")),
                            program=self.folder / "modscope")
        started = self.folder / "started"
        process = Path("/proc", wait_for(lambda: started.exists() and started.read_text(), "the stand-in to start"))
        terminal.press("n", "second")
        wait_for(lambda: not process.exists(), "the stand-in to go")
        self.assertFalse((self.folder / "outlived").exists())

    def test_bomb(self):
        self.assert_costs_one_file(f"os.write(1, {header(0, 1 << 31)})\nwhile True: os.write(1, bytes(65536))", "64 MiB")

    def test_control_codes_in_a_name(self):
        reply = header(0, len(PLAIN), b"\x1b[2J") + PLAIN
        self.assert_costs_one_file(f"os.write(1, {reply})", "crashed")

    def test_missing_library_is_named(self):
        done = self.run_with(f"os.write(1, {header(4, 0)})", self.write("a", unic()), self.write("b", xpk(PLAIN)))
        self.assertRegex(done.stderr, "a: .*modscope-helper.*libxmp\n.*b: .*modscope-helper.*libancient")

    def test_plain_files_do_not_start_it(self):
        self.write("all/a.mod", PLAIN)
        self.write("all/b.mod", mod("XPKF in a title"))
        self.write("all/c.mod", PLAIN[:-9])
        self.write("all/notes.txt", "Greetings to all our friends.\n" * 300)
        self.assertEqual(self.run_with("", "all").returncode, 0)
        self.assertFalse((self.folder / "started").exists())

    @needs("HAVE_POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP")
    def test_it_inherits_nothing(self):
        with open(os.devnull) as ours:
            state = (f"os.path.exists('/dev/fd/{ours.fileno()}'), signal.pthread_sigmask(signal.SIG_BLOCK, []), "
                     "os.getsid(0) == os.getpid()")
            self.run_with(f"state = {state}\nopen('state', 'w').write(str(state))", self.write("a", prorunner()),
                          pass_fds=[ours.fileno()])
        self.assertEqual((self.folder / "state").read_text(), "(False, set(), True)")


if __name__ == "__main__":
    harness.main()
