"""--index, --forget, --find and --paths, and the file that they share."""

import fcntl
import os
import random
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

from harness import PATIENCE, PROGRAM, SOURCE, Case, main, needs
from library_songs import PLAIN, xpk
from modules import NOISE, SQUARE, long_mod, mod, short_mod, xm, zip_of


def signed(title, *lines):
    return mod(title, samples=[(line, SQUARE) for line in lines])


class Paths(Case):
    def test_prints_each_song_on_a_line(self):
        self.write("music/a.mod", mod())
        self.write("music/two\nlines.mod", mod())
        self.write("music/notes.txt", "no song")
        self.write(os.fsdecode(b"music/z\xe9.mod"), mod())
        self.assertEqual(self.run_program("--paths", "music")[0], b"music/a.mod\nmusic/two?lines.mod\nmusic/z\xe9.mod\n")


@needs("HAVE_SQLITE3")
class Collection(Case):
    def setUp(self):
        super().setUp()
        self.database = self.folder / ".local/share/modscope/collection.db"
        self.write("music/Jester/elysium.mod", signed("Elysium", "composed by", "Volker Tripp"))
        self.write("music/other/greets.mod", signed("Café Noël", "hi to JESTER/sanity", "st-01:bass"))

    def index(self, *folders, **options):
        output, errors = self.run_program("--index", *folders, **options)
        return output.decode().strip(), errors

    def find(self, text):
        return [os.path.basename(path) for path in self.run_program("--paths", "--find", text)[0].decode().splitlines()]

    def assert_finds_nothing(self, text, cause="no song in the collection matches"):
        output, errors = self.run_program("--paths", "--find", text, status=1)
        self.assertEqual(output, b"")
        self.assertIn(cause, errors)

    def change(self, sql):
        with closing(sqlite3.connect(self.database)) as database:
            database.executescript(sql)

    def rows(self, sql):
        with closing(sqlite3.connect(self.database)) as database:
            return database.execute(sql).fetchall()


class Finding(Collection):
    def test_words_in_any_order_case_and_accents(self):
        self.index("music")
        for text in "noel cafe", "CAFÉ", "sani", "other gre", "st-01:bass", "«noël»":
            self.assertEqual(self.find(text), ["greets.mod"], text)
        self.assertEqual(self.find("tripp v ely"), ["elysium.mod"])
        self.assert_finds_nothing("tripp cafe")
        self.assert_finds_nothing(self.folder.name)

    def test_better_matches_come_first(self):
        self.write("music/a/1.mod", signed("x", "jesters"))
        self.write("music/z/2.mod", signed("jesterday", "x"))
        self.write("music/z/3.mod", signed("the jester", "x"))
        self.index("music")
        self.assertEqual(self.find("jester"), ["3.mod", "elysium.mod", "2.mod", "1.mod", "greets.mod"])

    def test_finds_what_a_filter_finds(self):
        self.write("music/4mat/flowerpower!.mod", signed("Moonlight", "x"))
        self.write("music/z/power.mod", signed("x", "x"))
        self.index("music")
        for text in "erpow", "light-flower", "mat light", "!":
            self.assertEqual(self.find(text), ["flowerpower!.mod"], text)
        self.assertEqual(self.find("power"), ["power.mod", "flowerpower!.mod"])
        self.assert_finds_nothing("usic")

    def test_nothing_typed_is_syntax(self):
        self.index("music")
        for text in '"tripp', "tripp*", "(tripp", "-tripp", "^tripp", "tripp';--", "{tripp}:":
            self.assertEqual(self.find(text), ["elysium.mod"], text)
        for text in "tripp OR cafe", "tripp NOT cafe", "terms:tripp", "*", '"', "%", "q " * 2000:
            self.assert_finds_nothing(text)

    def test_filters(self):
        self.write("music/long.mod", long_mod())
        self.write("music/wide.mod", mod(channels=8))
        self.index("music")
        self.assertEqual(self.find("time:>3m"), ["long.mod"])
        self.assertEqual(self.find("tune channels:8"), ["wide.mod"])
        self.assert_finds_nothing("format:xm")

    @needs("HAVE_LIBOPENMPT")
    def test_instruments_of_other_formats(self):
        self.write("music/wide.xm", xm())
        self.index("music")
        self.assertEqual(self.find("format:xm instrument"), ["wide.xm"])

    @needs("HAVE_LIBARCHIVE")
    def test_copies_fold_even_through_archives(self):
        self.write("music/pack.zip", zip_of({"copy.mod": mod("twin"), "own.mod": mod("twin peaks")}))
        self.write("music/first.mod", mod("twin"))
        self.index("music")
        self.assertEqual(self.find("twin"), ["first.mod", "own.mod"])
        self.assertEqual(self.titles("--find", "peaks"), ["twin peaks"])

    def test_stands_for_songs_in_every_mode(self):
        self.write("music/short.mod", short_mod())
        self.index("music")
        self.assertEqual(self.titles("music/short.mod", "--find", "tripp"), ["short", "Elysium"])
        self.assertEqual(self.render("--find", "short").tolist(), self.render("music/short.mod").tolist())
        self.run_program("--device", "none", "--find", "short")
        self.run_program("--device", "none", "--find", "missing", status=1)
        self.assertIn("need a folder", self.run_program("-o", "x.wav", "--find", "jester", status=2)[1])

    def test_paths_opens_no_song(self):
        self.index("music")
        shutil.rmtree(self.folder / "music")
        self.assertEqual(self.find("tripp"), ["elysium.mod"])

    def test_without_a_collection(self):
        self.assert_finds_nothing("x", "no collection yet")
        self.assertIn("name one", self.index(status=1)[1])
        self.assertIn("nowhere: No such file", self.index("nowhere", status=1)[1])
        self.assertFalse(self.database.parent.exists())


