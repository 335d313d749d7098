"""Times the running player from outside: its terminal, and a recording of its sound server.

    [SCALE=10] [COLLECTION=FOLDER] /usr/bin/python3 tests/bench/responsiveness.py [Figures | Loading][.test_NAME]

Each figure includes the recorder's own delay of a few milliseconds. SCALE multiplies the sizes of Loading's inputs.
"""

import os
import random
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
from modules import NOISE, cell, long_mod, mod, tar_xz_of, zip_of
from speaker import Speaker
from terminal import END, F7, UP, Terminal

ROUNDS = 15
SCALE = int(os.environ.get("SCALE", "1"))


def report(name, seconds):
    print(f"\n{name}: median {1000 * statistics.median(seconds):.0f} ms, from {1000 * min(seconds):.0f} to {1000 * max(seconds):.0f}")


def resident_mebibytes(process):
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024


def processor_seconds(process):
    """Of the interface thread alone."""
    return int(Path(f"/proc/{process.pid}/task/{process.pid}/schedstat").read_text().split()[0]) / 1e9


def time_until(terminal, keys, text):
    """From typing the keys until the text is sent."""
    start, size = time.monotonic(), len(terminal.output)
    terminal.type(keys)
    while text not in terminal.output[size:]:
        time.sleep(0.0005)
    return time.monotonic() - start


def time_until_still(terminal, keys):
    """A key's echo comes at once, and its results in the last frame before the screen falls still."""
    pressed = shown = time.monotonic()
    size = len(terminal.output)
    terminal.type(keys)
    while time.monotonic() < shown + 0.15 * SCALE + 0.1:
        if size != (size := len(terminal.output)):
            shown = time.monotonic()
        time.sleep(0.0005)
    return shown - pressed


def key_delays(terminal):
    delays = []
    for _ in range(ROUNDS):
        delays.append(time_until(terminal, "g", b"Go to:"))
        terminal.type("\r")
        time.sleep(0.07)
    return delays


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
    deadline = 600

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


