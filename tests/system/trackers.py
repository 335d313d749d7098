"""An XM, an IT and an S3M with the same samples and notes. Run by itself, it writes seeds for fuzz-inspection to a folder."""

import math
import struct
import sys
from pathlib import Path

# Lopsided, so that a scope that runs backwards does not match. The narrow one goes on after its loop.
WIDE = [int(18000 * math.sin(n * math.pi / 40) + 9000 * math.sin(n * math.pi / 20)) + n % 7 for n in range(2400)]
WIDE_LOOP = (800, 2400)
NARROW = [3 * (n % 64) - 96 for n in range(128)] + list(range(40))
NARROW_LOOP = (0, 128)
# For each row, each channel's semitones above the middle C. Channel 1 has the wide sample, and 2 the narrow one.
NOTES = {0: (0, 7), 16: (4, None), 32: (None, -5), 48: (-3, 12)}
ROWS = [NOTES.get(row, (None, None)) for row in range(64)]


def frames(values, bits):
    return b"".join((value % (1 << bits)).to_bytes(bits // 8, "little") for value in values)


def xm_instrument(name, values, bits, loop, kind, transpose, pan, stereo):
    sides = [values, [-value // 2 for value in values]] if stereo else [values]
    size = bits // 8 * len(sides)
    data = struct.pack("<I22sBHI230s", 263, name, 0, 1, 40, b"")
    data += struct.pack("<IIIBbBBbB22s", len(values) * size, loop[0] * size, (loop[1] - loop[0]) * size, 48, 0,
                        kind | (16 if bits == 16 else 0) | (32 if stereo else 0), pan, transpose, 0, b"")
    return data + b"".join(frames([now - before for before, now in zip([0, *side], side)], bits) for side in sides)


def xm(stereo=False):
    cells = b"".join(b"\x80" if note is None else bytes([49 + note, channel + 1, 0, 0, 0])
                     for row in ROWS for channel, note in enumerate(row))
    data = struct.pack("<17s20sB20sH", b"Extended Module: ", b"equal", 0x1A, b"FastTracker v2.00   ", 0x104)
    data += struct.pack("<I8H256s", 276, 1, 0, 2, 1, 2, 1, 6, 125, b"")
    data += struct.pack("<IBHH", 9, 0, 64, len(cells)) + cells
    return (data + xm_instrument(b"wide", WIDE, 16, WIDE_LOOP, 2, 12, 0, stereo) +
            xm_instrument(b"narrow", NARROW, 8, NARROW_LOOP, 1, 0, 255, stereo))


def it():
    cells = b"".join(b"".join(bytes([0x81 + channel, 3, 60 + note, channel + 1])
                              for channel, note in enumerate(row) if note is not None) + b"\0" for row in ROWS)
    pattern = struct.pack("<HHI", len(cells), 64, 0) + cells
    first_header = 0xC0 + 2 + 12
    first_frame = first_header + 160 + len(pattern)
    data = struct.pack("<4s26s9H6BHII", b"IMPM", b"equal", 0, 2, 0, 2, 1, 0x214, 0x214, 9, 0, 128, 48, 6, 125, 128, 0, 0, 0, 0)
    data += bytes([0] + [64] * 63 + [64] * 64 + [0, 255]) + struct.pack("<3I", first_header, first_header + 80, first_header + 160)
    for name, flags, values, loop, rate, at in [(b"wide", 0x53, WIDE, WIDE_LOOP, 16726, first_frame),
                                                (b"narrow", 0x11, NARROW, NARROW_LOOP, 8363, first_frame + 2 * len(WIDE))]:
        data += struct.pack("<4s13s3B26s2B8I", b"IMPS", b"", 64, flags, 48, name, 1, 32, len(values), *loop, rate, 0, 0, at, 0)
    return data + pattern + frames(WIDE, 16) + frames(NARROW, 8)


def s3m():
    cells = b"".join(b"".join(bytes([0x20 + channel, (48 + note) // 12 << 4 | note % 12, channel + 1])
                              for channel, note in enumerate(row) if note is not None) + b"\0" for row in ROWS)
    data = struct.pack("<28sBBH6H4s6B8sH", b"equal", 0x1A, 16, 0, 2, 2, 1, 0, 0x3214, 2, b"SCRM", 64, 6, 125, 0xB0, 16, 252, b"", 0)
    data += struct.pack("<32s2B3H40s", bytes([0, 8] + [255] * 30), 0, 255, 9, 14, 19, b"\x20\x2f")
    for name, flags, values, loop, rate, at in [(b"wide", 5, WIDE, WIDE_LOOP, 16726, 34), (b"narrow", 1, NARROW, NARROW_LOOP, 8363, 334)]:
        data += struct.pack("<B13sH3I4BI12s28s4s", 1, b"", at, len(values), *loop, 48, 0, 0, flags, rate, b"", name, b"SCRS")
    data += struct.pack("<H238s", len(cells) + 2, cells)
    return data + frames([value + 32768 for value in WIDE], 16) + frames([value + 128 for value in NARROW], 8)


def inspection(rows=64, row_of=lambda row: row, microseconds=20000, loop_end=8, offset=0, sample=1):
    """The helper's reply for one of those songs, with a steady G on the first channel. See src/helper/inspection.h."""
    data = struct.pack("=2I", 2, 2) + b"".join(struct.pack("=4If4B", 8, 0, loop_end, n, 8363, 1, 1, 64, 0) for n in (1, 2))
    data += frames([100] * 4 + [-100] * 4, 8) * 2
    for row in range(rows):
        for tick in range(6):
            data += struct.pack("=I4H2BH", microseconds, 0, row_of(row), tick, 125, 6, row == tick == 0, 0)
            data += struct.pack("=fI2H4B", 12530, offset, 1, sample, 67, 64, 128, row == tick == 0) + bytes(16)
    return data


if __name__ == "__main__":
    for count in (0, 1, 4):
        Path(sys.argv[1], f"inspection-{count}").write_bytes(inspection(count))
        # Two positions of one pattern, under the short head of tests/fuzz/record.c.
        head = struct.pack("=4HI4H8s20s", 2, 2, 1, 2, count, 4, 4, 4, 4, b"", b"one\ntwo")
        Path(sys.argv[1], f"record-{count}").write_bytes(head + bytes([61, 1, 33, 0xA, 1]) * 8 + inspection(count))
