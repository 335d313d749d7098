"""Songs that only libxmp plays, OctaMED's synthetic instruments, and the notes and samples of libopenmpt's rarer formats."""

import shutil
import struct
import subprocess
import wave

import numpy

import harness
from harness import PATIENCE, PROGRAM, Case, needs
from terminal import Terminal

RATE = 48000
SQUARE = bytes([100] * 16 + [156] * 16)
C2 = 8287 / len(SQUARE)  # in Hz, on a PAL Amiga


def chunk(name, data):
    return name + struct.pack(">I", len(data)) + data


def rows_of(cells, empty, count=16):
    """Four channels, with cells given by row and channel."""
    return b"".join(cells.get((row, channel), empty) for row in range(count) for channel in range(4))


def emod(*patterns, sample=SQUARE * 16):
    """Quadra Composer. A pattern lasts 1.92 s, and a cell is a sample, a note, an effect and its value."""
    patterns = patterns or ({(0, 0): (1, 12, 0, 0), (8, 1): (2, 19, 0xC, 0x20)}, {(0, 0): (1, 24, 0, 0)})
    info = struct.pack(">H20s20sBB", 1, b"quadra", b"", 125, 2)
    for number, name in (1, b"lead"), (2, b"fifth"):
        info += struct.pack(">BBH20sBBHHI", number, 64, len(sample) // 2, name, 1, 0, 0, len(sample) // 2, 0)
    info += bytes([0, len(patterns)]) + b"".join(struct.pack(">BB24x", number, 15) for number in range(len(patterns)))
    info += bytes([len(patterns), *range(len(patterns))]) + bytes(1 - len(patterns) % 2)
    cells = b"".join(rows_of({at: bytes(cell) for at, cell in each.items()}, b"\0\xff\0\0") for each in patterns)
    return chunk(b"FORM", b"EMOD" + chunk(b"EMIC", info) + chunk(b"PATT", cells) + chunk(b"8SMP", sample * 2))


def octamed(synthetic, *patterns, speed=6):
    """Its first instrument is empty, and its second plays C-2."""
    if synthetic:
        instrument = struct.pack(">Ih4xHHHHBBH", 272, -1, 0, 0, 2, 2, 1, 1, 1)
        instrument += b"\x40\xff".ljust(128, b"\0") + b"\0\xff".ljust(128, b"\0")
        instrument += struct.pack(">I", 534).ljust(256, b"\0") + struct.pack(">H", len(SQUARE) // 2) + SQUARE
    else:
        instrument = struct.pack(">Ih", len(SQUARE) * 16, 0) + SQUARE * 16
    song = (bytes(8) + struct.pack(">HHxxBx", 0, 0 if synthetic else len(SQUARE) * 8, 64)).ljust(504, b"\0")
    patterns = patterns or [{(0, 0): b"\x0d\x20\0"}]
    count = len(patterns)
    song += struct.pack(">HH256sHbBBB16sBB", count, count, bytes(range(count)), 33, 0, 0, 0, speed, b"\x40" * 16, 64, 2)
    blocks = [bytes([4, 15]) + rows_of(cells, bytes(3)) for cells in patterns]
    tables = 52 + len(song)
    starts = [tables + 8 + 4 * count + index * len(blocks[0]) for index in range(count + 1)]
    rest = song + struct.pack(f">{count + 2}I", *starts[:-1], 0, starts[-1]) + b"".join(blocks) + instrument
    return struct.pack(">4sII4xI4xI24x", b"MMD0", 52 + len(rest), 52, tables, tables + 4 * count) + rest


def oktalyzer():
    samples = (bytes(32) + struct.pack(">20sIHHHH", b"lead", 512, 0, 256, 64, 1)).ljust(36 * 32, b"\0")
    return b"OKTASONG" + b"".join(chunk(*each) for each in [
        (b"CMOD", bytes(8)), (b"SAMP", samples), (b"SPEE", b"\0\6"), (b"SLEN", b"\0\1"), (b"PLEN", b"\0\1"),
        (b"PATT", bytes(128)), (b"PBOD", b"\0\x10" + rows_of({(0, 0): b"\x0d\1\0\0"}, bytes(4))), (b"SBOD", SQUARE * 16)])


def soundfx():
    samples = (bytes(30) + struct.pack(">22sHHHH", b"lead", 256, 64, 0, 256)).ljust(15 * 30, b"\0")
    return (struct.pack(">II52x4sH14x", 0, 512, b"SONG", 14565) + samples + b"\1".ljust(130, b"\0") +
            rows_of({(0, 0): b"\x01\xac\x20\0"}, bytes(4), 64) + SQUARE * 16)


def digibooster():
    pattern = b"\1\3\x40\1" + bytes(16)
    return b"DBM0\2\x20\0\0" + b"".join(chunk(*each) for each in [
        (b"NAME", bytes(44)), (b"INFO", struct.pack(">5H", 1, 2, 1, 1, 4)), (b"SONG", bytes(44) + b"\0\1\0\0"),
        (b"INST", struct.pack(">30sHHIIIhH", b"lead", 2, 64, 8363, 0, 512, 0, 1)),
        (b"PATT", struct.pack(">HI", 16, len(pattern)) + pattern),
        (b"SMPL", struct.pack(">4I", 1, 0, 1, 512) + SQUARE * 16)])


def pitch(frames, start, end):
    sound = frames[int(start * RATE):int(end * RATE)].sum(axis=1)
    return abs(numpy.fft.rfft(sound * numpy.hanning(len(sound)), 10 * RATE)).argmax() / 10


@needs("HAVE_LIBXMP")
class Playing(Case):
    def setUp(self):
        super().setUp()
        self.write("song", emod())

    def test_description(self):
        song = self.describe("song")[0]
        self.assertEqual([song[key] for key in ("title", "format", "tracker", "channels", "duration")],
                         ["quadra", "EMOD", "libxmp", 4, 3.84])
        self.assertRegex(self.run_program("--dump", "song")[0].decode(), r"G-2 02 +C20")

    def test_notes_sound_in_time_and_in_tune(self):
        frames = self.render("song")
        self.assertEqual(len(frames), 3.84 * RATE)
        self.assertAlmostEqual(pitch(frames, 0, 0.9), C2, delta=0.5)
        self.assertAlmostEqual(pitch(frames, 2, 3), 2 * C2, delta=1)
        self.assertGreater(abs(frames[:40000, 0]).mean(), 2 * abs(frames[:40000, 1]).mean())

    def test_mutes(self):
        frames = self.render("--mute=1", "song")
        self.assertFalse(frames[:int(0.96 * RATE)].any())
        self.assertAlmostEqual(pitch(frames, 1, 3), C2 * 2 ** (7 / 12), delta=1)

    def test_a_seek_keeps_ringing_notes(self):
        frames = self.render("--start=1", "--mute=1", "song")
        self.assertEqual(len(frames), 1.92 * RATE)
        self.assertAlmostEqual(pitch(frames, 0, 1), C2 * 2 ** (7 / 12), delta=1)

    def test_tempo_and_pitch_change_apart(self):
        for option, seconds, factor in ("--tempo=200", 1.92, 1), ("--transpose=-12", 3.84, 0.5):
            frames = self.render(option, "song")
            self.assertEqual(len(frames), seconds * RATE)
            self.assertAlmostEqual(pitch(frames, 0, 0.45), C2 * factor, delta=0.5)

    def write_with_jumps(self, *notes_and_jumps):
        """In OctaMED's format, since libxmp misreads Quadra Composer's jumps. A pattern lasts 3.84 s."""
        self.write("song", octamed(True, *({(0, 0): bytes([note, 0x20, 0]), (15, 0): bytes([0, 0xB, jump])}
                                           for note, jump in notes_and_jumps), speed=12))
        if self.describe("song")[0]["tracker"] != "libxmp":
            self.skipTest("this libopenmpt plays synthetic instruments")

    def test_a_second_pass_begins_where_the_song_jumps_to(self):
        self.write_with_jumps((13, 1), (25, 1))
        frames = self.render("--loops=2", "song")
        self.assertAlmostEqual(len(frames) / RATE, 3 * 3.84, 2)
        self.assertAlmostEqual(pitch(frames, 8, 9), C2 / 2, delta=1)

    def test_silent_leftovers_are_no_subsongs(self):
        self.write_with_jumps((13, 0), (0, 1), (25, 2))
        self.assertEqual([each["position"] for each in self.describe("song")[0]["subsongs"]], [0, 2])
        self.assertAlmostEqual(pitch(self.render("--subsong=2", "song"), 0, 1), C2 / 2, delta=1)

    def test_views_have_its_notes(self):
        terminal = Terminal(self, "--device=none", "--repeat=song", "--view=channels", "song")
        terminal.expect("02 fifth")

    def test_a_synthetic_instrument_sounds(self):
        self.assertEqual(self.describe(self.write("song", octamed(synthetic=True)))[0]["warnings"], [])
        self.assertAlmostEqual(pitch(self.render("song"), 0, 1), C2 / 4, delta=1)  # its waves sound two octaves down
        self.assertRegex(self.run_program("--dump", "song")[0].decode(), "C-[25] 02")

    def test_refusals(self):
        self.assert_refused(self.write("song", octamed(True)[:60]), "a damaged MED file")
        self.assert_refused(self.write("song", emod(sample=b"")), "holds no samples")
        for start in b"Funk", b"MUSX", b"STIM", b"MMD0":
            self.assert_refused(self.write("song", start + b" is a word.\n" * 999), "not a module")

    @needs("HAVE_LIBOPENMPT")
    def test_notes_and_samples_of_songs_that_libopenmpt_plays(self):
        for name, data in ("med", octamed(False)), ("okt", oktalyzer()), ("sfx", soundfx()), ("dbm", digibooster()):
            with self.subTest(name):
                self.assertEqual(self.describe(self.write(name, data))[0]["tracker"], "libopenmpt")
                self.run_program("--export-samples", name + "-samples", name)
                (sample,) = (self.folder / (name + "-samples")).rglob("*.wav")
                self.assertIn("02", sample.name)
                with wave.open(str(sample)) as sound:
                    self.assertEqual(sound.getnframes(), 512)
                self.run_program("-o", name + ".mid", name)
                self.assertIn(b"\x90", (self.folder / (name + ".mid")).read_bytes())


class WithoutTheHelper(Case):
    def run_with(self, script, name):
        """A copy of the player finds the stand-in beside it."""
        shutil.copy(PROGRAM, self.folder)
        (self.folder / self.write("modscope-helper", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        return subprocess.run(["./modscope", "--info", name], cwd=self.folder, env=self.environment, text=True,
                              capture_output=True, timeout=PATIENCE)

    def answering(self, status, data=b""):
        self.write("reply", struct.pack("=3I48x", 0x4D534801, status, len(data)) + data)
        return "cat reply; cat >/dev/null"

    def test_the_song_fails_with_the_cause(self):
        self.write("song", emod())
        self.assertRegex(self.run_with("exit 1", "song").stderr, "song: modscope-helper crashed")
        self.assertRegex(self.run_with(self.answering(4), "song").stderr, "song: EMOD files need modscope-helper")
        for nonsense in b"short", bytes(20000), b"\1\0" * 10000, b"\xff" * 20000:
            self.assertRegex(self.run_with(self.answering(0, nonsense), "song").stderr, "song: a damaged EMOD file")

    @needs("HAVE_LIBOPENMPT")
    def test_silent_instruments_are_warned_of(self):
        report = self.run_with(self.answering(4), self.write("song", octamed(synthetic=True)))
        self.assertEqual(report.returncode, 0)
        sound = subprocess.run(["./modscope", "-o", "-", "song"], cwd=self.folder, env=self.environment,
                               capture_output=True, timeout=PATIENCE).stdout
        self.assertEqual("synthetic instruments that stay silent" in report.stdout, not any(sound[44:]))


if __name__ == "__main__":
    harness.main()
