"""MPRIS, as playerctl and dbus-send see it, on a bus of the test's own."""

import os
import re
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

import harness
from harness import PATIENCE, PROGRAM, wait_for
from modules import long_mod, short_mod
from terminal import Terminal

ROOT = "org.mpris.MediaPlayer2"
PLAYER = f"{ROOT}.Player"
PROPERTIES = "org.freedesktop.DBus.Properties"
# It names no folder of services, so this bus starts nothing.
CONFIG = """<busconfig><type>session</type><listen>unix:path={}/bus</listen><policy context="default">
<allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/></policy></busconfig>"""


@harness.needs("HAVE_DBUS")
@unittest.skipUnless(all(map(shutil.which, ("playerctl", "dbus-daemon", "dbus-send"))), "needs playerctl and D-Bus")
class BusCase(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("bus.conf", CONFIG.format(self.folder))
        self.bus = self.launch("dbus-daemon", "--config-file=bus.conf", "--nofork", "--print-address")
        harness.wait_for_output(self.bus.stdout, "the bus's address")
        self.address = self.bus.stdout.readline().decode().strip()
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = self.address
        self.tool_environment = dict(self.environment)
        self.songs = [self.write(f"{name}.mod", long_mod(name)) for name in ("one", "two")]

    def launch(self, *command, stdout=subprocess.PIPE):
        process = self.enterContext(subprocess.Popen(command, cwd=self.folder, env=self.environment, stdout=stdout,
                                                     stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT))
        self.addCleanup(process.kill)
        return process

    def tool(self, *command):
        return subprocess.run(command, env=self.tool_environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=PATIENCE).stdout.decode().strip()

    def control(self, *arguments, name="modscope"):
        return self.tool("playerctl", "--player", name, *arguments)

    def call(self, method, *arguments):
        return self.tool("dbus-send", "--print-reply", f"--dest={ROOT}.modscope", "/org/mpris/MediaPlayer2", method, *arguments)

    def get(self, name):
        return self.call(f"{PROPERTIES}.Get", f"string:{PLAYER}", f"string:{name}").split()[-1]

    def set(self, name, value):
        return self.call(f"{PROPERTIES}.Set", f"string:{PLAYER}", f"string:{name}", f"variant:{value}")

    def expect(self, wanted, *arguments, **options):
        wait_for(lambda: self.control(*arguments, **options) == wanted,
                 lambda: f"{wanted!r}, not {self.control(*arguments, **options)!r}")

    def start(self, *arguments):
        return self.launch(PROGRAM, "--no-ui", "--device=none", *arguments)

    def play(self, *arguments):
        process = self.start(*arguments or self.songs)
        self.expect("Playing", "status")
        return process

    def listen(self):
        """Returns a function that waits for a pattern among the signals."""
        log = self.folder / "signals"
        self.launch("dbus-monitor", "type=signal,path=/org/mpris/MediaPlayer2", stdout=self.enterContext(log.open("w")))
        wait_for(lambda: "NameLost" in log.read_text(), "the monitor")
        return lambda pattern: wait_for(lambda: re.search(pattern, log.read_text()), lambda: f"{pattern} in {log.read_text()}")


class Controls:
    """What must hold with the screen and without."""

    def assert_position(self, seconds):
        self.assertAlmostEqual(float(self.control("position")), seconds, delta=0.2)

    def test_pause_play_stop_and_quit(self):
        process = self.play()
        for command, status in (("pause", "Paused"), ("pause", "Paused"), ("play", "Playing"), ("play", "Playing"),
                                ("play-pause", "Paused"), ("play-pause", "Playing"), ("stop", "Stopped"), ("pause", "Stopped")):
            self.control(command)
            self.assertEqual(self.control("status"), status, command)
        self.assert_position(0)
        self.control("play")
        wait_for(lambda: float(self.control("position")) > 0.1, "play to go on")
        self.assertIn("method return", self.call(f"{ROOT}.Quit"))
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_next_and_previous_keep_a_pause(self):
        self.play()
        self.control("pause")
        self.assertEqual((self.get("CanGoPrevious"), self.get("CanGoNext")), ("true", "true"))
        self.control("next")
        self.expect("two 5:07 Paused", "metadata", "--format", "{{title}} {{duration(mpris:length)}} {{status}}")
        self.assertEqual((self.get("CanGoPrevious"), self.get("CanGoNext")), ("true", "false"))
        self.control("previous")
        self.expect((self.folder / "one.mod").as_uri(), "metadata", "xesam:url")

    def test_seeking(self):
        self.play()
        hear = self.listen()
        self.control("pause")
        for argument, seconds in (("100", 100), ("20+", 120), ("50-", 70), ("400", 70), ("900-", 0)):
            self.control("position", argument)
            self.assert_position(seconds)
        hear(r"member=Seeked\s+int64 1(199|200)\d{5}\n")
        self.call(f"{PLAYER}.SetPosition", "objpath:/another/track", "int64:9000000")
        self.call(f"{PLAYER}.Seek", f"int64:{-2**63}")
        self.assert_position(0)
        self.call(f"{PLAYER}.Seek", f"int64:{2**63 - 1}")
        self.expect("two", "metadata", "title")

    def test_a_pause_wakes_no_thread(self):
        def switches():
            return [re.findall(r"ctxt_switches:\s+(\d+)", path.read_text()) for path in tasks.glob("*/status")
                    if path.parent.name in threads]

        def rests():
            before = switches()
            time.sleep(0.4)
            return switches() == before

        tasks = Path(f"/proc/{self.play().pid}/task")
        threads = os.listdir(tasks)
        if b"__tsan_init" in PROGRAM.read_bytes():
            self.skipTest("ThreadSanitizer has a thread of its own that never rests")
        self.control("pause")
        wait_for(rests, "every thread to sleep")


class WithScreen(Controls, BusCase):
    def start(self, *arguments):
        self.terminal = Terminal(self, "--device=none", *arguments)
        return self.terminal.process

    def test_keys_are_announced(self):
        self.play()
        hear = self.listen()
        self.terminal.type(" -r.n")
        for pattern in ('string "Paused"', r'"Volume"\s+variant\s+double 0.95', 'string "Track"', 'string "two"'):
            hear(pattern)
        self.terminal.type(".")
        hear(r"member=Seeked\s+int64 [45]\d{6}\n")

    def test_without_a_song_it_is_stopped(self):
        process = self.start()
        self.expect("Stopped", "status")
        for method in ("Play", "PlayPause", "Next", "Stop"):
            self.assertIn("method return", self.call(f"{PLAYER}.{method}"))
        self.assertEqual((self.get("CanPlay"), self.control("status")), ("false", "Stopped"))
        self.call(f"{ROOT}.Quit")
        self.assertEqual(process.wait(PATIENCE), 0)
        wait_for(self.terminal.is_restored, "the terminal to be restored")


class WithoutScreen(Controls, BusCase):
    def test_settings(self):
        self.play()
        for command, value, wanted in (("volume", "0.4", "0.400000"), ("volume", "9", "2.000000"), ("volume", "5-", "0.000000"),
                                       ("loop", "Playlist", "Playlist"), ("loop", "Track", "Track"), ("loop", "None", "None"),
                                       ("shuffle", "On", "On"), ("shuffle", "Off", "Off")):
            self.control(command, value)
            self.expect(wanted, command)
        for rate, wanted in (("1.5", "1.5"), ("inf", "4"), ("0.01", "0.25"), ("0", "0.25")):
            self.set("Rate", f"double:{rate}")
            self.assertEqual(self.get("Rate"), wanted)
        self.assertEqual(self.control("status"), "Paused")

    def test_wrong_calls_get_errors(self):
        self.play()
        for name, value, error in (("Volume", "string:loud", "InvalidArgs"), ("Volume", "double:nan", "InvalidArgs"),
                                   ("LoopStatus", "string:Twice", "InvalidArgs"), ("Position", "int64:1", "PropertyReadOnly"),
                                   ("Colour", "int64:1", "UnknownProperty")):
            self.assertIn(error, self.set(name, value))
        self.assertIn("InvalidArgs", self.call(f"{PLAYER}.Seek", "string:far"))
        self.assertIn("UnknownMethod", self.call(f"{PLAYER}.Dance"))
        self.assertIn("NotSupported", self.call(f"{PLAYER}.OpenUri", f"string:{self.folder.as_uri()}/two.mod"))
        self.assertEqual(self.get("Volume"), "1")

    def test_introspection_names_what_there_is(self):
        self.play()
        reply = self.call("org.freedesktop.DBus.Introspectable.Introspect")
        node = ElementTree.fromstring(reply[reply.index("<node>"):-1])
        for name, count in ((ROOT, 6), (PLAYER, 15)):
            described = [each.get("name") for each in node.findall(f"interface[@name='{name}']/property")]
            self.assertEqual(described, re.findall(r'entry\(\s+string "(\w+)"', self.call(f"{PROPERTIES}.GetAll", f"string:{name}")))
            self.assertEqual(len(described), count)

    def test_a_repeat_is_announced_as_a_seek(self):
        self.play(self.write("loop.mod", long_mod()))
        hear = self.listen()
        self.control("loop", "Track")
        self.control("position", "307")
        hear(r"member=Seeked\s+int64 \d{1,7}\n")

    def test_a_name_of_any_bytes_stays_text(self):
        self.play(self.write(os.fsdecode(b"\xe9\x1b\xed\xa0\xbd\xef\xbf\xbf %.mod"), long_mod("")))
        self.assertEqual(self.control("metadata", "title"), "é?í\xa0½\uffff %.mod")
        self.assertTrue(self.control("metadata", "xesam:url").endswith("/%E9%1B%ED%A0%BD%EF%BF%BF%20%25.mod"))

    def test_the_artist_is_the_folder(self):
        self.play(self.write("mods/Jester/a.mod", long_mod()))
        self.assertEqual(self.control("metadata", "artist"), "Jester")

    def test_the_length_ends_where_the_duration_runs_out(self):
        def seconds_left():
            return int(self.control("metadata", "mpris:length")) / 1e6 - float(self.control("position"))

        self.play("--duration=100", *self.songs)
        self.control("pause")
        left = seconds_left()
        self.assertTrue(100 - PATIENCE < left <= 100, left)
        self.control("position", "50")
        self.assertAlmostEqual(seconds_left(), left, delta=1)
        self.set("Rate", "double:2")
        self.assertAlmostEqual(seconds_left(), 2 * left, delta=2)
        self.set("Rate", "double:4")
        self.expect("5:07", "metadata", "--format", "{{duration(mpris:length)}}")

    def test_two_instances(self):
        self.play()
        second = f"modscope.instance{self.start('two.mod').pid}"
        self.expect("two", "metadata", "title", name=second)
        self.control("pause", name=second)
        self.assertEqual((self.get("PlaybackStatus"), self.control("status", name=second)), ('"Playing"', "Paused"))

    def test_the_bus_is_found_in_the_runtime_folder(self):
        del self.environment["DBUS_SESSION_BUS_ADDRESS"]
        self.environment["XDG_RUNTIME_DIR"] = str(self.folder)
        self.play()


class BadBus(BusCase):
    start = WithScreen.start

    def assert_plays_quietly(self):
        song = self.write("short.mod", short_mod())
        self.assertEqual(self.run_program("--no-ui", "--device=none", song)[1], "")

    def test_no_bus(self):
        for address in (f"unix:path={self.folder}/absent", "unix:", "nonsense", ""):
            self.environment["DBUS_SESSION_BUS_ADDRESS"] = address
            self.assert_plays_quietly()

    def test_no_program_is_started(self):
        self.write("dbus-launch", f"#!/bin/sh\n: >{self.folder}/started\n")
        (self.folder / "dbus-launch").chmod(0o755)
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = f"unixexec:path={self.folder}/dbus-launch;{self.address}"
        self.play()
        self.assertFalse((self.folder / "started").exists())

    def test_a_bus_that_is_frozen_at_launch_is_joined_when_it_thaws(self):
        self.bus.send_signal(signal.SIGSTOP)
        self.assert_plays_quietly()
        self.start(*self.songs)
        self.terminal.expect("one")
        self.terminal.press("n", "two")
        self.bus.send_signal(signal.SIGCONT)
        self.expect("two", "metadata", "title")

    def assert_outlives(self, fate):
        self.play()
        self.bus.send_signal(fate)
        self.terminal.press("n", "two")
        self.terminal.type("q")
        self.assertEqual(self.terminal.exit_status(), 0)

    def test_a_bus_that_freezes(self):
        self.assert_outlives(signal.SIGSTOP)

    def test_a_bus_that_dies(self):
        self.assert_outlives(signal.SIGKILL)


if __name__ == "__main__":
    harness.main()
