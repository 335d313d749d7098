"""Packs small songs as The Player, ProRunner 2 and ProTracker 3.6 would, and spells out the modules they stand for."""

import pathlib
import struct
import sys

from modules import cell

WAVE = bytes([0, 0, 40, 90, 127, 90, 40, 0, 216, 166, 129, 166, 216, 0, 5, 9])
HEADERS = [(8, 0, 64, 0, 1), (8, 3, 40, 2, 6)]  # words, finetune, volume, loop start, loop words

# One song, in the first channel of its second pattern: a run of repeats, a gap, a phrase heard twice and a break.
PHRASE = [cell(428, 1, 0x037), cell(214, 2), cell(effect=0xA30)]
ROWS = [cell(856, 2, 0xA02)] * 3 + PHRASE + [cell()] * 2 + PHRASE + [cell()] * 2 + [cell(effect=0xD00)]
OLD_TRACK = bytes.fromhex("fd2a02fe 1a1837 322000 ff0afd02 8002000e 000d00")
NEW_TRACK = bytes.fromhex("822a0282 1a1837 7322 eafd02 ff420b 6d00")


def plain():
    headers = b"".join(bytes(22) + struct.pack(">HBBHH", *header) for header in HEADERS + [(0, 0, 0, 0, 1)] * 29)
    pattern = b"".join(row + bytes(12) for row in ROWS).ljust(1024, b"\0")
    song = bytes([2, 127, 1, 0]).ljust(130, b"\0")
    return bytes(20) + headers + song + b"M.K." + bytes(1024) + pattern + WAVE * 2


def the_player(version, signed=False, deltas=False, four_bit=False):
    """The second sample shares the bytes of the first."""
    empty, track = (b"\xff\x3f", NEW_TRACK) if version == "6.1" else (b"\xff\0\0\x3f", OLD_TRACK)
    body = bytes([2, 2 | deltas << 7 | four_bit << 6]) + bytes(4 * four_bit)
    body += struct.pack(">HBBHHBBH", 8, four_bit << 7, 64, 0xFFFF, 0xFFFF, 3, 40, 2)
    body += struct.pack(">8H", 0, 0, 0, 0, len(empty), 0, 0, 0)
    body += bytes([2 if version == "5.0" else 1, 0, 255]) + empty + track
    wave = WAVE[:1] + bytes((a - b) % 256 for a, b in zip(WAVE, WAVE[1:])) if deltas else WAVE
    signature = f"P{version[0]}{version[2]}A".encode() if signed else b""
    return signature + struct.pack(">H", len(body) + 2) + body + wave


def prorunner():
    module = plain()
    header = b"SNT!" + bytes(4) + b"".join(module[42 + 30 * index : 50 + 30 * index] for index in range(31))
    notes = {0: 0, 856: 1, 428: 13, 214: 25}
    cells, last = b"", [None] * 4
    for index, (period, effect) in enumerate(struct.iter_unpack(">HH", module[1084 : 1084 + 2048])):
        sample = effect >> 12
        spelled = bytes([notes[period] * 2 + sample % 2, sample // 2 * 16 + (effect >> 8 & 15), effect & 255])
        if not period and not effect:
            cells += b"\x80"
        else:
            cells += b"\xc0" if spelled == last[index % 4] else spelled
            last[index % 4] = spelled
    return (header + module[950:1080]).ljust(770, b"\0") + cells + WAVE * 2


def powerpacker(data):
    """One run of literals. The stream is read from its end, lowest bit first."""
    more = len(data) - 1
    bits = "0" + "11" * (more // 3) + f"{more % 3:02b}" + "".join(f"{byte:08b}" for byte in reversed(data))
    stream = int(bits[::-1], 2).to_bytes((len(bits) + 31) // 32 * 4, "big")
    return b"PP20\x09\x0a\x0c\x0d" + stream + struct.pack(">I", len(data) << 8)


def tracker_packer():
    """Version 3: one sample, and one pattern whose first channel strikes C-2 once."""
    header = b"CPLX_TP3" + b"tiny".ljust(20, b"\0") + struct.pack(">HBBHHH", 8, 0, 64, len(WAVE) // 2, 0, len(WAVE) // 2)
    tracks = bytes([26, 0x10, 0xC1, 0xC0])
    return header + struct.pack(">HH4HH", 1, 0, 0, 3, 3, 3, len(tracks)) + tracks + WAVE


def iff(module):
    chunks = b"VERS\0\0\0\x16\0\0\0\0PT3.61" + b"CMNT\0\0\0\x10not PTDT"
    chunks += b"PTDT" + struct.pack(">I", len(module) + 8) + module
    return b"FORM" + struct.pack(">I", len(chunks) + 4) + b"MODL" + chunks


if __name__ == "__main__":  # writes the fuzzer's seeds into a folder
    seeds = [the_player(version, signed, signed) for version in ("5.0", "6.0", "6.1") for signed in (False, True)]
    for number, seed in enumerate(seeds + [prorunner(), iff(plain())]):
        pathlib.Path(sys.argv[1], f"packed-{number}").write_bytes(seed)