class Loading(harness.Case):
    deadline = 1800 * SCALE

    def test_a_zip_of_zips(self):
        ear = Ear(self)
        song = zip_of({"a.mod": long_mod(samples=[("noise", NOISE[:4000])])})
        self.write("all.zip", zip_of({f"{number}.zip": song for number in range(40000 * SCALE)}))
        delays = []
        for _ in range(5):
            count, launched = len(ear.starts), time.monotonic()
            terminal = Terminal(self, "all.zip")
            harness.wait_for(lambda: len(ear.starts) > count, "sound")
            delays.append(ear.starts[count] - launched)
            terminal.process.kill()
            time.sleep(0.3)
        report(f"a zip of {40000 * SCALE} zips, launch to sound", delays)

    def test_the_end_of_a_solid_archive(self):
        count, ear, chance = 5000 * SCALE, Ear(self), random.Random(1)
        # Four bits of noise unpack as slowly as real samples do.
        coarse = bytes(byte & 0xF0 for byte in range(256))
        self.write("s.txz", tar_xz_of({f"{number}.mod": mod(f"t{number}", samples=[("noise", chance.randbytes(12000).translate(coarse))])
                                       for number in range(count)}))
        terminal = Terminal(self, "s.txz")
        while not re.search(rf"file \d+/{count}", terminal.text()):
            time.sleep(0.5)
        terminal.press(F7 + END + UP * 30, f"{count - 30}/{count}")
        start = time.monotonic()
        terminal.type("\r")
        report("keys while a solid archive is unpacked", key_delays(terminal))
        while not re.search(f"^ t{count - 31} ", terminal.text()):
            time.sleep(0.05)
        print(f"the jump to the end of {count} songs: {time.monotonic() - start:.1f} s")
        terminal.type("f")
        time.sleep(0.3)
        delays = []
        for number in range(count - 30, count - 15):
            terminal.type("\f")
            time.sleep(0.2)
            delays.append(time_until(terminal, "n\f", f"t{number}".encode()))
        report("n to the next song there", delays)
        stops = len(ear.stops)
        terminal.expect(f"^ t{count - 14} ")
        print(f"gaps over two more songs: {len(ear.stops) - stops}")

    def test_a_playlist_of_missing_files(self):
        count = 100000 * SCALE
        self.write("l.m3u", "".join(f"/not/mounted/{number % 997}/{number}.mod\n" for number in range(count)))
        times = []
        for _ in range(3):
            start = time.monotonic()
            lines = self.run_program("--device=none", "l.m3u", status=1)[1].count("\n")
            times.append(time.monotonic() - start)
        report(f"{count} missing files, to the exit after {lines} line", times)

    def test_a_filtered_playlist(self):
        chance = random.Random(1)
        for count in (100, 100000 * SCALE):
            for number in range(count):
                name = f"{count}/{number // 1000}/{''.join(chance.choices('abcdefghijklmnop ', k=16))}{number}.mod"
                if number % 1000 == 0:
                    first = self.folder / self.write(name, long_mod())
                else:
                    os.link(first, self.folder / name)
            terminal = Terminal(self, "--device=none", str(count), size=(120, 40))
            terminal.expect(f"file 1/{count}")
            terminal.press(F7 + "/a" + UP, "Filter: a")
            shares = []
            while len(shares) < 2 or len(os.listdir(f"/proc/{terminal.process.pid}/task")) > 3:
                start, used = time.monotonic(), processor_seconds(terminal.process)
                time.sleep(3)
                shares.append(100 * (processor_seconds(terminal.process) - used) / (time.monotonic() - start))
            start, used = time.monotonic(), processor_seconds(terminal.process)
            time.sleep(4)
            print(f"\nthe filtered view of {count}: {100 * (processor_seconds(terminal.process) - used) / 4:.1f}% of a core,"
                  f" and {shares[0]:.1f}% at first")
            delays = []
            for letter in "abcdefghijklmno":
                terminal.press("/", "Esc drops it")
                delays.append(time_until(terminal, letter, f"Filter: {letter}".encode()))
                terminal.type(UP)
                terminal.expect_gone("Esc drops it")
            report(f"a typed letter among {count}", delays)
            terminal.process.kill()

    @unittest.skipUnless("COLLECTION" in os.environ, "needs a folder of songs in COLLECTION")
    def test_a_search_of_the_collection(self):
        subprocess.run([harness.PROGRAM, "--index", os.environ["COLLECTION"]], env=self.environment, check=True)
        paths = self.run_program("--paths", "--find", "time:>0")[0].decode(errors="replace").splitlines()
        terminal = Terminal(self, "--device=none", size=(120, 40))
        terminal.expect("Collection")
        report("the first opening of the view", [time_until(terminal, "\x1b[20~", b"songs")])
        print(f"\n{len(paths)} songs, in {resident_mebibytes(terminal.process):.0f} MiB")
        names = [re.findall("[a-z]+", "/".join(Path(path).parts[-2:]).lower()) for path in random.Random(1).sample(paths, ROUNDS)]
        longest = [max(words, key=len) for words in names]
        for kind, texts in [("names", [" ".join(words)[:12] for words in names]), ("inside words", [word[1:] for word in longest]),
                            ("with a typo", [word[:2] + "z" + word[3:] for word in longest])]:
            delays = []
            for text in texts:
                time_until_still(terminal, "F\x15")
                delays += [time_until_still(terminal, letter) for letter in text]
                time_until_still(terminal, "\x1b")
            report(f"a key to its results, {kind}", delays)
        time_until_still(terminal, "\x7f" + "j" * 3)
        report("opening a folder", [time_until_still(terminal, "j") for _ in range(ROUNDS)])
        time_until_still(terminal, "\x1b[H\r")
        report("sorting all", [time_until_still(terminal, f":sort {key}\r") for key in ("name", "title", "folder", "format", "-time", "plays")])

    def test_a_file_that_hangs(self):
        ear = Ear(self)
        os.mkfifo(self.folder / "stuck")
        terminal = Terminal(self, self.write("a.mod", long_mod(samples=[("noise", NOISE)])), "stuck")
        terminal.press("n", "opening stuck")
        report("keys while a file hangs", key_delays(terminal))
        print(f"gaps meanwhile: {len(ear.stops)}")
        start = time.monotonic()
        terminal.type("q")
        terminal.process.wait()
        report("q to the exit", [time.monotonic() - start])


if __name__ == "__main__":
    unittest.main()
