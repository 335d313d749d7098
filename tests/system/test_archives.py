"""Archives as people have them: LHA, old and new formats, foreign names, damage, and paths that were saved."""

import base64
import gzip
import json
import lzma

import harness
from archives import compress_of, lha_member, rar4_of, rar5_of, tar_of, zstd_of
from modules import mod, zip_of

PROGRAM = b"MZ" + bytes(range(256)) * 80
THREE = {name: mod(name) for name in ("first", "second", "third")}


def flipped(data, at):
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


def dos_zip(members):
    """Python flags any name beyond ASCII as UTF-8, so these are put in afterwards."""
    stand_ins = {name: chr(ord("Q") + index) * len(name) for index, name in enumerate(members)}
    data = zip_of({stand_ins[name]: song for name, song in members.items()})
    for name, stand_in in stand_ins.items():
        data = data.replace(stand_in.encode(), name)
    return data


class Case(harness.Case):
    def assert_holds(self, data, *members):
        self.assertEqual([song["member"] for song in self.describe(self.write("file", data))], [*members])
        self.assertEqual([song["member"] for song in self.describe("-", input=data)], [*members])

    def assert_survivors(self, data, *titles):
        output, errors = self.run_program("--info", "--json", self.write("file", data), status=1)
        songs = [json.loads(line) for line in output.splitlines()]
        self.assertEqual([song["title"] for song in songs if "title" in song], [*titles])
        self.assertRegex(errors, "^modscope: file[^\n]*damaged[^\n]*\n$")
        self.assertEqual(self.titles(f"file/{titles[-1]}"), [titles[-1]])


class Lha(Case):
    def test_every_header_level(self):
        self.assert_holds(lha_member(b"d\\a", mod(), 0) + b"\0", "d/a")
        for level in (1, 2, 3):
            empty_folder = lha_member(b"", b"", level, folder=b"Empty\xff")
            song = lha_member(b"sm\xf6r\0comment", mod(), level, folder=b"d\xffe\xff")
            self.assert_holds(empty_folder + song + b"\0", "d/e/smör")

    @harness.needs("HAVE_LIBLHASA")
    def test_methods(self):
        for method in (b"-lh4-", b"-lh5-", b"-lh6-", b"-lh7-", b"-lz4-", b"-lz5-", b"-lzs-"):
            self.assert_holds(lha_member(b"a", mod(), 2, method), "a")
        self.assert_refused(self.write("a.lha", lha_member(b"a", mod(), 1, b"-lh9-")), "method.*-lh9-")

    def test_the_early_methods(self):
        """A small module of ours, as jlha packs it with -lh2- and -lh3-. Its checksum vouches for every byte."""
        for packed in (
            "JAAtbGgyLd0AAAB8CAAAq9cmayACrvJKBQAAedgFAAFtMgAANCUnLyko8hwWbu3r4DYwPdB3o1NBNv7mwqK9ctLt7VMTIz4TXWN9o5OuJ1MIErX6"
            "MEFBgcICQoLDA0ODxAREhMUFRYXGBkaOrtJZABbvFNOC7B8F2JwHZ5Ru0iHPO50ISlObMzO7vERERMpJJJJJNttttttttyAAAAAAAAAAAAAAKqqq"
            "qqqv/9i8nMLDyATkVCpI5Hgv7nJgAiY0HXmAj9/gX0Xgz3////////////////////////////////////AAAAAAAAAAAAAAAAAAAAAAP9KW4ANC"
            "SAEwAvgA",
            "JAAtbGgzLecAAAB8CAAAq9cmayACrvJKBQAAaDEFAAFtMgAAAeaFQACoAFioACwAALWta1rWta1rWta1rWtawAVtatbWta9rXve17Xte91gXAAAA"
            "C4AAuAAAAAAAAAAAAABcXAsAXrcFHOXZxnmk6755J5enLtJ8S9pdeyafbu38PDjy8fLz5+nT16+3ujVBHVrV7Fm1buXb1/BhxY8mXNn0adX6Ov4A"
            "/B2KHAOw4B2HAOwKB2L5AAAAAAAAAAAAAAAAAAAAAMNO/Ti+40VL/mZUM/oaxQ1Ohp0GBo6HAz2HAz0AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
            "AAAAAAAAE3cA+u4BAAHwAA==",
        ):
            self.assertEqual(self.titles("-", input=base64.b64decode(packed)), ["packed the early way"])

    def test_programs_and_padding_around_it(self):
        for front in (PROGRAM, b"\0\0\3\xf3" + PROGRAM, bytes(8192), b"From: someone\n\n"):
            self.assert_holds(front + lha_member(b"a", mod()) + b"\x1a" * 100, "a")

    def test_one_bad_member_loses_no_other(self):
        for level in range(4):
            data = b"".join(lha_member(name.encode(), song, level) for name, song in THREE.items())
            self.assert_survivors(flipped(data, data.index(b"second")), "first", "third")
            self.assert_survivors(flipped(data, data.rindex(b"second")), "first", "third")

    def test_limits(self):
        data = mod()
        for _ in range(5):
            data = lha_member(b"a", data)
        self.assert_refused(self.write("deep", data), "nested too deeply")
        huge = bytearray(lha_member(b"a", mod() + bytes(70000), 0))
        huge[14] += 8
        huge[1] = (huge[1] + 8) % 256
        self.assert_refused(self.write("huge", huge), "too large")


