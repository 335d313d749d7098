"""The samples, notes and scopes of XM, IT and S3M, which come through modscope-helper."""

import re
import shutil
import struct
import subprocess
import sys
import unittest

import harness
import trackers
from harness import PATIENCE, PROGRAM, Case, needs
from terminal import DOWN, F3, F5, Terminal

SONGS = {"a.xm": trackers.xm(), "a.it": trackers.it(), "a.s3m": trackers.s3m()}
# Preloaded, it makes libxmp hand over each sample as releases from 4.6.1 do a stereo one: flagged and interleaved.
STEREO_LIBXMP = """
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <xmp.h>

void xmp_get_module_info(xmp_context context, struct xmp_module_info *info)
{
    ((void (*)(xmp_context, struct xmp_module_info *))dlsym(RTLD_NEXT, "xmp_get_module_info"))(context, info);
    for (struct xmp_sample *sample = info->mod->xxs; sample < info->mod->xxs + info->mod->smp; sample++) {
        if (sample->flg & 1 << 7)
            continue;
        const int size = sample->flg & XMP_SAMPLE_16BIT ? 2 : 1;
        unsigned char *both = (unsigned char *)calloc(sample->len + 64, 4 * size) + 64;
        for (int frame = 0; frame < sample->len; frame++)
            memcpy(both + 2 * frame * size, sample->data + frame * size, size);
        sample->data = both;
        sample->flg |= 1 << 7;
    }
}
"""


def chunks_of(wav):
    chunks, at = {}, 12
    while at < len(wav):
        name, size = struct.unpack_from("<4sI", wav, at)
        chunks[name] = wav[at + 8:at + 8 + size]
        at += 8 + size + size % 2
    return chunks


@needs("HAVE_LIBOPENMPT")
@needs("HAVE_LIBXMP")
class Equals(Case):
    def assert_sample(self, path, rate, bits, data, loop, bounces):
        chunks = chunks_of((self.folder / path).read_bytes())
        self.assertEqual(struct.unpack_from("<2xHI6xH", chunks[b"fmt "]), (1, rate, bits))
        self.assertEqual(chunks[b"data"], data)
        self.assertEqual(struct.unpack_from("<3I", chunks[b"smpl"], 40), (bounces, loop[0], loop[1] - 1))

    def assert_exported_as_stored(self, songs):
        for name, song in songs.items():
            with self.subTest(name):
                self.run_program(f"--export-samples={name}-out", self.write(name, song))
                self.assert_sample(f"{name}-out/a-01-wide.wav", 16726, 16, trackers.frames(trackers.WIDE, 16),
                                   trackers.WIDE_LOOP, name != "a.s3m")
                self.assert_sample(f"{name}-out/a-02-narrow.wav", 8363, 8, bytes(value + 128 for value in trackers.NARROW),
                                   trackers.NARROW_LOOP, False)

    def test_samples_are_exported_as_they_are_stored(self):
        self.assert_exported_as_stored(SONGS)

    def test_of_a_stereo_xm_sample_the_left_side_is_exported(self):
        self.assert_exported_as_stored({"a.xm": trackers.xm(stereo=True)})

    @unittest.skipIf(sys.platform != "linux" or harness.is_sanitized() or not shutil.which("cc"), "cannot preload a library")
    def test_a_newer_libxmp_may_interleave_stereo_samples(self):
        subprocess.run(["cc", "-shared", "-fPIC", "-o", "stereo.so", self.write("stereo.c", STEREO_LIBXMP), "-ldl"],
                       cwd=self.folder, check=True, timeout=PATIENCE)
        self.environment["LD_PRELOAD"] = str(self.folder / "stereo.so")
        self.assert_exported_as_stored(SONGS)

    def test_scopes_match_soloed_renders(self):
        for name, song in SONGS.items():
            with self.subTest(name):
                said = subprocess.check_output([PROGRAM.parent / "check-scopes", "8", self.write(name, song)],
                                               cwd=self.folder, text=True, timeout=PATIENCE)
                self.assertRegex(said, ": 40 scopes.* 0 flat")
                self.assertGreater(float(re.search(r"percentile ([\d.]+)", said)[1]), 0.95)

    def test_the_views_have_notes_waves_and_auditions(self):
        for name, song in SONGS.items():
            with self.subTest(name):
                terminal = Terminal(self, "--device=none", "--repeat", self.write(name, song), size=(130, 30))
                terminal.expect(r"\d:\d\d / \d")
                terminal.press(" :written-notes\rg0:16\r" + F3, r"(?s)01 wide.*02 narrow.*[⠁-⣿].*E-5 +v30 +L●.*G-5 +v30 .*●R")
                terminal.press(F5, r"(?s)● 01 wide +2400 +v30 +16 +16726 +800-2400.*[⠁-⣿]")
                terminal.press(DOWN + ">", r"(?s)─ 02 narrow.*▼.*auditions at C#5")


@needs("HAVE_LIBOPENMPT")
class WithoutATrueInspection(Case):
    """A copy of the player finds beside it a stand-in for the helper, or none."""

    def install(self, reply):
        if reply is not None:
            (self.folder / "reply").write_bytes(struct.pack("=3I48s", 0x4D534801, 0, len(reply), b"") + reply)
            self.write("modscope-helper", f"#!{sys.executable}\nimport sys\nsys.stdin.buffer.read({60 + len(SONGS['a.xm'])})\n"
                                          f"sys.stdout.buffer.write(open({str(self.folder / 'reply')!r}, 'rb').read())\n")
            (self.folder / "modscope-helper").chmod(0o755)
        self.write("a.xm", SONGS["a.xm"])
        return self.folder / "modscope" if (self.folder / "modscope").exists() else shutil.copy(PROGRAM, self.folder)

    def play(self, reply):
        terminal = Terminal(self, "--device=none", "--repeat", "a.xm", program=self.install(reply), size=(130, 30))
        terminal.expect(r"\d:\d\d / \d")
        return terminal

    def export(self, reply):
        return subprocess.run([self.install(reply), "--export-samples=out", "a.xm"], cwd=self.folder, env=self.environment,
                              text=True, capture_output=True, timeout=PATIENCE)

    def test_a_missing_helper_is_named_only_where_it_is_needed(self):
        self.assertRegex(self.export(None).stderr, "a.xm: .*need modscope-helper")
        self.play(None).press(F5, "(?s)Samples.*modscope-helper")

    def test_a_reply_out_of_bounds_is_refused(self):
        for reply in [trackers.inspection(loop_end=9), trackers.inspection(offset=8), trackers.inspection(sample=3),
                      trackers.inspection(microseconds=0), trackers.inspection()[:-1], trackers.inspection()[:60], b""]:
            self.assertRegex(self.export(reply).stderr, "a.xm: modscope-helper could not read")
        self.assertEqual(self.export(trackers.inspection()).returncode, 0)

    def test_notes_out_of_step_are_left_out_and_the_samples_stay(self):
        for reply in [trackers.inspection(microseconds=25000), trackers.inspection(row_of=lambda row: 63 - row), trackers.inspection(32)]:
            terminal = self.play(reply)
            terminal.press(F5, "01 wide +8 ")
            terminal.press("vv", "cannot be followed exactly")

    def test_after_a_stray_row_a_ringing_note_is_in_doubt(self):
        terminal = self.play(trackers.inspection(row_of=lambda row: 99 if row == 20 else row))
        terminal.press(" g0:16\r" + F5, "● 01 wide +8 ")
        terminal.press("g0:24\r", r"(?s)row 24.*\n {3}01 wide +8 ")


if __name__ == "__main__":
    harness.main()
