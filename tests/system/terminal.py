"""A terminal for the program to run in, and the screen that a person would see there."""

import fcntl
import os
import re
import select
import struct
import subprocess
import termios
import threading

import pyte

from harness import PATIENCE, PROGRAM, wait_for

UP, DOWN, RIGHT, LEFT, END = "\x1bOA", "\x1bOB", "\x1bOC", "\x1bOD", "\x1bOF"
F2, F3, F4, F5, F6, F7, F8 = "\x1bOQ", "\x1bOR", "\x1bOS", "\x1b[15~", "\x1b[17~", "\x1b[18~", "\x1b[19~"
F9 = "\x1b[20~"


class Screen(pyte.Screen):
    """Adds the xterm sequences that terminfo names and pyte lacks."""

    last_character = " "

    def draw(self, data):
        self.last_character = data[-1]
        super().draw(data)

    def repeat(self, count=1):
        self.draw(self.last_character * count)

    def scroll(self, count, edge, step):
        line = self.cursor.y
        self.cursor.y = (self.margins or (0, self.lines - 1))[edge]
        for _ in range(count or 1):
            step()
        self.cursor.y = line

    def scroll_up(self, count=1):
        self.scroll(count, 1, self.index)

    def scroll_down(self, count=1):
        self.scroll(count, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = {**pyte.ByteStream.csi, "b": "repeat", "S": "scroll_up", "T": "scroll_down"}
    events = pyte.ByteStream.events | {"repeat", "scroll_up", "scroll_down"}


class Terminal:
    def __init__(self, case, *arguments, size=(100, 30), program=PROGRAM, **options):
        self.master, self.slave = os.openpty()
        self.screen = Screen(*size)
        self.stream = Stream(self.screen)
        self.output = bytearray()
        self.shown = 0
        self.reading = threading.Event()
        self.reading.set()
        self.is_open = True
        self.resize(*size)
        self.first_modes = self.modes()
        self.process = subprocess.Popen(["setsid", "sh", "-c", 'exec "$@" 3<"$0" 3<&-', os.ttyname(self.slave), program, *arguments],
                                        cwd=case.folder, env={"TERM": "xterm-256color", **case.environment},
                                        **{"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **options})
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()
        case.addCleanup(self.close)

    def read(self):
        while self.reading.wait() and (select.select([self.master], [], [], 0.05)[0] or self.is_open):
            if select.select([self.master], [], [], 0)[0]:
                self.output += os.read(self.master, 65536)

    def stop_reader(self):
        self.is_open = False
        self.reading.set()
        self.reader.join(PATIENCE)
        assert not self.reader.is_alive(), "gave up waiting for the terminal's output to end"

    def close(self):
        self.process.kill()
        self.process.wait(PATIENCE)
        self.stop_reader()
        os.close(self.master)
        os.close(self.slave)

    def hang_up(self):
        self.stop_reader()
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), self.master)

    def modes(self):
        return termios.tcgetattr(self.slave)

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def type(self, keys):
        os.write(self.master, keys.encode())

    def text(self):
        news = bytes(self.output[self.shown:])
        self.shown += len(news)
        self.stream.feed(news)
        rows = (self.screen.buffer[line] for line in range(self.screen.lines))
        return "\n".join("".join(row[column].data for column in range(self.screen.columns)) for row in rows)

    def expect(self, pattern):
        return wait_for(lambda: re.search(pattern, self.text()), lambda: f"{pattern!r} on\n{self.text()}")

    def expect_gone(self, pattern):
        wait_for(lambda: not re.search(pattern, self.text()), lambda: f"{pattern!r} to leave\n{self.text()}")

    def press(self, keys, pattern):
        self.type(keys)
        return self.expect(pattern)

    def click(self, pattern, button=0):
        match = self.expect(pattern)
        before = match.string[: match.start()].split("\n")
        place = f"\x1b[<{button};{len(before[-1]) + 1};{len(before)}"
        self.type(f"{place}M{place}m" if button < 64 else f"{place}M")

    def exit_status(self):
        status = self.process.wait(PATIENCE)
        self.stop_reader()
        return status

    def is_restored(self):
        """Each mode that was changed must last have been changed back."""
        pairs = [(b"\x1b[?1049h", b"\x1b[?1049l"), (b"\x1b[?25l", b"\x1b[?25h"), (b"1000h", b"1000l"), (b"\x1b[?1h", b"\x1b[?1l"),
                 (b"\x1b[?2004h", b"\x1b[?2004l"), (b"\x1b[?1004h", b"\x1b[?1004l"),
                 (b"\x1b[22;2t", b"\x1b[23;2t"), (b"modscope\a", b"\x1b[23;2t")]
        return self.modes() == self.first_modes and all(self.output.rfind(on) <= self.output.rfind(off) for on, off in pairs)
