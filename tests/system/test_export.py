"""Rendering, stems and samples, and what happens to files when that goes wrong."""

import ctypes
import ctypes.util
import io
import resource
import signal
import struct
import subprocess
import wave

import numpy

import harness
from harness import RATE, frames_of
from modules import SQUARE, cell, long_mod, mod, short_mod, zip_of
from terminal import Terminal


class Export(harness.Case):
    def setUp(self):
        super().setUp()
        self.write("a.mod", mod())

    def read(self, name):
        return (self.folder / name).read_bytes()

    def sound(self, data):
        with wave.open(io.BytesIO(data)) as file:
            self.assertEqual((file.getnchannels(), file.getsampwidth(), file.getframerate()), (2, 2, RATE))
            return frames_of(file.readframes(file.getnframes()))

    def listing(self, folder="."):
        return sorted(path.name for path in (self.folder / folder).iterdir())

    def test_a_rate_that_flac_cannot_take_is_refused_before_anything_is_made(self):
        self.write("a.mod", mod())
        for target in "--render=out.flac", "--render=out/", "--stems=out":
            errors = self.run_program("--rate=96001", "--format=flac", target, "a.mod", status=1)[1]
            self.assertEqual(errors.count("FLAC cannot take a rate of 96001 Hz"), 1)
            self.assertEqual(list(self.folder.glob("*out*")), [])
        self.run_program("--rate=96010", "--duration=1", "--render=out.flac", "a.mod")

    def test_a_file_and_a_pipe_get_the_same_whole_song(self):
        self.run_program("-o", "a.wav", "a.mod")
        piped = self.sound(self.run_program("-o", "-", "a.mod")[0])
        self.assertAlmostEqual(len(piped) / RATE, 7.68, places=2)
        self.assertTrue((self.sound(self.read("a.wav")) == piped).all())

    def test_the_extension_names_the_format_and_the_title_is_a_tag(self):
        for name, signature in [("a.WAV", b"RIFF"), ("a.flac", b"fLaC"), ("a.ogg", b"OggS")]:
            self.run_program("-o", name, "--duration=1", "a.mod")
            self.assertEqual(self.read(name)[:4], signature)
            self.assertIn(b"tune", self.read(name)[:1000])

    def test_mp3_and_opus_carry_the_title_and_name_their_rates(self):
        self.write("b.mod", "Größe".encode("latin-1").ljust(20, b"\0") + mod()[20:])
        tag = b"ID3\4\0\0\0\0\0\x12TIT2\0\0\0\x08\0\0\3" + "Größe".encode()
        for word, signature in [("mp3", tag + b"\xff\xfb"), ("opus", b"OpusHead")]:
            with self.subTest(word):
                errors = self.run_program("--rate=44000", f"--format={word}", "-o", "out/", "b.mod", status=1)[1]
                self.assertFalse((self.folder / "out").exists())
                if "libsndfile cannot write" in errors:
                    self.skipTest(errors)
                self.assertRegex(errors, "cannot take a rate of 44000 Hz.*48000")
                self.run_program("--duration=1", "-o", f"b.{word}", "b.mod")
                piped = self.run_program("--duration=1", f"--format={word}", "-o", "-", "b.mod")[0]
                for data in self.read(f"b.{word}"), piped:
                    self.assertIn(signature, data[:500])
                    self.assertIn("Größe".encode(), data)

    def test_an_mp3_tells_its_length_from_a_file_and_from_a_pipe(self):
        if "cannot write" in self.run_program("--rate=44000", "-o", "a.mp3", "a.mod", status=1)[1]:
            self.skipTest("libsndfile writes no MP3")
        self.run_program("-o", "a.mp3", "a.mod")
        data = self.read("a.mp3")
        self.assertAlmostEqual(struct.unpack_from(">I", data, data.index(b"Xing") + 8)[0] * 1152 / RATE, 7.68, delta=0.1)
        # Without that header, players divide the size by the first frame's bit rate.
        data = self.run_program("--format=mp3", "-o", "-", "a.mod")[0]
        kilobits = (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320)[data[data.index(b"\xff\xfb") + 2] >> 4]
        self.assertAlmostEqual(len(data) * 8 / (1000 * kilobits), 7.68, delta=0.1)

    def run_on_a_small_disk(self, *arguments):
        """Returns the error. Any mixing ends in "File too large"."""
        return self.run_program("-o", "big.wav", *arguments, status=1,
                                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000)))[1]

    def test_a_wav_past_4_gib_is_refused_before_it_is_mixed(self):
        self.write("b.mod", mod(positions=(0, 0, 0, 0)))
        for options in (["--loops=1000"], ["--loops=1000", "--fade=1"], ["--min-time=23000"], ["--loops=200", "--tempo=25"],
                        ["--loops=200", "--rate=192000"]):
            self.assertIn("big.wav: too long for a WAV", self.run_on_a_small_disk(*options, "b.mod"), options)
        self.assertIn("File too large", self.run_on_a_small_disk("--loops=1000", "--duration=22000", "b.mod"))
        self.assertEqual(self.listing(), ["a.mod", "b.mod"])

    def test_the_length_of_a_wav_is_judged_by_what_repeats(self):
        self.write("b.mod", mod(cells={(1, 63, 0): cell(effect=0xB03)}, positions=(0, 0, 0, 1)))
        self.assertIn("File too large", self.run_on_a_small_disk("--loops=1000", "b.mod"))
        self.write("c.mod", mod(cells={(0, 63, 0): cell(effect=0xF1F)}))
        self.assertIn("too long for a WAV", self.run_on_a_small_disk("--loops=1000", "c.mod"))

    def test_lossy_formats_decode_to_the_song(self):
        library = ctypes.CDLL(ctypes.util.find_library("sndfile"))
        library.sf_open.restype = ctypes.c_void_p
        plain = self.render("--duration=1", "--separation=100", "a.mod") / 32768
        for word in ("ogg", "mp3", "opus"):
            with self.subTest(word):
                if subprocess.run([harness.PROGRAM, "--duration=1", "--separation=100", "-o", f"a.{word}", "a.mod"],
                                  cwd=self.folder, env=self.environment, timeout=harness.PATIENCE).returncode != 0:
                    self.skipTest(f"libsndfile writes no {word}")
                file = ctypes.c_void_p(library.sf_open(bytes(self.folder / f"a.{word}"), 0x10, (ctypes.c_int64 * 4)()))
                decoded = numpy.zeros(plain.shape, numpy.float32)
                library.sf_readf_float(file, decoded.ctypes, ctypes.c_int64(len(plain)))
                library.sf_close(file)
                self.assertLess((decoded - plain).std(), plain.std() / 4)

    def test_an_unknown_extension_gets_wav_and_a_notice(self):
        self.assertIn("a.xyz: unknown extension", self.run_program("--duration=1", "-o", "a.xyz", "a.mod")[1])
        self.assertEqual(len(self.sound(self.read("a.xyz"))), RATE)

    def test_options_shape_the_sound(self):
        plain = self.render("--separation=100", "a.mod")
        self.assertEqual(abs(self.render("--separation=100", "--mute=1", "a.mod")[:, 0]).max(), 0)
        self.assertLessEqual(abs(self.render("--separation=100", "--volume=50", "a.mod") - plain / 2).max(), 1)
        self.assertAlmostEqual(len(self.render("--start=0:32", "a.mod")), len(plain) / 2, delta=2)
        self.assertAlmostEqual(len(self.render("--rate=24000", "a.mod")), len(plain) / 2, delta=2)

        def cycles(sound):
            return ((sound[:-1, 0] < 0) & (sound[1:, 0] >= 0))[: 7 * RATE].sum()

        self.assertAlmostEqual(cycles(self.render("--separation=100", "--clock=ntsc", "a.mod")) / cycles(plain), 1.0092, delta=0.001)

    def test_loops_and_a_fade(self):
        sound = abs(self.render("--loops=2", "--fade=4", "a.mod"))
        self.assertAlmostEqual(len(sound) / RATE, 15.36, places=2)
        for seconds_left, gain in [(5, 1), (2, 0.5), (0.4, 0.1)]:
            middle = len(sound) - int(seconds_left * RATE)
            self.assertAlmostEqual(sound[middle - 4800: middle + 4800].mean() / sound[RATE: 2 * RATE].mean(), gain, delta=0.02)

    def test_stems_sum_to_the_mix(self):
        self.run_program("--stems", "deep/stems", "a.mod")
        self.assertEqual(self.listing("deep/stems"), [f"a-ch0{channel}.wav" for channel in range(1, 5)])
        total = sum(self.sound(self.read(f"deep/stems/{name}")) for name in self.listing("deep/stems"))
        self.assertLessEqual(abs(total - self.render("a.mod")).max(), 2)

    def test_samples_keep_their_loop_and_tuning_and_stay_in_their_folder(self):
        self.run_program("--export-samples", "out", self.write("b.mod", mod(samples=[("../../up", SQUARE)])))
        self.assertEqual(self.listing("out"), ["b-01-_.._up.wav"])
        data = self.read("out/b-01-_.._up.wav")
        with wave.open(io.BytesIO(data)) as file:
            self.assertEqual((file.getframerate(), file.readframes(99)), (8287, bytes(byte ^ 0x80 for byte in SQUARE)))
        self.assertEqual(struct.unpack_from("<II", data, data.index(b"smpl") + 52), (0, 31))

    def test_many_songs_each_get_a_name(self):
        for name in ("in/x/tune.mod", "in/y/tune.mod", "in/mod.other"):
            self.write(name, short_mod())
        self.write("in/readme", "hello")
        self.run_program("-o", "out/", "--format=flac", "in", "gone.mod", status=1)
        self.assertEqual(self.listing("out"), ["mod.other.flac", "tune (2).flac", "tune.flac"])

    @harness.needs("HAVE_LIBARCHIVE")
    def test_an_archive_of_several_needs_a_folder(self):
        self.write("two.zip", zip_of({"../../x.mod": short_mod(), "y.mod": short_mod()}))
        self.assertIn("need a folder", self.run_program("-o", "one.wav", "two.zip", status=1)[1])
        self.run_program("-o", "out/", "two.zip")
        self.assertEqual((self.listing(), self.listing("out")), (["a.mod", "out", "two.zip"], ["x.wav", "y.wav"]))

    def test_only_force_replaces_a_file_and_never_an_input(self):
        self.write("a.wav", "precious")
        self.assertIn("--force", self.run_program("-o", "a.wav", "a.mod", status=1)[1])
        self.assertEqual(self.read("a.wav"), b"precious")
        self.run_program("-o", "a.wav", "--force", "a.mod")
        self.assertEqual(self.read("a.wav")[:4], b"RIFF")
        (self.folder / "alias.wav").symlink_to("a.mod")
        for target in ("a.mod", "alias.wav"):
            self.assertIn("input", self.run_program("-o", target, "--force", "a.mod", status=1)[1])
        self.assertEqual(self.read("a.mod"), mod())

    def test_force_writes_through_a_link(self):
        (self.folder / "link.wav").symlink_to(self.write("real.wav", "old"))
        self.run_program("-o", "link.wav", "--force", "a.mod")
        self.assertTrue((self.folder / "link.wav").is_symlink())
        self.assertEqual(self.read("real.wav")[:4], b"RIFF")

    def test_stems_of_nothing_are_refused_once(self):
        for option, words in [("--solo=9", "all its channels are muted"), ("--start=9", "the last position is 0")]:
            self.assertEqual(self.run_program("--stems=out", option, "a.mod", status=1)[1], f"modscope: a.mod: {words}\n")
        self.assertEqual(self.listing(), ["a.mod"])

    def test_a_full_disk_leaves_the_old_file_alone(self):
        for name in ("a.wav", "a.flac", "a.ogg"):
            self.write(name, "precious")
            errors = self.run_program("-o", name, "--force", "a.mod", status=1,
                                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000)))[1]
            self.assertIn(f"{name}: File too large", errors)
            self.assertEqual(self.read(name), b"precious")
        self.assertEqual(self.listing(), ["a.flac", "a.mod", "a.ogg", "a.wav"])

    def test_long_work_shows_progress_and_ctrl_c_leaves_nothing(self):
        terminal = Terminal(self, "-o", "out.ogg", "--loops=1000", self.write("a.mod", long_mod()))
        terminal.expect(r"\] +\d+%")
        terminal.type("\x03")
        self.assertEqual(terminal.exit_status(), -signal.SIGINT)
        self.assertEqual(self.listing(), ["a.mod"])


if __name__ == "__main__":
    harness.main()
