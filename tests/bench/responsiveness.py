"""Times the running player from outside: its terminal, and a recording of its sound server.

    /usr/bin/python3 tests/bench/responsiveness.py [Figures.test_NAME]

Each figure includes the recorder's own delay of a few milliseconds.
"""

import os
import re
import statistics
import subprocess
import sys
import threading
import time
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))

import harness
from modules import NOISE, cell, long_mod, mod
from speaker import Speaker
from terminal import Terminal

ROUNDS = 15


def report(name, seconds):
    print(f"\n{name}: median {1000 * statistics.median(seconds):.0f} ms, from {1000 * min(seconds):.0f} to {1000 * max(seconds):.0f}")


def resident_mebibytes(process):
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024


class Ear:
    """Notes the moments at which sound starts and stops."""

    def __init__(self, case):
        speaker = Speaker(case)
        speaker.launch("parec", "--device=test.monitor", f"--rate={harness.RATE}", "--latency-msec=4", output=subprocess.PIPE)
        self.starts, self.stops = [], []
        threading.Thread(target=self.listen, args=(speaker.processes[-1].stdout,), daemon=True).start()

    def listen(self, recording):
        sounded = False
        while len(block := harness.frames_of(recording.read(4 * 96))) > 1:
            # Steps, as the high-pass filter lets a level die away slowly.
            sounds = abs(block[1:] - block[:-1]).max() > 100
            if sounds != sounded:
                (self.starts if sounds else self.stops).append(time.monotonic())
            sounded = sounds
        recording.close()


class Figures(harness.Case):
    def time_silencing(self, name, silence, restore):
        ear = Ear(self)
        cells = {(0, 0, 0): cell(428, 1), (1, 0, 0): cell(effect=0xC00)}
        terminal = Terminal(self, self.write("a.mod", mod(cells=cells, positions=(0, 1), samples=[("noise", NOISE)])), "--repeat")
        delays = []
        for _ in range(ROUNDS):
            time.sleep(0.403)
            pressed = time.monotonic()
            terminal.type(silence)
            time.sleep(0.3)
            delays.append(ear.stops[-1] - pressed)
            terminal.type(restore + "g0\r")
        report(name, delays)

    def test_pause(self):
        self.time_silencing("pause to silence", " ", " ")

    def test_mute(self):
        self.time_silencing("mute to silence", "1", "1")

    def test_jump(self):
        self.time_silencing("jump to its effect", "\x1bOC", "")

    def test_row_against_sound(self):
        ear = Ear(self)
        cells = {(0, row, 0): cell(428, 1) if row % 4 == 2 else cell(effect=0xC00) for row in range(64)}
        terminal = Terminal(self, self.write("a.mod", mod(cells=cells, samples=[("noise", NOISE)])))
        sizes = []
        while terminal.process.poll() is None:
            sizes.append((time.monotonic(), len(terminal.output)))
            time.sleep(0.001)
        shown, done = {}, 0
        for moment, size in sizes:
            terminal.stream.feed(bytes(terminal.output[done:size]))
            if size > done and (row := re.search(r"row (\d\d)", terminal.screen.display[1])):
                shown.setdefault(int(row[1]), moment)
            done = size
        report("row shown after it is heard", [shown[row] - heard for row, heard in zip(range(2, 64, 4), ear.starts)])

    def test_dropouts_with_every_core_busy(self):
        ear = Ear(self)
        for _ in range(os.cpu_count()):
            load = subprocess.Popen(["sh", "-c", "while :; do :; done"])
            self.addCleanup(load.wait)
            self.addCleanup(load.kill)
        Terminal(self, self.write("a.mod", long_mod(samples=[("noise", NOISE)])))
        time.sleep(61)
        print(f"\ndropouts in a minute under load: {len(ear.stops)}, after {len(ear.starts)} start")

    def test_memory_over_changes_of_song(self):
        Speaker(self)
        songs = [self.write(f"{count}.mod", long_mod(samples=[("noise", NOISE)] * count)) for count in (1, 10, 20)]
        terminal = Terminal(self, "--repeat", *songs)
        sizes = []
        for _ in range(2):
            for _ in range(1000):
                terminal.type("n")
                time.sleep(0.01)
            sizes.append(resident_mebibytes(terminal.process))
        print(f"\nmemory after 1,000 and 2,000 changes of song: {sizes[0]:.1f} and {sizes[1]:.1f} MiB")

    def fill_folder(self, name, count):
        """With links to the demo song, so the files are in the cache."""
        first = self.folder / self.write(f"{name}/0.mod", (harness.PROGRAM.parent / "data" / "demo.mod").read_bytes())
        for number in range(1, count):
            os.link(first, first.with_name(f"{number}.mod"))

    def test_a_large_folder(self):
        self.fill_folder(".", 20000)
        delays = []
        for _ in range(5):
            launched = time.monotonic()
            terminal = Terminal(self, "--device=none")
            while b"9.mod" not in terminal.output:
                time.sleep(0.001)
            delays.append(time.monotonic() - launched)
            terminal.process.kill()
        report("20,000 files on screen", delays)

    def test_info_over_many_files(self):
        for count in (1000, 10000):
            self.fill_folder(str(count), count)
            start = time.monotonic()
            process = subprocess.Popen([harness.PROGRAM, "--info", self.folder / str(count)], stdout=subprocess.PIPE)
            size = 0
            while process.stdout.read(1 << 18) and process.poll() is None:
                status = Path(f"/proc/{process.pid}/status").read_text()
                size = int(match[1]) / 1024 if (match := re.search(r"VmHWM:\s+(\d+)", status)) else size
            process.communicate()
            print(f"\n--info over {count} files: {count / (time.monotonic() - start):.0f} a second, {size:.1f} MiB")


if __name__ == "__main__":
    unittest.main()
