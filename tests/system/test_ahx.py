"""AHX: its replayer's rules as the trace shows them, its subsongs, and what it shares with a MOD."""

import struct
import wave

import harness
import mido
from terminal import F3, F4, F5, Terminal

TRIANGLE, SQUARE, NOISE = 1, 3, 4
C4, C5 = 37, 49
TICK = 14210 / 709379


def entry(waveform=0, note=1, command=0, parameter=0, fixed=False):
    return struct.pack(">I", command << 26 | waveform << 23 | fixed << 22 | note << 16 | parameter << 8)


def instrument(*playlist, attack=1, hard_cut=0, vibrato=(0, 0)):
    playlist = playlist or [entry(TRIANGLE)]
    return bytes([64, 3, attack, 64, 1, 64, 255, 1, 64, 0, 0, 0, 1, 0, hard_cut << 4 | vibrato[0], vibrato[1], 8, 40, 1, 31, 1,
                  len(playlist)]) + b"".join(playlist)


def ahx(*tracks, instruments=(instrument(),), rows=4, subsongs=(), transpose=0, multiplier=1, version=1):
    """Each track is {row: (note, instrument, effect)}, and has a position of its own in the first channel."""
    data = b"THX" + struct.pack(">BHHH4B", version, 0, 0x8000 | multiplier - 1 << 13 | len(tracks), 0, rows, len(tracks),
                                len(instruments), len(subsongs))
    data += b"".join(struct.pack(">H", start) for start in subsongs)
    data += b"".join(struct.pack("Bb6x", number + 1, transpose) for number in range(len(tracks)))
    for track in tracks:
        for row in range(rows):
            note, number, effect = track.get(row, (0, 0, 0))
            data += (note << 18 | number << 12 | effect).to_bytes(3, "big")
    return data + b"".join(instruments) + b"caf\xe9\0lead\0hiss\0"


