"""Runs the real binary in a folder of its own, cut off from the user's settings, session bus and sound devices."""

import json
import os
import select
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MODSCOPE", SOURCE / "build" / "modscope"))
RATE = 48000
# Tests wait for an outcome. This is only how long they take to give up.
PATIENCE = int(os.environ.get("PATIENCE", "40"))


def has(feature):
    return f"#define {feature} 1" in (PROGRAM.parent / "config.h").read_text()


def is_sanitized():
    return any(name in PROGRAM.read_bytes() for name in (b"__asan_init", b"__tsan_init"))


def needs(feature):
    return unittest.skipUnless(has(feature), f"built without {feature}")


def wait_for(condition, describe):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {describe() if callable(describe) else describe}")
        time.sleep(0.02)
    return result


def wait_for_output(stream, describe):
    return wait_for(lambda: select.select([stream], [], [], 0)[0], describe)


def frames_of(data):
    return numpy.frombuffer(data[: len(data) // 4 * 4], "<i2").reshape(-1, 2).astype(int)


class Case(unittest.TestCase):
    # In seconds, for a whole test. It ends any wait that has no deadline of its own, such as a blocked read or write.
    deadline = 5 * PATIENCE

    def run(self, result=None):
        def give_up(*_):
            raise AssertionError(f"the test was still running after {self.deadline} s")

        signal.signal(signal.SIGALRM, give_up)
        # The timer repeats, since a cleanup may hang too.
        signal.setitimer(signal.ITIMER_REAL, self.deadline, PATIENCE)
        try:
            return super().run(result)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        self.environment = {
            **{name: value for name, value in os.environ.items() if name == "PATH" or name.endswith("SAN_OPTIONS")},
            "HOME": str(self.folder),
            "LC_ALL": "C.UTF-8",
            # Without it, glibc renews the zone's name for each date, under a lock that ThreadSanitizer cannot see.
            "TZ": "UTC0",
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            "ALSA_CONFIG_PATH": os.devnull,
            "JACK_DEFAULT_SERVER": self.folder.name,
            "JACK_NO_START_SERVER": "1",
        }

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return name

    def run_program(self, *arguments, status=0, **options):
        """Returns standard output as bytes, and standard error as text."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder, env=self.environment, stderr=subprocess.PIPE,
                              timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout, done.stderr.decode()

    def describe(self, *arguments, **options):
        return [json.loads(line) for line in self.run_program("--info", "--json", *arguments, **options)[0].splitlines()]

    def titles(self, *arguments, **options):
        return [song["title"] for song in self.describe(*arguments, **options)]

    def render(self, *arguments):
        return frames_of(self.run_program("-o", "-", *arguments)[0][44:])

    def assert_refused(self, name, cause):
        self.assertRegex(self.run_program("--info", name, status=1)[1], f"^modscope: {name}.*: .*{cause}")

    def speak(self, language):
        """Builds the locale, which a fresh machine has only as source."""
        name = f"{language}.UTF-8"
        subprocess.run(["localedef", "-i", language, "-f", "UTF-8", self.folder / name], check=True, timeout=PATIENCE)
        self.environment.update(LOCPATH=str(self.folder), LC_ALL=name)


def main():
    # A shell's background job ignores Ctrl-C, and would hand that on to the program.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    result = unittest.main(exit=False, verbosity=2).result
    failed = len(result.failures) + len(result.errors)
    print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed, {len(result.skipped)} skipped")
    sys.exit(failed > 0)
