"""--index, --forget, --find and --paths, and the file that they share."""

import fcntl
import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import time
from contextlib import closing

from harness import PATIENCE, PROGRAM, SOURCE, Case, main, needs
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
        self.assertEqual(self.find("jester"), ["3.mod", "elysium.mod", "2.mod", "greets.mod", "1.mod"])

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
            self.assert_built_anew("damaged", "music")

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


if __name__ == "__main__":
    main()
