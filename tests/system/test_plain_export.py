"""Writing songs as plain modules."""

import struct

import harness
from modules import SQUARE, cell, mod, xm
from packers import plain, the_player


def retagged(data, tag):
    return data[:1080] + tag + data[1084:]


def with_rows(data, *rows, start=1084):
    """Replaces the first pattern with one whose first channel has these cells."""
    return data[:start] + b"".join(row + bytes(12) for row in rows).ljust(1024, b"\0") + data[start + 1024 :]


class PlainExport(harness.Case):
    def convert(self, data):
        self.run_program("--force", "-o", "out.mod", self.write("in", data))
        return (self.folder / "out.mod").read_bytes()

    def assert_not_written(self, data, loss):
        self.assertIn(loss, self.run_program("-o", "out.mod", self.write("in", data), status=1)[1])
        self.assertEqual([path.name for path in self.folder.glob("*out*")], [])

    def test_a_packed_module_comes_out_as_it_went_in(self):
        self.assertEqual(self.convert(the_player("6.1")), plain())

    def test_a_folder_and_standard_output(self):
        self.write("songs/a.p61", the_player("6.1"))
        self.run_program("--format=mod", "-o", "out/", "songs")
        self.assertEqual([path.read_bytes() for path in (self.folder / "out").glob("*.mod")], [plain()])
        self.assertEqual(self.run_program("--format=mod", "-o", "-", "songs/a.p61")[0], plain())

    def test_noisetrackers_long_row_and_break_are_translated(self):
        rows = cell(428, 1, 0xF30), cell(effect=0xF06), cell(effect=0xD12)
        written = self.convert(with_rows(retagged(mod(), b"N.T."), *rows))
        self.assertEqual(written[1080:1100], b"M.K." + cell(428, 1, 0xF18) + bytes(8) + cell(effect=0xEE1))
        self.assertEqual(written[1116:1120], cell(effect=0xD00))

    def test_ultimate_soundtrackers_effects_loops_and_tempo_are_translated(self):
        wave = bytes(range(64))
        header = b"old".ljust(42, b"\0") + struct.pack(">HBBHH", 32, 0, 64, 16, 8)
        song = header.ljust(470, b"\0") + bytes([1, 100]).ljust(130 + 1024, b"\0") + wave
        written = self.convert(with_rows(song, cell(428, 1, 0x137), cell(428, 1, 0x230), start=600))
        self.assertEqual(written[1084:1104], cell(428, 1, 0x037) + bytes(8) + cell(effect=0xF68) + cell(428, 1, 0x203))
        self.assertEqual(written[2108:], wave[16:32])

    def test_flt8_becomes_8chn(self):
        halves = with_rows(retagged(mod(positions=(1,)), b"FLT8"), cell(570, 1))
        written = self.convert(halves)
        self.assertEqual(written[1080:1088], b"8CHN" + cell(570, 1))

    def test_channels_and_names_are_kept(self):
        written = self.convert(b"caf\xe9" + mod(channels=6, samples=(("lead", SQUARE),))[4:])
        self.assertEqual((written[:5], written[20:25], written[1080:1084]), (b"caf\xe9\0", b"lead\0", b"6CHN"))

    def test_what_would_be_lost_is_said_and_nothing_is_written(self):
        prime_speed = with_rows(retagged(mod(), b"N.T."), cell(428, 1), cell(effect=0xF25))
        self.assert_not_written(prime_speed, "would lose its timing, first at position 0, row 1")
        self.assert_not_written(mod(with_samples=False), "samples that were not found")

    @harness.needs("HAVE_LIBOPENMPT")
    def test_other_families_are_refused(self):
        self.assert_not_written(xm(), "would lose the instruments and effects of")

    def test_stems_and_fades_are_for_sound(self):
        self.write("in", mod())
        for arguments in ("--format=mod", "--stems=out"), ("--fade=1", "-o", "out.mod"):
            self.assertIn("need a sound format", self.run_program(*arguments, "in", status=2)[1])


if __name__ == "__main__":
    harness.main()
