"""Times indexing and searching a folder of songs, in a collection of its own.

    collection.py FOLDER [WORDS]...
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

PROGRAM = os.environ.get("MODSCOPE", Path(__file__).resolve().parents[2] / "build" / "modscope")


def run(home, arguments):
    """Returns the seconds on the clock and of CPU, and the peak memory in MiB."""
    start = time.perf_counter()
    process = subprocess.Popen([PROGRAM, *arguments], env={"HOME": home}, stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL if "--find" in arguments else None)
    watchdog = threading.Timer(3600, process.kill)
    watchdog.daemon = True
    watchdog.start()
    _, status, usage = os.wait4(process.pid, 0)
    watchdog.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"{arguments}: status {process.returncode}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def measure(home, *arguments, times=1):
    clock, cpu, memory = sorted(run(home, arguments) for _ in range(times))[times // 2]
    print(f"{' '.join(arguments):40} {clock:8.3f} s {cpu:8.3f} s of CPU {memory:5.0f} MiB", flush=True)


def main(folder, *searches):
    with tempfile.TemporaryDirectory() as home:
        measure(home, "--info", "--json", folder)
        measure(home, "--index", folder)
        measure(home, "--index", times=3)
        for words in searches or ("opus777x", "jester", "ba ko", "q", "a", "mod", "opus", "channels:8"):
            measure(home, "--paths", "--find", words, times=9)
        print(f"the database takes {Path(home, '.local/share/modscope/collection.db').stat().st_size / 2**20:.0f} MiB")


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
