"""Small modules and archives, built on the spot."""

import io
import lzma
import random
import struct
import tarfile
import zipfile

SQUARE = bytes([100] * 16 + [156] * 16)
NOISE = random.Random(1).randbytes(20000)


def cell(period=0, sample=0, effect=0):
    return struct.pack(">HH", (sample & 0xF0) << 8 | period, (sample & 0xF) << 12 | effect)


def mod(title="tune", cells=None, positions=(0,), channels=4, samples=(("square", SQUARE),), with_samples=True):
    """`cells` maps (pattern, row, channel) to a cell. Every sample loops. By default, a note rings on each side."""
    cells = cells or {(0, 0, 0): cell(428, 1), (0, 0, 1): cell(285, 1)}
    data = struct.pack("20s", title.encode("latin-1"))
    for name, sound in [*samples, *[("", b"")] * (31 - len(samples))]:
        data += struct.pack(">22sHBBHH", name.encode("latin-1"), len(sound) // 2, 0, 64, 0, max(1, len(sound) // 2))
    data += struct.pack("BB128s4s", len(positions), 127, bytes(positions), b"M.K." if channels == 4 else b"%02dCH" % channels)
    for pattern in range(max(positions) + 1):
        data += b"".join(cells.get((pattern, row, channel), cell()) for row in range(64) for channel in range(channels))
    return data + b"".join(sound for _, sound in samples if with_samples)


def long_mod(title="tune", **options):
    """Five minutes, which outlasts any test."""
    return mod(title, positions=[0] * 40, **options)


def short_mod(title="short"):
    return mod(title, {(0, 0, 0): cell(428, 1), (0, 1, 0): cell(effect=0xB00)})


def xm():
    """Two channels, hard left and right, and a pattern of 96 rows that is played twice."""
    rows = bytes([49, 1, 0x30, 8, 0, 56, 1, 0, 8, 255]) + b"\x80" * 2 * 95
    data = struct.pack("<17s20sB20sH", b"Extended Module: ", b"wide tune", 0x1A, b"FastTracker v2.00   ", 0x104)
    data += struct.pack("<I8H256s", 276, 2, 0, 2, 1, 1, 1, 6, 125, b"")
    data += struct.pack("<IBHH", 9, 0, 96, len(rows)) + rows
    data += struct.pack("<I22sBHI230s", 263, b"an instrument", 0, 1, 40, b"")
    data += struct.pack("<IIIBbBBbB22s", 32, 0, 32, 64, 0, 1, 128, 0, 0, b"a sample")
    return data + bytes([100] + [0] * 15 + [56] + [0] * 15)


def s3m():
    """As Scream Tracker 3.20 writes it: channel 1 only sets speed 3, and channel 2 plays a note."""
    data = struct.pack("<28sBBH6H4s6B8sH", b"scream", 0x1A, 16, 0, 2, 1, 1, 0, 0x1320, 2, b"SCRM", 64, 6, 125, 0xB0, 16, 0, b"", 0)
    data += struct.pack("<32s2B2H", bytes([0, 8] + [255] * 30), 0, 255, 7, 12).ljust(48, b"\0")
    data += struct.pack("<B13sH3I4BI12s28s4s", 1, b"", 18, 32, 0, 32, 64, 0, 0, 1, 8363, b"", b"square", b"SCRS")
    return data + struct.pack("<H94s", 72, bytes([0x80, 1, 3, 0x21, 0x40, 1])) + bytes([228] * 16 + [28] * 16)


def zip_of(members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, data in members.items() if isinstance(members, dict) else members:
            writer.writestr(name, data)
    return archive.getvalue()


def tar_xz_of(members):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as writer:
        for name, data in members.items():
            header = tarfile.TarInfo(name)
            header.size = len(data)
            writer.addfile(header, io.BytesIO(data))
    return lzma.compress(archive.getvalue(), preset=0)


def lha_of(name, data, method=b"-lh0-"):
    """One stored member under a level 0 header."""
    check = 0
    for byte in data:
        check ^= byte
        for _ in range(8):
            check = check >> 1 ^ 0xA001 * (check & 1)
    header = struct.pack("<5sIIIBBB", method, len(data), len(data), 0x21000000, 0x20, 0, len(name))
    header += name.encode() + struct.pack("<H", check)
    return bytes([len(header), sum(header) % 256]) + header + data + b"\0"