@harness.needs("HAVE_LIBARCHIVE")
class Others(Case):
    def test_formats(self):
        for pack in (zstd_of, compress_of, lambda data: lzma.compress(data, lzma.FORMAT_ALONE)):
            self.assert_holds(pack(mod()), None)
            self.assert_holds(pack(tar_of({"./a": mod()})), "a")
        for pack in (rar4_of, rar5_of):
            self.assert_holds(pack({b"a": mod(), b"b": mod()}), "a", "b")
        self.assert_holds(PROGRAM + zip_of({"a": mod()}), "a")
        self.assert_holds(zip_of({"in.lha": lha_member(b"a", mod())}), "in.lha/a")
        self.assert_holds(gzip.compress(lha_member(b"a", mod())), "a")

    def test_names_are_the_same_in_any_locale(self):
        for self.environment["LC_ALL"] in ("C", "C.UTF-8"):
            self.assert_holds(zip_of({"Café": mod()}), "Café")
            self.assert_holds(dos_zip({b"dir\\m\x81ll": mod()}), "dir/müll")

    def test_one_bad_member_loses_no_other(self):
        tar, packed = tar_of(THREE), zip_of(THREE)
        self.assert_survivors(flipped(tar, tar.index(b"first")), "second", "third")
        for data in (flipped(tar, tar.index(b"second")), gzip.compress(flipped(tar, tar.index(b"second"))),
                     flipped(packed, packed.index(b"second") - 30), flipped(packed, packed.index(b"second") + 9)):
            self.assert_survivors(data, "first", "third")

    def test_one_bad_header_loses_no_other_member_of_a_rar(self):
        for pack in (rar4_of, rar5_of):
            data = pack({name.encode(): song for name, song in THREE.items()})
            self.assert_survivors(flipped(data, data.index(b"first")), "second", "third")
            self.assert_survivors(flipped(data, data.index(b"second")), "first", "third")

    def test_weak_signatures_steal_no_module_and_make_no_noise(self):
        lzma_head = lzma.compress(b"", lzma.FORMAT_ALONE)[:14]
        for index, head in enumerate((b"\x1f\x9d\x90", lzma_head, b"MZ")):
            self.write(f"all/song{index}", head + mod()[len(head) :])
            self.write(f"all/other{index}", head + b"\xff" * 5000)
        self.write("all/setup.exe", PROGRAM + flipped(zip_of({"readme": "hello" * 99}), 40))
        output, errors = self.run_program("--info", "--json", "all")
        self.assertEqual((len(output.splitlines()), errors), (3, ""))

    def test_paths_that_release_1_0_saved_lead_to_the_same_songs(self):
        self.write("new.zip", zip_of({"d/": "", "Café": mod("one"), "Ñu": mod("two")}))
        self.write("dos.zip", dos_zip({b"b\x84rchen": mod("three"), b"m\x81ll": mod("four")}))
        self.write("dot.tar", tar_of({"./a": mod("five"), "./d/b": mod("six")}))
        self.write("old.lha", lha_member(b"x", mod("seven"), 0) + lha_member(b"x", mod("eight"), 0))
        # The same songs, saved in the C, a UTF-8 and a Latin-1 locale.
        saved = (harness.SOURCE / "tests/stored/members-1.0.m3u").read_text(encoding="utf-8")
        self.write("list.m3u", saved.replace("file:///music", self.folder.as_uri()))
        for self.environment["LC_ALL"] in ("C", "C.UTF-8"):
            self.assertEqual(self.titles("list.m3u"), "one two three four five six seven eight".split() * 3)
        self.assertEqual(self.titles("dot.tar/./d/b", "dot.tar/./d"), ["six", "six"])


if __name__ == "__main__":
    harness.main()
