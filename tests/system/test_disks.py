"""Images of Amiga floppies, as archives."""

import gzip
import json

import harness
from disks import EXTENSION, FIRST_DATA, NEXT_ENTRY, SIZE, Disk
from modules import mod, zip_of

LONG = mod("long", positions=(90, 0))
THREE = {name: mod(name) for name in ("a", "b", "c")}


class Disks(harness.Case):
    def survivors(self, disk):
        output, errors = self.run_program("--info", "--json", self.write("d.adf", bytes(disk)), status=1)
        self.assertRegex(errors, "^modscope: d.adf[^\n]*damaged\n$")
        return [song["title"] for song in map(json.loads, output.splitlines()) if "title" in song]

    def test_both_file_systems_at_both_densities(self):
        files = {"mod.10": mod(), "mod.9": mod(), "readme": b"hello", "empty": b"", "sm\xf6r": {"long": LONG}}
        sound = self.render(self.write("long", LONG)).tobytes()
        for fast in (False, True):
            for blocks in (1760, 3520):
                image = bytes(Disk(files, fast, blocks))
                for songs in (self.describe(self.write("d.adf", image)), self.describe("-", input=image)):
                    self.assertEqual([song["member"] for song in songs], ["mod.9", "mod.10", "smör/long"])
            self.assertEqual(self.render("d.adf/smör/long").tobytes(), sound)

    @harness.needs("HAVE_LIBARCHIVE")
    def test_gzipped_and_zipped(self):
        image = bytes(Disk(THREE))
        self.assertEqual(self.titles(self.write("d.adz", gzip.compress(image))), [*THREE])
        self.assertEqual(self.titles(self.write("d.zip", zip_of({"d.adf": image}))), [*THREE])
        self.assertEqual(self.titles("d.adz/b", "d.zip/d.adf/c"), ["b", "c"])

    def test_no_file_system(self):
        for start in (b"DOS\0", b"BOOT"):
            image = (start + bytes(range(256)) * 3520)[:901120]
            self.assert_refused(self.write("demo.adf", image), "disk without a file system")

    def test_a_module_may_be_called_dos(self):
        self.assertEqual(self.titles(self.write("a", mod("DOS").ljust(901120, b"\0"))), ["DOS"])

    def test_a_wrong_count_of_blocks_does_not_matter(self):
        disk = Disk(THREE)
        disk.set(disk.headers["a"], 8, 1)
        disk.set(disk.headers["b"], 8, 1000)
        self.assertEqual(self.titles(self.write("d.adf", bytes(disk))), [*THREE])

    def test_a_file_that_covers_a_boot_program_is_no_damage(self):
        disk = Disk({"program": bytes(488 * 40), "z": mod("z")})
        disk.set(disk.headers["program"], SIZE, 512 * 40 - 100)
        self.assertEqual(self.titles(self.write("d.adf", bytes(disk))), ["z"])

    def test_a_broken_chain_loses_only_what_follows(self):
        for target in (1, 5, 880, 1760, -1):
            disk = Disk({**THREE, "other": mod("other")})
            disk.set(disk.headers["b"], NEXT_ENTRY, target)
            self.assertEqual(self.survivors(disk), ["b", "c", "other"])
        self.assertEqual(self.titles("d.adf/other"), ["other"])

    def test_a_broken_file_loses_only_itself(self):
        for offset, value in ((FIRST_DATA, 9999), (FIRST_DATA, 4), (FIRST_DATA - 4, 0)):
            disk = Disk({"a": mod("a"), "z": mod("z")})
            disk.set(disk.headers["a"], offset, value)
            self.assertEqual(self.survivors(disk), ["z"])

    def test_what_lies_before_a_broken_extension_plays_with_a_warning(self):
        disk = Disk({"long": LONG, "z": mod("z")}, fast=True)
        extension = disk.get(disk.headers["long"], EXTENSION)
        disk.set(disk.headers["long"], SIZE, -1)
        for target in (0, 880, extension):
            disk.set(extension, EXTENSION, target)
            songs = self.describe(self.write("d.adf", bytes(disk)))
            self.assertEqual([(song["title"], bool(song["warnings"])) for song in songs], [("long", True), ("z", False)])


if __name__ == "__main__":
    harness.main()
