"""Builds images of Amiga floppies."""

import struct

NEXT_ENTRY, EXTENSION, FIRST_DATA, SIZE = 496, 504, 308, 324


class Disk:
    """`files` maps names to bytes, or to more such maps for folders. No file's blocks lie side by side."""

    def __init__(self, files, fast=False, blocks=1760):
        self.data = bytearray(b"DOS" + bytes([fast])).ljust(512 * blocks, b"\0")
        self.fast = fast
        self.free = (number for number in range(blocks - 1, 2, -2))
        self.headers = {}
        self.add_folder(blocks // 2, files, 1)

    def set(self, block, offset, value):
        struct.pack_into(">I", self.data, 512 * block + offset, value & 0xFFFFFFFF)

    def get(self, block, offset):
        return struct.unpack_from(">I", self.data, 512 * block + offset)[0]

    def put(self, block, offset, data):
        self.data[512 * block + offset : 512 * block + offset + len(data)] = data

    def add_folder(self, block, files, kind):
        """Names of the same length share a chain, the last first."""
        self.set(block, 0, 2)
        self.set(block, 508, kind)
        for name, content in files.items():
            header = self.headers[name] = next(self.free)
            self.put(header, 432, bytes([len(name)]) + name.encode("latin-1"))
            self.set(header, NEXT_ENTRY, self.get(block, 24 + 4 * len(name)))
            self.set(block, 24 + 4 * len(name), header)
            if isinstance(content, dict):
                self.add_folder(header, content, 2)
            else:
                self.add_file(header, content)

    def add_file(self, table, content):
        for offset, value in ((0, 2), (SIZE, len(content)), (508, -3)):
            self.set(table, offset, value)
        step = 512 if self.fast else 488
        for index, at in enumerate(range(0, len(content), step)):
            if index > 0 and index % 72 == 0:
                self.set(table, EXTENSION, next(self.free))
                table = self.get(table, EXTENSION)
                self.set(table, 0, 16)
            block = next(self.free)
            self.set(table, 8, index % 72 + 1)
            self.set(table, FIRST_DATA - 4 * (index % 72), block)
            self.set(block, 0, 8)
            self.put(block, 512 - step, content[at : at + step])

    def __bytes__(self):
        return bytes(self.data)
