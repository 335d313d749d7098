"""Builds archives of the kinds that Python's library cannot write."""

import io
import struct
import tarfile
import zlib


def crc16(data):
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 * (crc & 1)
    return crc


def lha_packed(data, method):
    """Every byte as a literal."""
    if method == b"-lz5-":
        return b"".join(b"\xff" + data[at : at + 8] for at in range(0, len(data), 8))
    if method == b"-lzs-":
        bits = "".join(f"1{byte:08b}" for byte in data)
    elif method in (b"-lh4-", b"-lh5-", b"-lh6-", b"-lh7-"):
        # One block, in which 256 codes all have 8 bits and there are no distances.
        bits = f"{len(data):016b}{10:010b}{256:09b}" + "0" * (8 if method < b"-lh6-" else 10)
        bits += "".join(f"{byte:08b}" for byte in data)
    else:
        return data
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def lha_member(name, data, level=1, method=b"-lh0-", folder=b""):
    """As an Amiga writes it, with protection bits."""
    packed = lha_packed(data, method)
    width = 4 if level == 3 else 2
    extensions = [b"\0\0\0", b"\1" + name] * (level > 1) + [b"\2" + folder] * bool(folder)
    chain = b"".join((len(item) + width).to_bytes(width, "little") + item for item in extensions) + bytes(width)
    common = method + struct.pack("<IIIBB", len(packed) + (len(chain) - 2) * (level == 1), len(data), 0, 0x42, level)
    check = struct.pack("<H", crc16(data))
    if level < 2:
        header = common + bytes([len(name)]) + name + check + (b"A" + chain[:2]) * level
        return bytes([len(header), sum(header) % 256]) + header + chain[2:] + packed
    header = struct.pack("<H", 24 + len(chain) if level == 2 else 4) + common + check + b"A"
    header += struct.pack("<I", 28 + len(chain)) * (level == 3)
    at = len(header) + width + 1
    header += chain
    return header[:at] + struct.pack("<H", crc16(header)) + header[at + 2 :] + packed


def tar_of(members):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w", format=tarfile.USTAR_FORMAT) as writer:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            writer.addfile(entry, io.BytesIO(data))
    return archive.getvalue()


def rar4_of(members):
    def block(body):
        return struct.pack("<H", zlib.crc32(body) & 0xFFFF) + body

    archive = b"Rar!\x1a\7\0" + block(struct.pack("<BHH6x", 0x73, 0, 13))
    for name, data in members.items():
        fields = (0x74, 0x8000, 32 + len(name), len(data), len(data), 2, zlib.crc32(data), 0, 20, 0x30, len(name), 32)
        archive += block(struct.pack("<BHHIIBIIBBHI", *fields) + name) + data
    return archive + block(struct.pack("<BHH", 0x7B, 0x4000, 7))


def rar5_of(members):
    def block(body):
        body = bytes([len(body)]) + body
        return struct.pack("<I", zlib.crc32(body)) + body

    archive = b"Rar!\x1a\7\1\0" + block(b"\1\0\0")
    for name, data in members.items():
        size = bytes([len(data) & 127 | 128, len(data) >> 7])
        check = struct.pack("<I", zlib.crc32(data))
        archive += block(b"\2\2" + size + b"\4" + size + b"\x20" + check + bytes([0, 0, len(name)]) + name) + data
    return archive + block(b"\5\0\0")


def zstd_of(data):
    """One raw block."""
    return b"\x28\xb5\x2f\xfd\xa0" + struct.pack("<I", len(data)) + (len(data) << 3 | 1).to_bytes(3, "little") + data


def compress_of(data):
    """Literals, in codes that grow as the reader's table does."""
    bits, width = "", 9
    for index, byte in enumerate(data):
        width += 256 + index >= 1 << width
        bits = f"{byte:0{width}b}" + bits
    return b"\x1f\x9d\x90" + int(bits, 2).to_bytes((len(bits) + 7) // 8, "little")
