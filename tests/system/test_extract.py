"""Getting songs out: from inside other files, as they are, into mirrored folders, and at a bit rate."""

import ctypes
import ctypes.util
import gzip
import random
import struct

import harness
from archives import lha_member
from library_songs import xpk
from modules import cell, mod, xm, zip_of
from packers import WAVE, powerpacker, the_player
from terminal import Terminal

GET_FORMAT_INFO = 0x1028
FILLER = bytes(range(256)) * 20
PROGRAM = b"\0\0\3\xf3" + FILLER[4:] + mod("one") + b"M.K.!" + mod("two", channels=6) + FILLER


def lha_of(members):
    return b"".join(lha_member(name.encode(), data) for name, data in members.items()) + b"\0"


class Case(harness.Case):
    def written(self, folder="out"):
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}


class Embedded(Case):
    def test_a_named_file_is_searched_and_each_song_reopens_by_its_offset(self):
        self.write("demo", PROGRAM)
        members = [song["member"] for song in self.describe("demo")]
        self.assertEqual(members, ["00001400.mod", f"{0x1400 + len(mod()) + 5:08x}.mod"])
        self.write("list.m3u", f"demo/{members[1]}\n")
        self.assertEqual(self.titles("list.m3u"), ["two"])
        self.assertEqual(self.titles("-", input=PROGRAM), ["one", "two"])
        self.run_program("--extract", "out", "demo")
        self.assertEqual(self.written(), dict(zip(members, [mod("one"), mod("two", channels=6)])))

    def test_a_disk_without_a_file_system_is_searched(self):
        for boot in b"DOS\0", b"NDOS":
            self.write("a.adf", (boot + FILLER[4:] + mod("one")).ljust(901120, b"\0"))
            self.assertEqual(self.titles("a.adf", "a.adf/00001400.mod"), ["one", "one"])

    def test_folders_and_archives_are_not_searched(self):
        self.write("mods/demo", PROGRAM)
        self.write("mods/a.lha", lha_of({"demo": PROGRAM}))
        self.write("mods/b.mod", mod("plain") + mod("behind"))
        self.assertEqual(self.titles("mods", "mods/b.mod"), ["plain", "plain"])
        self.assert_refused("mods/a.lha", "no module in the archive")
        self.assertEqual(self.titles("mods/a.lha/demo", "mods/a.lha/demo/00001400.mod"), ["one", "two", "one"])

    def test_a_tag_needs_a_sound_header_and_whole_patterns(self):
        def changed(offset, value):
            return mod()[:offset] + bytes([value]) + mod()[offset + 1 :]

        for data in changed(75, 65), changed(74, 16), changed(950, 0), changed(1084, 0x40), mod()[:2000], b"M.K." * 9999:
            self.write("dump", FILLER + data)
            self.assert_refused("dump", "not a module")

    def test_the_player_opens_a_named_program_and_resumes_in_it(self):
        self.write("demo", FILLER + mod("hidden tune", positions=[0] * 40))
        for argument in "demo", "--resume", "demo/00001400.mod":
            terminal = Terminal(self, argument)
            terminal.expect("hidden tune(?s:.*)BPM|BPM(?s:.*)hidden tune")
            terminal.type("q")
            self.assertEqual(terminal.exit_status(), 0)

    def test_a_program_whose_path_is_typed_is_searched(self):
        self.write("demo", FILLER + mod("hidden tune", positions=[0] * 40))
        terminal = Terminal(self, "--device=none", self.write("a.mod", mod(positions=[0] * 40)))
        terminal.expect("BPM")
        terminal.press(":go-to ./demo\r", "hidden tune")
        terminal.press("\r", "^ hidden tune")


