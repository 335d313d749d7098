"""A PulseAudio server of the test's own, whose one sink is recorded."""

import shutil
import signal
import subprocess
import unittest

from harness import PATIENCE, RATE, frames_of, wait_for

needs_server = unittest.skipUnless(shutil.which("pulseaudio") and shutil.which("parec"), "no PulseAudio")


class Speaker:
    def __init__(self, case):
        self.home = case.folder / ".server"
        case.write(".server/alsa.conf", "pcm.default.type pulse\n")
        case.environment.update(ALSA_CONFIG_PATH=str(self.home / "alsa.conf"), PULSE_SERVER=f"unix:{self.home}/socket")
        self.environment = {**case.environment, "HOME": str(self.home), "XDG_RUNTIME_DIR": str(self.home),
                            "DBUS_SESSION_BUS_ADDRESS": "disabled:", "DBUS_SYSTEM_BUS_ADDRESS": "disabled:"}
        self.recording = self.home / "recording"
        self.processes = []
        case.addCleanup(self.stop)
        self.start()

    def launch(self, *command, output=subprocess.DEVNULL):
        self.processes.append(subprocess.Popen(command, env=self.environment, stdout=output, stderr=subprocess.DEVNULL))

    def control(self, *arguments):
        return subprocess.run(["pactl", *arguments], env=self.environment, capture_output=True, timeout=PATIENCE).returncode == 0

    def start(self):
        self.launch("pulseaudio", "-n", "--use-pid-file=no", "--exit-idle-time=-1", "--disable-shm",
                    f"--load=module-null-sink sink_name=test format=s16le rate={RATE} norewinds=1",
                    f"--load=module-native-protocol-unix auth-anonymous=1 socket={self.home}/socket")
        wait_for(lambda: self.control("info"), "the sound server")
        with self.recording.open("wb") as file:
            self.launch("parec", "--device=test.monitor", "--format=s16le", f"--rate={RATE}", "--latency-msec=10", output=file)
        wait_for(lambda: len(self.heard()) > 0, "the recording")

    def stop(self):
        while self.processes:
            self.processes[-1].kill()
            self.processes.pop().wait(PATIENCE)

    def freeze(self, frozen):
        self.processes[0].send_signal(signal.SIGSTOP if frozen else signal.SIGCONT)

    def heard(self):
        return frames_of(self.recording.read_bytes())

    def expect(self, left, right):
        """Waits for a fifth of a second, from now on, in which just these sides sound."""
        start = len(self.heard())

        def has_come():
            latest = abs(self.heard()[start:][-RATE // 5:])
            if len(latest) < RATE // 5:
                return False
            return all(side.mean() > 300 if sounds else side.max() < 20 for side, sounds in zip(latest.T, (left, right)))

        wait_for(has_come, f"sound: left {left}, right {right}")
