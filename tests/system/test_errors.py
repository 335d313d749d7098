"""How messages reach standard error."""

import resource
import signal
import socket
import subprocess
import sys
import unittest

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
            process = subprocess.Popen([PROGRAM, *arguments], cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                                       stdout=subprocess.DEVNULL, stderr=self.writer)
            self.addCleanup(process.kill)
            self.assert_lines(*subjects)
            process.wait(PATIENCE)

    def test_so_is_each_that_waited_for_the_screen_to_close(self):
        terminal = Terminal(self, "--device=none", self.write("a.mod", "junk"), self.write("b.mod", "junk"),
                            self.write("c.mod", long_mod()), stderr=self.writer)
        terminal.expect(r"\d:\d\d / \d")
        terminal.type("q")
        self.assert_lines("[ab].mod: ", "[ab].mod: ")


@unittest.skipUnless(sys.platform == "linux", "needs prlimit")
@unittest.skipIf(harness.is_sanitized(), "a sanitizer reports the lack of memory itself")
class FatalErrors(harness.Case):
    def starve(self, terminal):
        resource.prlimit(terminal.process.pid, resource.RLIMIT_CORE, (0, 0))
        resource.prlimit(terminal.process.pid, resource.RLIMIT_DATA, (4096, 4096))

    def test_the_message_follows_the_restored_terminal(self):
        small = self.write("a.mod", long_mod())
        large = self.write("b.mod", long_mod() + bytes(8 << 20))
        terminal = Terminal(self, "--device=none", small, self.write("c.mod", long_mod()), large)
        terminal.expect(r"\d:\d\d / \d")
        self.starve(terminal)
        terminal.type("nn")
        self.assertEqual(terminal.exit_status(), -signal.SIGABRT)
        self.assertTrue(terminal.is_restored())
        self.assertRegex(bytes(terminal.output).rpartition(b"\x1b[?1049l")[2], rb"modscope: (out of memory|cannot start a thread: .*)\r\n")

    def test_a_thread_that_cannot_start_is_reported(self):
        """The limit leaves room for no thread's stack."""
        done = subprocess.run(["sh", "-c", 'ulimit -c 0; ulimit -d 7000; exec "$@"', "sh", PROGRAM, "--no-ui", "--device=none",
                               self.write("a.mod", long_mod())], cwd=self.folder, env=self.environment, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, -signal.SIGABRT)
        self.assertRegex(done.stderr, r"\Amodscope: cannot start a thread: .*\n\Z")


if __name__ == "__main__":
    harness.main()
