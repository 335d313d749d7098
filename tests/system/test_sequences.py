"""An MPTM with two sequences, each a list of positions of its own."""

import struct

import harness


def chunk(name, entries):
    """OpenMPT's container: a header, the entries, and a map of their names, places and sizes."""
    def number(value):
        return struct.pack("<H", value << 2 | 1)

    head = b"228" + bytes([len(name)]) + name + bytes([0b1111, 2 << 2, 0, 1, 1]) + number(len(entries))
    body = index = b""
    for key, data in entries:
        index += struct.pack("<H", len(key) << 1)[:1] + key + number(len(head) + 8 + len(body)) + number(len(data))
        body += data
    return head + struct.pack("<Q", (len(head) + 8 + len(body)) << 2 | 3) + body + index


def mptm(*sequences):
    """Pattern n has 16 (n + 1) empty rows."""
    patterns = [struct.pack("<HH4x", rows, rows) + bytes(rows) for rows in (16, 32, 48)]
    data = struct.pack("<4s26sH8H6BHII", b"IMPM", b"sequences", 0, 1, 0, 0, len(patterns), 0x891, 0x888, 9, 0, 128, 48, 6, 125, 128, 0, 0, 0, 0)
    data += bytes([32] * 64 + [64] * 64 + [0])
    start = len(data) + 4 * len(patterns)
    data += b"".join(struct.pack("<I", start + sum(map(len, patterns[:n]))) for n in range(len(patterns))) + b"".join(patterns)
    lists = [(bytes([n]), chunk(b"mptSeq", [(b"l", struct.pack("<H", len(orders))), (b"a", struct.pack(f"<{len(orders)}H", *orders))]))
             for n, orders in enumerate(sequences)]
    collection = chunk(b"mptSeqC", [(b"n", bytes([len(lists)])), (b"c", b"\0"), *lists])
    return data + chunk(b"mptm", [(b"mptSeqC", collection)]) + struct.pack("<I", len(data))


@harness.needs("HAVE_LIBOPENMPT")
class Sequences(harness.Case):
    def test_the_second_sequence_has_positions_of_its_own(self):
        [song] = self.describe(self.write("a.mptm", mptm([0], [2, 1])))
        self.assertEqual(song["subsongs"], [{"position": 0, "duration": 1.92}, {"position": 1, "duration": 9.6}])
        self.assertEqual(song["positions"], 3)
        self.assertEqual(len(self.render("--start=2", "a.mptm")), round(3.84 * harness.RATE))


if __name__ == "__main__":
    harness.main()