class Updating(Collection):
    def test_reads_only_what_changed_and_drops_what_is_gone(self):
        self.write("music/notes.txt", "no song")
        self.assertEqual(self.index("music"), ("2 songs in the collection; 3 files read", ""))
        self.assertEqual(self.index("music/Jester"), ("2 songs in the collection; 0 files read", ""))
        self.write("music/other/greets.mod", signed("renamed", "x"))
        (self.folder / "music/Jester/elysium.mod").rename(self.folder / "music/Jester/moved.mod")
        self.assertEqual(self.index()[0], "2 songs in the collection; 2 files read")
        self.assertEqual(self.find("jester"), ["moved.mod"])
        self.assert_finds_nothing("cafe")

    def test_an_emptied_inner_folder_is_gone(self):
        self.index("music")
        (self.folder / "music/Jester/elysium.mod").unlink()
        self.assertEqual(self.index(), ("1 song in the collection; 0 files read", ""))

    def test_a_disk_that_is_not_mounted_is_not_gone(self):
        self.index("music")
        (self.folder / "music").rename(self.folder / "away")
        self.assertIn("not mounted", self.index()[1])
        (self.folder / "music").mkdir()
        self.assertIn("not mounted", self.index()[1])
        (self.folder / "away").rename(self.folder / "music")
        self.assertEqual(self.index(), ("2 songs in the collection; 0 files read", ""))

    def test_nor_is_one_inside_a_folder(self):
        self.index("music")
        self.change(f"INSERT INTO mounts VALUES ('{self.folder}/music/Jester')")
        (self.folder / "music/Jester/elysium.mod").unlink()
        self.assertIn("Jester: empty or not mounted", self.index()[1])
        self.assertEqual(self.find("tripp"), ["elysium.mod"])

    def test_forgetting(self):
        self.index("music/Jester", "music/other")
        shutil.rmtree(self.folder / "music/Jester")
        self.run_program("--forget", "music/Jester/")
        self.assertEqual(self.find("jester"), ["greets.mod"])
        self.assertIn("not one of", self.run_program("--forget", "music/Jester", status=1)[1])
        self.assertEqual(self.index(), ("1 song in the collection; 0 files read", ""))

    def test_a_link_and_its_folder_both_have_their_names(self):
        (self.folder / "music/best").symlink_to("Jester")
        (self.folder / "music/Jester/up").symlink_to("..")
        (self.folder / "music/liked.mod").symlink_to("other/greets.mod")
        self.index("music")
        for text in "best elysium", "jester elysium", "elysium":
            self.assertEqual(self.find(text), ["elysium.mod"], text)
        self.assertEqual(sorted(self.rows("SELECT path FROM aliases")),
                         [(f"{self.folder}/music/best/elysium.mod",), (f"{self.folder}/music/liked.mod",)])
        self.assertIn("; 0 files read", self.index()[0])

    def test_folders_that_all_link_to_each_other(self):
        for number in range(14):
            self.write(f"web/{number}/tune.mod", mod(f"tune {number}"))
            for other in range(14):
                (self.folder / f"web/{number}/to {other}").symlink_to(f"../{other}")
        self.index("web")
        self.assertEqual(len(self.find("tune")), 14)

    def test_rubbish_is_passed_over_unless_named(self):
        for name in "$Recycle.Bin", "RECYCLER", ".Trash-1000", "lost+found", "#recycle", "@eaDir", "private", "Recycled":
            self.write(f"music/{name}/{name[1:]}.mod", mod(f"junk {name}"))
        self.write("music/private/.nomedia", "")
        self.index("music")
        self.assertEqual(self.find("junk"), ["ecycled.mod"])
        self.index("music/private", "music/RECYCLER")
        self.assertCountEqual(self.find("junk"), ["ecycled.mod", "rivate.mod", "ECYCLER.mod"])

    def test_its_own_files_are_not_read(self):
        self.index("music")
        (self.folder / "music/soft.mod").symlink_to(self.database)
        os.link(self.database, self.folder / "music/hard.mod")
        self.assertEqual(self.index(self.database.parent), ("2 songs in the collection; 0 files read", ""))

    @needs("HAVE_LIBARCHIVE")
    def test_songs_from_cut_archives_differ(self):
        sound = random.Random(1).randbytes(120_000)
        for name in "ab":
            self.write(f"music/{name}.zip", zip_of({"a.mod": mod(f"cut {name}", samples=[("x", sound)])})[:100_000])
        self.index("music")
        self.assertEqual(len(self.find("cut")), 2)
        # As release 1.1 stored them.
        self.change("UPDATE songs SET contents = -7046029236943867426 WHERE path LIKE '%.zip/%'; DROP VIEW aliases;"
                    "DROP INDEX paths; ALTER TABLE files DROP conditions; ALTER TABLE files DROP target;"
                    "PRAGMA user_version = 1")
        self.assertEqual(self.index()[0], "4 songs in the collection; 2 files read")
        self.assertEqual(len(self.find("cut")), 2)

    def index_with_copy(self):
        """The copy finds no helper but one that the test puts beside it."""
        if not (self.folder / "modscope").exists():
            shutil.copy(PROGRAM, self.folder / "modscope")
        return subprocess.run([self.folder / "modscope", "--index", "music"], cwd=self.folder, env=self.environment,
                              capture_output=True, text=True, check=True, timeout=PATIENCE + 10)

    @needs("HAVE_LIBANCIENT")
    def test_a_helper_that_comes_later(self):
        self.write("music/packed", xpk(PLAIN))
        self.index_with_copy()
        self.assertIn("; 0 files read", self.index_with_copy().stdout)
        self.assertEqual(self.index(), ("3 songs in the collection; 1 file read", ""))

    def test_a_time_out_is_not_remembered(self):
        self.write("music/packed", xpk(PLAIN))
        self.write("modscope-helper", f"#!{sys.executable}\nimport os\nif os.read(0, 60)[8:12] != bytes(4) "
                                      "and os.path.exists('slow'):\n    while os.read(0, 4096): pass\n")
        (self.folder / "modscope-helper").chmod(0o755)
        self.write("slow", "")
        self.assertIn("did not finish", self.index_with_copy().stderr)
        (self.folder / "slow").unlink()
        self.assertIn("; 1 file read", self.index_with_copy().stdout)
        self.assertIn("; 0 files read", self.index_with_copy().stdout)

    def test_another_charset_has_the_songs_read_again(self):
        self.write("music/winter.mod", signed("Зимняя дорога".encode("cp1251").decode("latin-1"), "x"))
        self.index("music")
        self.assertEqual(self.index("--charset=cp1251")[0], "3 songs in the collection; 3 files read")
        self.assertEqual(self.find("зимняя"), ["winter.mod"])
        self.assertIn("; 0 files read", self.index("--charset=CP1251")[0])
        self.assertEqual(self.index()[0], "3 songs in the collection; 3 files read")


