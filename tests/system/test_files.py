"""Archives, folders, playlists, songs without samples, limits, and the formats that libopenmpt plays."""

import bz2
import gzip
import lzma
import os
import shutil
import warnings

import harness
from modules import NOISE, SQUARE, lha_of, mod, s3m, short_mod, xm, zip_of


@harness.needs("HAVE_LIBARCHIVE")
class Archives(harness.Case):
    def test_every_kind_opens_whatever_its_name(self):
        song = mod()
        for data in (gzip.compress(song), bz2.compress(song), lzma.compress(song), zip_of({"x": song}), lha_of("mod.x", song)):
            self.assertEqual(self.titles(self.write("a.mod", data)), ["tune"])
            self.assertEqual(self.titles("-", input=data), ["tune"])

    def test_a_compressed_module_that_opens_with_zeros_is_no_empty_tar(self):
        self.assertEqual(self.titles(self.write("a.gz", gzip.compress(bytes(512) + mod()[512:-32]))), [""])

    def test_an_archive_is_a_list_of_its_modules(self):
        inner = zip_of({"c": mod("three")})
        self.write("all.zip", zip_of({"a.mod": mod("one"), "readme": "hello", "d/b.gz": gzip.compress(mod("two")), "in.zip": inner}))
        self.assertEqual([(song["member"], song["title"]) for song in self.describe("all.zip")],
                         [("a.mod", "one"), ("d/b.gz", "two"), ("in.zip/c", "three")])
        self.assertEqual(self.titles("all.zip/in.zip/c"), ["three"])

    def test_members_of_one_name_each_play_once(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.write("a.zip", zip_of([("x", short_mod("one")), ("x", short_mod("two")), ("x/y", short_mod("three"))]))
        lines = self.run_program("--device=none", "a.zip")[0].decode().splitlines()
        self.assertEqual([line.split(" (")[0] for line in lines if "zip" in line], ["a.zip/x: one", "a.zip/x#2: two", "a.zip/x/y: three"])

    def test_members_of_one_name_are_told_apart_however_late_they_come(self):
        filling = [(f"text{number}", "hello") for number in range(5000)]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.write("a.zip", zip_of([*filling, ("x", short_mod("one")), ("x", short_mod("two"))]))
        self.assertEqual(self.titles("a.zip/x"), ["one"])
        self.assertEqual(self.titles("a.zip/x#5002"), ["two"])

    def test_a_module_that_is_too_large_is_named_but_a_film_is_not(self):
        self.write("a.zip", zip_of({"film": b"x" * (65 << 20), "big": mod() + bytes(65 << 20), "small": mod()}))
        output, errors = self.run_program("--json", "a.zip", status=1)
        self.assertRegex(errors, "^modscope: a.zip/big: too large[^\n]*\n$")
        self.assertIn(b"small", output)

    def test_a_download_that_broke_off_plays_with_a_warning(self):
        [song] = self.describe(self.write("a.gz", gzip.compress(mod(samples=[("noise", NOISE)] * 9), 0)[:-3000]))
        self.assertIn("ends early", song["warnings"][0])

    def test_refusals_name_their_cause(self):
        def with_field(local_offset, value):
            data = bytearray(zip_of({"a.mod": mod()}))
            data[local_offset] = data[data.index(b"PK\1\2") + local_offset + 2] = value
            return data

        nested = mod()
        for _ in range(6):
            nested = zip_of({"again": nested})
        self.assert_refused(self.write("locked.zip", with_field(6, 1)), "encrypted")
        self.assert_refused(self.write("imploded.zip", with_field(8, 6)), "method")
        self.assert_refused(self.write("text.zip", zip_of({"readme": "hello"})), "no module")
        self.assert_refused(self.write("deep.zip", nested), "nested too deeply")
        self.assert_refused(self.write("cut.gz", gzip.compress(mod())[:40]), "damaged")
        self.assert_refused(self.write("bomb.gz", gzip.compress(bytes(1 << 24)) * 64), "too large")


class Limits(harness.Case):
    def test_endless_and_huge_input_is_refused(self):
        self.assert_refused("/dev/zero", "too large")
        with open("/dev/zero", "rb") as zeros:
            self.assertIn("-: too large", self.run_program("--info", "-", stdin=zeros, status=1)[1])
        os.truncate(self.folder / self.write("huge.mod", mod()), 1 << 32)
        self.assert_refused("huge.mod", "too large")

    def test_text_that_spells_a_tag_is_no_module(self):
        self.assert_refused(self.write("a.txt", "x" * 1080 + "PATTERN " * 400), "not a module")

    def test_a_folder_is_refused_where_a_file_is_needed(self):
        self.write("tunes/a.mod", mod())
        self.assertIn("tunes: a folder, where a file is needed", self.run_program("--trace", "tunes", status=1)[1])


class MissingLibraries(harness.Case):
    def test_a_file_plays_or_the_missing_library_is_named(self):
        for feature, library, data in [("HAVE_LIBOPENMPT", "libopenmpt", xm()), ("HAVE_LIBARCHIVE", "libarchive", gzip.compress(mod()))]:
            if harness.has(feature):
                self.assertEqual(len(self.describe(self.write("a", data))), 1)
            else:
                self.assert_refused(self.write("a", data), f"need {library}")


class Samples(harness.Case):
    def song(self, name):
        return self.write("songs/a.mod", mod(samples=[(name, SQUARE)], with_samples=False))

    def found(self, *arguments):
        return self.describe(*arguments)[0]["samples"][0]["length"] > 0

    def test_they_are_found_by_name_in_any_case(self):
        self.write("disks/ST-01/Strings", SQUARE)
        self.assertFalse(self.found(self.song("st-01:strings")))
        self.assertTrue(self.found("--sample-dir=disks", "songs/a.mod"))
        self.write("songs/STRINGS", SQUARE)
        self.assertTrue((self.render("songs/a.mod") == self.render(self.write("whole.mod", mod()))).all())

    def test_padding_and_junk_positions_still_make_a_song(self):
        self.write("noise", NOISE)
        song = mod(samples=[("noise", NOISE)], with_samples=False)
        for data in (song + b"\r\n", song[:960] + b"\7" + song[961:]):
            self.assertEqual(self.describe(self.write("a.mod", data))[0]["samples"][0]["length"], len(NOISE))

    def test_they_are_never_taken_from_outside(self):
        self.write("outside", SQUARE)
        self.song("")
        os.symlink("../outside", self.folder / "songs" / "link")
        for name in ("../outside", "..:outside", "st-01:../outside", "link"):
            self.assertFalse(self.found(self.song(name)), name)


class Collections(harness.Case):
    def test_folders_are_searched_by_content_and_link_loops_are_safe(self):
        for name, title in [("t/mod.b 10", "ten"), ("t/mod.b 9", "nine"), ("t/sub/x", "inner")]:
            self.write(name, mod(title))
        self.write("t/go.mod", "module x\n")
        os.symlink("..", self.folder / "t" / "sub" / "loop")
        os.mkfifo(self.folder / "t" / "pipe")
        self.assertEqual(self.titles("t"), ["inner", "nine", "ten"])
        self.write("none/readme", "hello")
        self.assert_refused("none", "no modules")

    def test_playlists_open_as_other_programs_write_them(self):
        self.write("music/sub/é b.mod", mod())
        url = (self.folder / "music" / "sub" / "é b.mod").as_uri()
        for data in ("\ufeff#EXTM3U\r\n#EXTINF:1,x\r\nsub/é b.mod\r\n", "sub\\é b.mod".encode("latin-1"), f"\n {url} \n",
                     "../music/sub/é b.mod\nlist.m3u\n", "sub/é b.mod\n".encode("utf-16")):
            self.assertEqual(self.titles(self.write("music/list.m3u", data)), ["tune"], data)

    def test_the_playlists_of_earlier_releases_open_whole(self):
        self.write("one.mod", mod("one"))
        self.write("sub/twö #2.mod", mod("two"))
        playlists = sorted((harness.SOURCE / "tests" / "stored").glob("playlist-*"))
        self.assertTrue(playlists)
        for playlist in playlists:
            self.assertEqual(self.titles(shutil.copy(playlist, self.folder)), ["one", "two"])


@harness.needs("HAVE_LIBOPENMPT")
class OtherFormats(harness.Case):
    def test_an_xm_is_described_dumped_and_rendered(self):
        [song] = self.describe(self.write("a.xm", xm()))
        self.assertEqual((song["title"], song["format"], song["channels"], song["tracker"]), ("wide tune", "XM", 2, "libopenmpt"))
        self.assertEqual(song["instruments"], [{"number": 1, "name": "an instrument"}])
        self.assertRegex(self.run_program("--dump", "a.xm")[0], rb"(?s)\n00 \| C-5 01 v20 800 \|.*\n95 \|")
        self.assertAlmostEqual(len(self.render("a.xm")) / harness.RATE, 23.04, delta=0.2)
        self.assertAlmostEqual(len(self.render("--start=1:48", "--loops=2", "a.xm")) / harness.RATE, 28.8, delta=0.2)
        left, right = abs(self.render("--solo=2", "--separation=100", "--duration=1", "a.xm")).mean(axis=0)
        self.assertGreater(right, 20 * left + 100)

    def test_a_muted_s3m_channel_still_sets_the_speed(self):
        whole = self.render(self.write("a.s3m", s3m()))
        self.assertAlmostEqual(len(whole) / harness.RATE, 3.84, delta=0.2)
        self.assertGreater(abs(whole).max(), 500)
        self.assertEqual(len(self.render("--mute=1", "a.s3m")), len(whole))
        self.assertLessEqual(abs(self.render("--mute=2", "--loops=2", "a.s3m")).max(), 1)

    def test_what_the_library_cannot_give_is_refused_in_words(self):
        self.write("a.xm", xm())
        self.assertIn("MOD family", self.run_program("--trace", "a.xm", status=1)[1])
        self.assert_refused(self.write("cut.xm", xm()[:70]), "damaged XM")

    def test_our_refusal_of_a_mod_stands(self):
        self.assert_refused(self.write("a.mod", mod()[:1500]), "pattern")


if __name__ == "__main__":
    harness.main()
