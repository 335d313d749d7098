"""Renders every song under the given paths with --level yes, and measures each apart from the player.

    levels.py PATH...
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

import numpy

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))
from harness import PROGRAM
from loudness import lufs

TARGET = -18


def output_of(*arguments):
    return subprocess.run([PROGRAM, "--config=/dev/null", *arguments], capture_output=True, check=False, timeout=3600).stdout


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("paths", nargs="+")
    arguments = parser.parse_args()
    songs = [json.loads(line) for line in output_of("--info", "--json", *arguments.paths).splitlines()]
    errors, clipping, unmeasured = [], 0, 0
    for song in songs:
        path = song["file"] + (f"/{song['member']}" if song["member"] else "")
        frames = numpy.frombuffer(output_of("--level=yes", "-o", "-", path)[44:], "<i2").reshape(-1, 2)
        loudness = lufs(frames)
        if loudness is None:
            unmeasured += 1
            print(f"{len(frames)} frames without a loudness  {path}")
            continue
        peak = max(int(frames.max()), -int(frames.min()))
        errors.append(abs(loudness - TARGET))
        clipping += peak >= 32767
        print(f"{loudness:6.1f} LUFS {20 * numpy.log10(peak / 32768):5.1f} dBFS  {path}", flush=True)
    print(f"{sum(error <= 1 for error in errors)} of {len(errors)} within 1 LU, {clipping} clipping; "
          f"{unmeasured} more are silent or too short")


main()
