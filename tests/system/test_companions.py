"""Where a song's companion file is found: StarTrekker's instruments, and The Player's samples."""

import gzip
import sqlite3
from contextlib import closing

import harness
from archives import lha_member
from disks import Disk
from library_songs import xpk
from modules import cell, mod, tar_xz_of, zip_of
from packers import WAVE, plain, powerpacker, the_player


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

    def test_crunched(self):
        self.write("a.nt", powerpacker(companion()))
        self.assertEqual(self.lacking(self.write("a", song())), [False])


BARE = the_player("6.1", signed=True)[: -len(WAVE)]


class SplitSongs(harness.Case):
    def assert_whole(self, path):
        self.assertEqual(self.render(path).tobytes(), self.render(self.write("plain", plain())).tobytes())

    def lengths(self, path):
        return [sum(sample["length"] for sample in song["samples"]) for song in self.describe(path)]

    def test_beside_the_song_in_any_case(self):
        for name, samples in ("P61.a", "SMP.a"), ("p61.Two.b", "smp.tWO.B"), ("c", "Smp.c"):
            self.write(f"x.y/{samples}", WAVE)
            self.assert_whole(self.write(f"x.y/{name}", BARE))

    def test_deltas_padding_and_a_crunched_song(self):
        whole = the_player("6.0", deltas=True)
        self.write("SMP.a", whole[-len(WAVE) :])
        self.assert_whole(self.write("P60.a", powerpacker(whole[: -len(WAVE)] + b"\r\n")))

    def test_a_whole_song_keeps_its_own(self):
        self.write("SMP.a", bytes(99))
        self.assert_whole(self.write("P61.a", BARE + WAVE))

    def test_in_the_same_folder_of_an_archive(self):
        members = {"smp.A": WAVE + bytes(70000), "P61.a": BARE, "d/P61.a": BARE, "d/P61.b": BARE, "d/SMP.b": powerpacker(WAVE)}
        for data in lha_of(members), bytes(Disk({"SMP.a": WAVE, "P61.a": BARE})):
            self.assert_whole(self.write("file", data) + "/P61.a")
        self.assertEqual(self.lengths(self.write("file", lha_of(members))), [32, 0, 32])

    @harness.needs("HAVE_LIBANCIENT")
    def test_crunched_twice(self):
        self.write("SMP.a", xpk(powerpacker(WAVE)))
        self.assert_whole(self.write("P61.a", BARE))

    def test_only_a_certain_signature_makes_samples_damaged(self):
        self.write("P61.a", BARE)
        for samples, length in (b"\x08\x09\x0a" + WAVE, 32), (powerpacker(WAVE * 9)[:20], 0):
            self.write("SMP.a", samples)
            self.assertEqual(self.lengths("P61.a"), [length])

    def test_samples_are_no_broken_song(self):
        members = {"P61.a": BARE, "SMP.a": b"SNT!" + WAVE, "smp.mod": mod("real")}
        for name, data in members.items():
            self.write(f"songs/{name}", data)
        for path in "songs", self.write("file", lha_of(members)):
            self.assertEqual(self.titles(path), ["", "real"])

    def test_silence_is_not_exported(self):
        for name in self.write("P61.a", BARE), self.write("bare", mod(with_samples=False)):
            for option in "--render=a.wav", "--stems=out", "--export-samples=out", "--daw=daw":
                errors = self.run_program(option, name, status=1)[1]
                self.assertRegex(errors, f"^modscope: {name}: not written: all its samples are missing.*\n$")
        self.assertEqual([*self.folder.glob("a.wav"), *self.folder.glob("out"), *self.folder.glob("daw/*")], [])
        self.run_program("-o", "notes.mid", "P61.a")

    @harness.needs("HAVE_SQLITE3")
    def test_the_index_follows_the_samples(self):
        def fingerprinted():
            self.run_program("--index", "songs")
            with closing(sqlite3.connect(next(self.folder.rglob("collection.db")))) as database:
                return [database.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for table in ("songs", "sounds")]

        self.write("songs/P61.a", BARE)
        self.assertEqual(fingerprinted(), [1, 0])
        self.write("songs/SMP.a", WAVE)
        self.assertEqual(fingerprinted(), [1, 1])
        (self.folder / "songs/SMP.a").unlink()
        self.assertEqual(fingerprinted(), [1, 0])


if __name__ == "__main__":
    harness.main()
