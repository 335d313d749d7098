"""How messages reach standard error."""

import socket
import subprocess

import harness
from harness import PATIENCE, PROGRAM
from modules import long_mod
from terminal import Terminal


class WholeLines(harness.Case):
    """Standard error is a datagram socket, which keeps each write apart."""

    def setUp(self):
        super().setUp()
        self.reader, self.writer = socket.socketpair(type=socket.SOCK_DGRAM)
        self.addCleanup(self.reader.close)
        self.addCleanup(self.writer.close)
        self.reader.settimeout(PATIENCE)

    def assert_lines(self, *subjects):
        for subject in subjects:
            self.assertRegex(self.reader.recv(65536).decode(), rf"\Amodscope: {subject}.*\n\Z")

    def test_each_error_is_one_write(self):
        long_name = "x/" * 700 + "é.mod"
        for arguments, subjects in [(["--info", "é.mod", long_name], ["é.mod: ", long_name]),
                                    (["--no-ui", "--device=none", "é.mod"], ["é.mod: "]), (["--wrong"], ["--wrong", "--help"])]:
            with subprocess.Popen([PROGRAM, *arguments], cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                                  stdout=subprocess.DEVNULL, stderr=self.writer) as process:
                self.addCleanup(process.kill)
                self.assert_lines(*subjects)
                process.wait(PATIENCE)

    def test_so_is_each_that_waited_for_the_screen_to_close(self):
        terminal = Terminal(self, "--device=none", self.write("a.mod", "junk"), self.write("b.mod", "junk"),
                            self.write("c.mod", long_mod()), stderr=self.writer)
        terminal.expect(r"\d:\d\d / \d")
        terminal.type("q")
        self.assert_lines("[ab].mod: ", "[ab].mod: ")


if __name__ == "__main__":
    harness.main()