class Ahx(harness.Case):
    def trace(self, song, *options):
        """The first channel's period, volume and start, and the place, for each tick."""
        lines = [line.split("|") for line in self.run_program("--trace", *options, self.write("a", song))[0].decode().splitlines()]
        return [(*map(int, voice.split()[:2]), voice.split()[2], *map(int, place.split()[:2])) for place, voice, *_ in lines]

    def periods(self, *tracks, **options):
        return [tick[0] for tick in self.trace(ahx(*tracks, **options))]

    def volumes(self, *tracks, **options):
        return [tick[1] for tick in self.trace(ahx(*tracks, **options))]

    def test_a_note_is_heard_a_tick_late_and_rises_by_its_envelope(self):
        ticks = self.trace(ahx({0: (C4, 1, 0)}, instruments=[instrument(attack=4)], transpose=12))
        self.assertEqual([tick[:3] for tick in ticks[:4]], [(136, 0, "-"), (214, 16, "1+0"), (214, 32, "-"), (214, 48, "-")])

    def test_slides_run_on_the_first_tick_too_and_stop_at_their_note(self):
        self.assertEqual(self.periods({0: (C4, 1, 0x102)})[1:9], [426, 424, 422, 420, 418, 416, 416, 416])
        self.assertEqual(self.periods({0: (C4, 1, 0), 1: (C5, 0, 0x350)})[6:11], [428, 348, 268, 214, 214])

    def test_the_playlist_makes_arpeggios_and_fixed_notes(self):
        playlist = instrument(entry(SQUARE), entry(note=13), entry(note=25, fixed=True, command=5))
        self.assertEqual(self.periods({0: (C4, 1, 0)}, instruments=[playlist])[1:6], [428, 214, 856, 428, 214])

    def test_vibrato(self):
        self.assertEqual(self.periods({0: (C4, 1, 0)}, instruments=[instrument(vibrato=(4, 16))])[1:6], [428, 435, 428, 420, 428])

    def test_cuts_delays_and_track_volumes(self):
        self.assertEqual(self.volumes({0: (C4, 1, 0xEC2)})[:5], [0, 64, 64, 0, 0])
        self.assertEqual(self.volumes({0: (C4, 1, 0xED2)})[:5], [0, 0, 0, 64, 64])
        self.assertEqual(self.volumes({0: (C4, 1, 0), 1: (C4, 1, 0)}, instruments=[instrument(hard_cut=2)])[3:8], [64, 64, 0, 0, 64])
        self.assertEqual(self.volumes({0: (C4, 1, 0xC70), 1: (0, 0, 0xC20)})[6:8], [32, 16])

    def test_subsongs_end_where_they_repeat_or_stop(self):
        song = ahx({1: (0, 0, 0xD02)}, {3: (0, 0, 0xB01)}, {2: (0, 0, 0xF00)}, subsongs=(2, 0, 2, 9), multiplier=2)
        (info,) = self.describe(self.write("a", song))
        self.assertEqual((info["title"], info["format"], info["samples"][0]["name"]), ("café", "AHX", "lead"))
        self.assertEqual([subsong["position"] for subsong in info["subsongs"]], [0, 2])
        for subsong, ticks in zip(info["subsongs"], (6 * 6, 13)):
            self.assertAlmostEqual(subsong["duration"], ticks * TICK / 2, 3)

    def test_a_subsong_keeps_its_own_sound_in_rows_that_another_plays_too(self):
        song = ahx({0: (C4, 1, 0)}, {0: (0, 0, 0xF03)}, {3: (0, 0, 0xB02)}, subsongs=(1,))
        ticks = self.trace(song, "--subsong=2", "--start=2", "--loops=2")
        self.assertEqual([(tick[1], tick[3]) for tick in ticks], [(0, 2)] * 24)

    def test_stems_by_instrument_sum_to_the_mix(self):
        self.write("a", ahx({0: (C4, 1, 0), 2: (C4, 2, 0)}, instruments=[instrument(), instrument(entry(NOISE))]))
        self.run_program("--stems=stems", "--by-sample", "a")
        stems = []
        for path in sorted((self.folder / "stems").iterdir()):
            with wave.open(str(path)) as file:
                stems.append(harness.frames_of(file.readframes(file.getnframes())).astype(int))
        self.assertEqual(abs(stems[1][: int(12 * TICK * harness.RATE)]).max(), 0)
        self.assertLess(abs(stems[0] + stems[1] - self.render("a")).max(), 4)

    def test_midi_has_its_notes_and_a_mod_is_refused(self):
        self.run_program("-o", "a.mid", self.write("a", ahx({0: (C4, 1, 0), 2: (C5, 1, 0)})))
        notes = [message.note for message in mido.MidiFile(self.folder / "a.mid") if message.type == "note_on" and message.velocity]
        self.assertEqual(notes, [60, 72])
        self.assertIn("effects of AHX", self.run_program("-o", "a.mod", "a", status=1)[1])

    def test_a_file_that_is_cut_short(self):
        song = ahx({0: (C4, 1, 0)})
        self.assert_refused(self.write("a", song[:30]), "ends before its instruments")
        self.assertIn("ends early", self.describe(self.write("a", song[:40]))[0]["warnings"][0])

    def test_the_key_passes_over_empty_subsongs(self):
        song = ahx({63: (0, 0, 0xB00)}, {0: (0, 0, 0xF00)}, {63: (0, 0, 0xB02)}, rows=64, subsongs=(1, 2))
        terminal = Terminal(self, "--device=none", "--repeat=song", self.write("a", song), size=(120, 30))
        terminal.expect("pos 00/")
        terminal.press("]", "pos 02/")

    def test_the_views_show_it(self):
        song = ahx({0: (C4, 1, 0x460)}, rows=64, transpose=2)
        terminal = Terminal(self, "--device=none", "--repeat=song", self.write("a", song), size=(120, 30))
        terminal.press(" g0\r", r"(?s)D-4 01 460.*filter 32")
        terminal.press(" " + F3, r"lead")
        terminal.press(F5, r"01 lead .*synthesised")
        terminal.press(F4, r"[CD]4")


if __name__ == "__main__":
    harness.main()
