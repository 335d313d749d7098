"""Playlists in each format, and the files that their entries mean."""

import os
import shutil
import subprocess
import unicodedata
import unittest

import harness
from modules import mod, zip_of


def xspf(tracks, attributes=""):
    return f'<?xml version="1.0"?>\n<playlist xmlns="http://xspf.org/ns/0/"{attributes}><trackList>{tracks}</trackList></playlist>'


def track(*names):
    return "<track>" + "".join(f"<location>{name}</location>" for name in names) + "</track>"


class Formats(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("a.mod", mod("a"))
        self.write("sub/b & c ;d.mod", mod("b"))

    def test_pls_plays_in_the_order_of_its_numbers_under_any_name(self):
        text = "; mine\r\n[Playlist]\r\nFile10=a.mod\r\nTitle10=x\r\nfile2 = sub/b & c ;d.mod\r\nNumberOfEntries=2\r\n"
        for name, encoding in [("l.pls", "utf-8"), ("list", "utf-16"), ("l.m3u", "utf-8-sig")]:
            self.assertEqual(self.titles(self.write(name, text.encode(encoding))), ["b", "a"])

    def test_a_stray_line_in_pls_is_named(self):
        self.assert_refused(self.write("l.pls", "[playlist]\nFile1=a.mod\nb.mod\n"), "PLS playlist: b.mod")

    def test_a_module_is_no_playlist_whatever_its_name_and_title(self):
        self.assertEqual(self.titles(self.write("mod.pls", mod("[playlist]\n"))), ["[playlist]"])

    @harness.needs("HAVE_EXPAT")
    def test_xspf_takes_the_first_location_that_exists(self):
        text = xspf(track("gone.mod", "a.mod", "sub") + track("\n sub/b%20&amp; c ;d.mod ") + f"<extension>{track('a.mod')}</extension>")
        for name, encoding in [("l.xspf", "utf-8"), ("list", "utf-16")]:
            self.assertEqual(self.titles(self.write(name, text.encode(encoding))), ["a", "b"])

    @harness.needs("HAVE_EXPAT")
    def test_xspf_follows_its_base(self):
        self.write("sub/a.mod", mod("inner"))
        self.assertEqual(self.titles(self.write("l.xspf", xspf(track("a.mod"), ' xml:base="sub/"'))), ["inner"])

    @harness.needs("HAVE_EXPAT")
    def test_bad_xspf_is_named_with_its_line(self):
        for text in (xspf(track("a.mod"))[:-5], xspf("<track/>"), xspf("<x>" * 300 + "</x>" * 300), "\n<html/>",
                     '\n<!DOCTYPE playlist [<!ENTITY a "a">]><playlist/>'):
            self.assert_refused(self.write("l.xspf", text), "line 2")


class Entries(harness.Case):
    def leads_to(self, entry, name="lists/l.m3u"):
        return self.titles(self.write(name, os.fsencode(entry) + b"\n"))

    def test_entries_are_taken_for_what_they_mean(self):
        self.write("lists/Mods/Café 1.mod", mod())
        self.write("lists/Café 1.mod", mod("shorter tail"))
        for entry in ("Mods/Caf%C3%A9%201.mod", "MODS\\CAFÉ 1.MOD", unicodedata.normalize("NFD", "Mods/Café 1.mod"),
                      "~/lists/mods/Café 1.mod", "C:\\Music\\mods\\Café 1.mod", "\\\\nas\\all\\Mods\\Café 1.mod",
                      "file:///D:/x/Mods/Caf%C3%A9%201.mod", "/gone/Mods/Café 1.mod", b"Mods/Caf\xe9 1.mod"):
            self.assertEqual(self.leads_to(entry), ["tune"], entry)

    def test_the_name_as_written_wins(self):
        names = ["a%20b", "a b", "A B", "x\\y", "x/y", "~/z", '"q"', "q", "file:q"]
        self.write("z", mod("home"))
        for name in names:
            self.write("lists/" + name, mod(name))
        self.assertEqual(self.leads_to("\n".join(names)), names)

    def test_bytes_of_another_encoding_are_tried_as_they_are(self):
        self.write(os.fsdecode("lists/d/曲ソ.mod".encode("sjis")), mod())
        for entry in ("d/曲ソ.mod", "d\\曲ソ.mod"):
            self.assertEqual(self.leads_to(entry.encode("sjis")), ["tune"])

    def test_each_folder_of_a_name_is_tried(self):
        self.write("lists/Mods/a", mod("a"))
        self.write("lists/mods/b", mod("b"))
        self.assertEqual(self.leads_to("MODS/A\nMODS/B"), ["a", "b"])

    def test_no_other_song_stands_in(self):
        self.write("e.mod", mod())
        for entry in ("gone/e.mod", "é.mod", "http://example.invalid/e.mod", "/gone/.", "e.mod%00x"):
            self.assertEqual(self.titles(self.write("l.m3u", entry), status=1), [], entry)

    @harness.needs("HAVE_LIBARCHIVE")
    def test_a_tail_may_run_on_into_an_archive(self):
        self.write("lists/packs/all.zip", zip_of({"in/a.mod": mod("a"), "b.mod": mod("b")}))
        self.assertEqual(self.leads_to("D:\\PACKS\\ALL.ZIP\\in\\a.mod"), ["a"])

    def test_an_argument_may_be_a_file_address(self):
        address = (self.folder / self.write("é #1.mod", mod())).as_uri()
        for form in (address, address.replace("//", "//localhost"), address.replace("//", "")):
            self.assertEqual(self.titles(form), ["tune"])


class Building(harness.Case):
    @harness.needs("HAVE_EXPAT")
    @unittest.skipUnless(shutil.which("cc"), "no compiler")
    def test_with_an_expat_that_deprecates_its_line_numbers(self):
        self.write("newer.h", "#include <expat.h>\n__attribute__((deprecated)) XML_Size XML_GetCurrentLineNumber(XML_Parser);\n")
        done = subprocess.run(["cc", "-fsyntax-only", "-Werror=deprecated-declarations", "-I", harness.SOURCE / "src",
                               "-include", harness.PROGRAM.parent / "config.h",
                               "-include", self.folder / "newer.h", harness.SOURCE / "src/files/list/xspf.c"],
                              capture_output=True, text=True, timeout=harness.PATIENCE)
        self.assertEqual(done.returncode, 0, done.stderr)


if __name__ == "__main__":
    harness.main()
