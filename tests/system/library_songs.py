"""Songs that play only through a library. As a program, it writes one for each into the current folder."""

import struct
from functools import reduce
from operator import xor
from pathlib import Path

from archives import lha_member
from modules import cell, mod, xm

NOTES = {856: 1, 428: 13, 214: 25}
CELLS = {(0, row, row % 4): (list(NOTES)[row % 3], 1, 0xC20 + row % 16) for row in range(64)}
PLAIN = mod("tune", {spot: cell(*parts) for spot, parts in CELLS.items()})


def with_cells(pack):
    cells = (CELLS.get((0, index // 4, index % 4), (0, 0, 0)) for index in range(256))
    return b"".join(pack(NOTES.get(period, 0), sample, effect) for period, sample, effect in cells)


def prorunner():
    return PLAIN[:1080] + b"SNT." + with_cells(lambda note, sample, effect: struct.pack(">BBH", sample, note, effect)) + PLAIN[2108:]


def unic():
    return PLAIN[:1084] + with_cells(lambda note, sample, effect: struct.pack(">BH", note, sample << 12 | effect)) + PLAIN[2108:]


def xpk(data, claimed_size=None):
    """One stored chunk and the end mark."""
    def chunk(kind, body):
        padded = body + bytes(-len(body) % 4)
        rest = struct.pack(">BBHH", reduce(xor, padded[::2], 0), reduce(xor, padded[1::2], 0), len(body), len(body))
        return bytes([kind, reduce(xor, rest, kind)]) + rest + padded
    chunks = chunk(0, data) + chunk(15, b"")
    head = struct.pack(">4sI4sI16s", b"XPKF", 28 + len(chunks), b"NONE", claimed_size or len(data), data[:16])
    return head + bytes([0, reduce(xor, head), 0, 0]) + chunks


if __name__ == "__main__":
    Path("packed.pru").write_bytes(prorunner())
    Path("crunched.xpk").write_bytes(xpk(PLAIN))
    Path("song.xm").write_bytes(xm())
    Path("songs.lha").write_bytes(lha_member(b"mod.member", mod("member"), method=b"-lh5-"))