class Extract(Case):
    def test_crunchers_come_off_and_packed_formats_stay(self):
        packed = the_player("6.1")
        self.write("a.lha", lha_of({"mod.a": powerpacker(powerpacker(mod("a"))), "P61.b": powerpacker(packed), "c.mod": mod("PP20")}))
        self.run_program("--extract", "out", "a.lha")
        self.assertEqual(self.written(), {"mod.a": mod("a"), "P61.b": packed, "c.mod": mod("PP20")})

    @harness.needs("HAVE_LIBANCIENT")
    @harness.needs("HAVE_LIBARCHIVE")
    def test_the_helpers_crunchers_and_a_compressors_ending_come_off(self):
        self.write("a.mod.gz", gzip.compress(xpk(powerpacker(mod()))))
        self.run_program("--extract", "out", "a.mod.gz")
        self.assertEqual(self.written(), {"a.mod": mod()})

    def test_companions_follow_a_numbered_name(self):
        song = the_player("6.1")[: -len(WAVE)]
        self.write("x/P60.a", song), self.write("x/SMP.a", powerpacker(WAVE))
        self.write("y/P61.a", song), self.write("y/smp.a", WAVE[::-1])
        self.run_program("--extract", "out", "x/P60.a", "y/P61.a")
        self.assertEqual(self.written(), {"P60.a": song, "SMP.a": WAVE, "P61.a (2)": song, "SMP.a (2)": WAVE[::-1]})

    def test_a_song_that_is_its_own_companion_gets_a_name(self):
        self.write("SMP.a", the_player("6.1", signed=True)[: -len(WAVE)])
        self.run_program("--extract", "out", "--force", "SMP.a")
        self.assertEqual(self.written(), {"SMP.a": (self.folder / "SMP.a").read_bytes()})

    def test_only_force_replaces_and_never_an_input(self):
        self.write("a.mod", powerpacker(mod())), self.write("x/a.mod", mod("x")), self.write("out/a.mod", "old")
        self.run_program("--extract", "out", "a.mod", status=1)
        self.assertEqual(self.written(), {"a.mod": b"old"})
        self.run_program("--extract", "out", "--force", "a.mod", "x")
        self.assertEqual(self.written(), {"a.mod": mod(), "a (2).mod": mod("x")})
        self.assertIn("never replaced", self.run_program("--extract", ".", "--force", "a.mod", status=1)[1])

    @harness.needs("HAVE_LIBOPENMPT")
    def test_a_refused_plain_module_points_here(self):
        self.write("a.xm", xm())
        self.assertIn("--extract", self.run_program("-o", "a.mod", "a.xm", status=1)[1])


class KeepFolders(Case):
    def test_folders_are_mirrored_below_what_the_arguments_share(self):
        self.write("mods/ann/intro.mod", mod()), self.write("mods/bo/intro.mod", mod())
        for folder, paths in enumerate([["mods"], ["mods/ann", "mods/bo/"], ["mods/ann/intro.mod", "mods/ann/../bo/intro.mod"]]):
            self.run_program("--keep-folders", "--duration=1", "-o", f"{folder}/", *paths)
            self.assertEqual(sorted(self.written(str(folder))), ["ann/intro.wav", "bo/intro.wav"])

    @harness.needs("HAVE_LIBARCHIVE")
    def test_members_stay_inside_the_folder(self):
        self.write("a.zip", zip_of({"../../x/a.mod": mod(), "/y/a.mod": mod()}))
        self.run_program("--keep-folders", "--extract", "out", "a.zip")
        self.assertEqual(sorted(self.written()), ["a.zip/x/a.mod", "a.zip/y/a.mod"])


class Bitrate(Case):
    def test_files_have_the_rate(self):
        noise = random.Random(1).randbytes(20000)
        self.write("a.mod", mod(cells={(0, 0, 0): cell(113, 1), (0, 0, 1): cell(151, 1)}, samples=[("noise", noise)]))
        library = ctypes.CDLL(ctypes.util.find_library("sndfile"))
        for format, code, tolerance in ("ogg", 0x60, 0.35), ("mp3", 0x82, 0.03), ("opus", 0x64, 0.25):
            for rate in 96, 192:
                with self.subTest(format=format, rate=rate):
                    if library.sf_command(None, GET_FORMAT_INFO, ctypes.create_string_buffer(struct.pack("iPP", code, 0, 0)), struct.calcsize("iPP")) != 0:
                        self.skipTest(f"libsndfile lacks {format}")
                    self.run_program("--duration=5", f"--bitrate={rate}", f"--format={format}", "-o", f"{rate}/", "a.mod")
                    self.assertAlmostEqual(len(self.written(str(rate))[f"a.{format}"]) * 8 / 5000 / rate, 1, delta=tolerance)

    def test_a_rate_that_the_format_lacks_is_wrong_usage(self):
        self.write("a.mod", mod())
        for arguments, message in (["-oa.wav"], "ogg, mp3 or opus"), (["-oa.mp3"], "32 to 320"), (["-oa.ogg", "--rate=8000"], "44100"):
            self.assertIn(message, self.run_program("--bitrate=400", *arguments, "a.mod", status=2)[1])


if __name__ == "__main__":
    harness.main()
