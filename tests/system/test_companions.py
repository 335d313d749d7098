"""Where the companion file of a StarTrekker module is found."""

import gzip

import harness
from archives import lha_member
from disks import Disk
from modules import cell, mod, tar_xz_of, zip_of


def song(number=1):
    """Plays an empty sample, and so warns unless it gets the companion of the same number."""
    return mod(cells={(0, 0, 0): cell(428, number)}, samples=()).replace(b"M.K.", b"FLT4")


def companion(number=1):
    return b"ST1.2 ModuleINFO".ljust(24 + 120 * number, b"\0") + b"AM".ljust(120, b"\0")


def lha_of(members):
    return b"".join(lha_member(name.encode(), data) for name, data in members.items()) + b"\0"


MIXED = {
    "A.NT": companion(1),
    "a": song(1),
    "b": song(2),
    "c": song(3),
    "d": song(4),
    "b.nt": companion(2),
    "d.as": companion(4),
}


class Companions(harness.Case):
    def lacking(self, *paths, **options):
        return [any("companion" in text for text in song["warnings"]) for song in self.describe(*paths, **options)]

    def assert_mixed(self, data, inner=""):
        self.assertEqual(self.lacking(self.write("file", data)), [False, False, True, False])
        self.assertEqual(self.lacking("-", input=data), [False, False, True, False])
        self.assertEqual(self.lacking(*(f"file/./{inner}{name}" for name in "bbdca")), [False, False, False, True, False])

    def test_on_disk(self):
        for name, data in MIXED.items():
            self.write(name, data)
        self.assertEqual(self.lacking(*"abcd"), [False, False, True, False])

    def test_before_or_after_the_module(self):
        self.assert_mixed(lha_of(MIXED))
        self.assert_mixed(bytes(Disk(MIXED)))
        self.assert_mixed(lha_of({"disk": bytes(Disk(MIXED))}), "disk/")

    def test_only_in_the_same_folder_and_by_preference_in_the_same_case(self):
        members = {"d/a": song(), "a.nt": companion(), "x": song(2), "X": song(3), "X.nt": companion(3), "x.nt": companion(2)}
        self.write("file.nt", companion())
        self.assertEqual(self.lacking(self.write("file", lha_of(members))), [True, False, False])

    @harness.needs("HAVE_LIBARCHIVE")
    def test_solid_and_nested_archives(self):
        self.assert_mixed(tar_xz_of(MIXED))
        self.assert_mixed(gzip.compress(bytes(Disk(MIXED))))
        self.assert_mixed(zip_of({"inner": tar_xz_of(MIXED), "c.nt": companion(3)}), "inner/")

    @harness.needs("HAVE_LIBARCHIVE")
    def test_compressed_files(self):
        members = {f"{name}.gz": gzip.compress(song()) for name in "abc"}
        members |= {"a.nt": companion(), "b.nt.gz": gzip.compress(companion()), "c.gz.nt": companion()}
        self.assertEqual(self.lacking(self.write("file", zip_of(members))), [False] * 3)
        for name, data in members.items():
            self.write(name, data)
        self.assertEqual(self.lacking("a.gz", "b.gz", "c.gz"), [False] * 3)

    @harness.needs("HAVE_LIBARCHIVE")
    def test_hundreds_in_a_solid_archive(self):
        """A pass for each would spend the allowance long before the last."""
        members = {f"{index}": song(index % 15 + 1) for index in range(400)}
        members |= {f"{index}.nt": companion(index % 15 + 1) for index in range(400)}
        self.assertEqual(self.lacking(self.write("file", tar_xz_of(members))), [False] * 400)


if __name__ == "__main__":
    harness.main()