class Storing(Collection):
    def start_on_many(self):
        for number in range(1000):
            self.write(f"music/many/{number}.mod", signed(f"many {number}", "x"))
        process = subprocess.Popen([PROGRAM, "--index", "music"], cwd=self.folder, env=self.environment,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait, PATIENCE)
        self.addCleanup(process.kill)
        return process

    def assert_completes(self):
        output, errors = self.index("music")
        self.assertEqual((output.split(";")[0], errors), ("1002 songs in the collection", ""))
        self.assertEqual(len(self.find("many")), 1000)

    def stop_while_writing(self, number):
        process = self.start_on_many()
        # No sleep between looks: the run may be over in a moment.
        deadline = time.monotonic() + PATIENCE
        while process.poll() is None and not os.path.exists(f"{self.database}-wal"):
            self.assertLess(time.monotonic(), deadline, "gave up waiting for the index to be written")
        process.send_signal(number)
        process.wait(PATIENCE)
        self.assert_completes()

    def test_goes_on_after_an_interruption(self):
        self.stop_while_writing(signal.SIGINT)

    def test_goes_on_after_being_killed(self):
        self.stop_while_writing(signal.SIGKILL)

    def test_two_at_once(self):
        process = self.start_on_many()
        self.assert_completes()
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_searching_does_not_wait_for_a_writer(self):
        self.index("music")
        with open(f"{self.database}-lock") as lock, closing(sqlite3.connect(self.database)) as writer:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            writer.execute("DELETE FROM songs")
            self.assertEqual(self.find("tripp"), ["elysium.mod"])
            self.assertIn("another modscope", self.run_program("--forget", "music", status=1)[1])

    def test_a_full_disk_loses_nothing(self):
        self.index("music")
        for number in range(1000):
            self.write(f"music/many/{number}.mod", signed(f"many {number}", "x"))
        for size in 0, 100_000:
            # ThreadSanitizer writes a file before the program can ignore the signal.
            limit = lambda: (signal.signal(signal.SIGXFSZ, signal.SIG_IGN), resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
            self.assertIn("collection.db: ", self.index(status=1, preexec_fn=limit)[1])
            self.assertIn(b"elysium", self.run_program("--paths", "--find", "tripp", preexec_fn=limit)[0])
        self.assert_completes()

    def test_a_home_that_cannot_be_written(self):
        """A folder in a file's place stops root too."""
        self.index("music")
        for suffix in "-wal", "-lock":
            path = self.database.with_name(self.database.name + suffix)
            path.unlink(missing_ok=True)
            path.mkdir()
        self.assertEqual(self.find("tripp"), ["elysium.mod"])
        self.assertIn("collection.db: ", self.index(status=1)[1])

    def assert_built_anew(self, cause, *folders):
        self.assert_finds_nothing("tripp", cause)
        self.assertIn(cause, self.index(*folders)[1])
        self.assertEqual(self.find("tripp"), ["elysium.mod"])
        self.assertEqual(self.index()[1], "")

    def test_damage(self):
        self.index("music")
        for sql in "UPDATE words_data SET block = x'ffffffffffffffff' WHERE id > 10", "DROP TABLE songs":
            self.change(sql)
            self.assert_built_anew("damaged")
        for data in NOISE, self.database.read_bytes()[:6000]:
            self.database.write_bytes(data)
            self.assert_built_anew("damaged")

    def test_the_folders_outlast_an_emptied_file_but_not_forgetting(self):
        self.index("music/Jester", "music/other")
        self.run_program("--forget", "music/other")
        self.database.write_bytes(b"")
        self.assertEqual(self.index()[0], "1 song in the collection; 1 file read")
        self.run_program("--forget", "music/Jester")
        self.assertIn("no folders", self.index(status=1)[1])

    def test_a_library_without_fts5_is_no_damage(self):
        """A table of a module that no library has fails in the same way."""
        self.index("music")
        rename = "PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = replace(sql, '%s', '%s')"
        self.change(rename % ("fts5", "absent"))
        self.assertIn("needs SQLite with FTS5", self.index(status=1)[1])
        self.change(rename % ("absent", "fts5"))
        self.assertEqual(self.index(), ("2 songs in the collection; 0 files read", ""))

    def test_a_folder_that_refuses_shared_memory(self):
        """SQLite follows no link to the file that it maps."""
        self.index("music/other")
        shared = self.database.with_name("collection.db-shm")
        shared.symlink_to("nowhere/shm")
        self.assertEqual(self.index("music"), ("2 songs in the collection; 1 file read", ""))
        self.assertEqual(self.find("tripp"), ["elysium.mod"])

    def test_its_folders_are_private_and_never_relative(self):
        self.environment["XDG_DATA_HOME"] = "data"
        self.index("music", umask=0o022)
        self.assertEqual([folder.stat().st_mode & 0o777 for folder in list(self.database.parents)[:3]], [0o700] * 3)

    def test_a_newer_version(self):
        self.index("music")
        self.change("PRAGMA user_version = 1000")
        self.assert_built_anew("newer modscope")

    def test_the_stored_file_opens(self):
        self.database.parent.mkdir(parents=True)
        shutil.copyfile(SOURCE / "tests/stored/collection-1.db", self.database)
        self.assertEqual(self.find("jester"), ["elysium.mod", "greets.mod"])
        output, errors = self.index("music")
        self.assertEqual(output, "4 songs in the collection; 2 files read")
        self.assertNotIn("anew", errors)

    def test_the_stored_file_of_version_2_opens(self):
        self.database.parent.mkdir(parents=True)
        shutil.copyfile(SOURCE / "tests/stored/collection-2.db", self.database)
        self.assertEqual(self.find("best"), ["elysium.mod"])
        self.assertNotIn("anew", self.index("music")[1])
        self.assertEqual(self.rows("SELECT path FROM aliases"), [("/nonexistent/music/best/elysium.mod",)])

    def test_the_stored_list_of_folders_opens(self):
        self.write(self.database, NOISE)
        shutil.copyfile(SOURCE / "tests/stored/collection-2.db-folders", f"{self.database}-folders")
        self.assertIn("/nonexistent/music: empty or not mounted", self.index()[1])


class Charsets(Case):
    def song(self, title, charset):
        text = title.encode(charset).decode("latin-1")
        return self.write("a.mod", signed(text, text))

    def test_titles_and_sample_names(self):
        for title, charset in ("Зимняя дорога", "cp866"), ("Зимняя", "cp1251"), ("東京タワー", "shift_jis"), ("שלום", "cp1255"):
            song = self.describe("--charset", charset, self.song(title, charset))[0]
            self.assertEqual((song["title"], song["samples"][0]["name"], song["warnings"]), (title, title, []))

    def test_bytes_that_mean_nothing_or_are_cut_off(self):
        self.assertEqual(self.titles("--charset=utf-8", self.write("a.mod", mod("a\xffb".ljust(19, "c") + "\xc3"))),
                         ["a\ufffdb" + "c" * 16])

    def test_in_the_config_file_and_a_wrong_name(self):
        self.write(".config/modscope/config", "[playback]\ncharset = koi8-r\n")
        self.assertEqual(self.titles(self.song("Зима", "koi8-r")), ["Зима"])
        self.assertIn('"klingon" is not a character set', self.run_program("--charset=klingon", "a.mod", status=2)[1])

    def test_a_plain_export_keeps_the_bytes(self):
        self.run_program("--charset=cp866", "-o", "b.mod", self.song("Зимняя дорога", "cp866"))
        self.assertEqual((self.folder / "b.mod").read_bytes()[:42], (self.folder / "a.mod").read_bytes()[:42])

    @needs("HAVE_LIBOPENMPT")
    def test_other_formats(self):
        for tracker in b"FastTracker v2.00   ", b"OpenMPT 1.28.00.00  ":
            for charset in "cp866", "cp1251":
                data = xm().replace(b"wide tune", "Зимняя ель".encode(charset)[:9]).replace(b"FastTracker v2.00   ", tracker)
                self.assertEqual(self.titles("--charset", charset, self.write("a.xm", data)), ["Зимняя ел"])


if __name__ == "__main__":
    main()
