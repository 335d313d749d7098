"""The real binary, driven in a terminal."""

import os
import random
import signal
import threading
import time

import harness
from harness import wait_for
from modules import cell, long_mod, mod, short_mod, xm, zip_of
from terminal import DOWN, END, F5, F7, LEFT, RIGHT, UP, Terminal


class ScreenCase(harness.Case):
    def play(self, *arguments, **options):
        terminal = Terminal(self, "--device=none", *(arguments or [self.write("a.mod", long_mod())]), **options)
        terminal.expect(r"\d:\d\d / \d")
        return terminal

    def browse(self):
        terminal = Terminal(self, "--device=none")
        terminal.expect(r"\.\./")
        return terminal


class Playing(ScreenCase):
    def test_the_pattern_scrolls_under_live_meters_and_scopes(self):
        terminal = self.play()
        terminal.expect(r"tune · \w+/ +ProTracker M\.K\. · 4 ch · A1200")
        terminal.expect(r"(?s)pos \d\d/40  pat 00  row (\d\d)(?<!00)  speed 6  125 BPM.*[⠁-⣿].*━━━.*\n▶\1 ")
        terminal.expect("01 square +♪1 2 ")
        terminal.expect("silent output")

    def test_jumps(self):
        terminal = self.play()
        terminal.press(" ", "PAUSED")
        terminal.press("g7:16\r", "pos 07/40  pat 00  row 16")
        terminal.press(RIGHT + RIGHT + LEFT, "pos 08/40  pat 00  row 00")
        terminal.press("g1m30.5\r", "1:30 / 5:07")
        terminal.press("..,", "1:35 / 5:07")
        terminal.type(" ")
        terminal.expect_gone("PAUSED")

    def test_mutes_and_modes_show_in_words(self):
        self.environment["NO_COLOR"] = "1"
        terminal = self.play()
        terminal.press("2", "2 R  muted")
        terminal.press("hs", "1 L  muted.*4 L  solo")
        terminal.press("s", "1 L ─.*2 R  muted.*4 L ─")
        terminal.press("um", "2 R ─.*4 L  muted")
        terminal.press("--+arL", r"(?s)clean.*vol 95%.*repeat song +LOOP")
        self.assertNotRegex(bytes(terminal.output), rb"\x1b\[(\d+;)*[34][0-8](;\d+)*m")

    def test_browsing_leaves_the_music_alone_until_enter(self):
        cells = {(0, 0, 0): cell(428, 1), (1, 40, 2): cell(214, 1, 0xA04)}
        terminal = self.play(self.write("a.mod", mod(cells=cells, positions=[0] * 30 + [1, 0])))
        terminal.press("/a04\r", "ch 3  A04  volume slide down 4 a tick")
        terminal.expect("pat 00")
        terminal.press(UP + DOWN + "\r ", r"(?s)PAUSED.*pos 30/32  pat 01")

    def test_subsongs(self):
        cells = {(0, 0, 0): cell(428, 1), (0, 63, 0): cell(effect=0xB00), (1, 0, 0): cell(214, 1)}
        terminal = self.play("--repeat", self.write("a.mod", mod(cells=cells, positions=(0, 1))))
        terminal.press("]", "pos 01/02.*subsong 2/2")
        terminal.press("[", "pos 00/02.*subsong 1/2")

    def test_each_view(self):
        terminal = self.play(self.write("a.mod", long_mod() + b"junk"))
        terminal.press("v", "100 +200 +500")
        terminal.press(F5, r"(?s)01 square +32 +v40 +0 +0-32.*loop")
        terminal.press("\t", r"(?s)┃.*Tracker +ProTracker")
        terminal.expect("bytes ignored")
        terminal.press("\t", r"▶ a\.mod +tune +\w+/ +M\.K\. +4 +5:07")
        terminal.press("\t", r"(?s)\.\./.*▶ a\.mod")
        terminal.press("?", "Space +pause")
        terminal.press("\r" + END, "Fxx")
        terminal.press("bb", "1 L")
        terminal.press("?f", "1 L")

    def test_the_mouse(self):
        terminal = self.play()
        terminal.press(" ", "PAUSED")
        terminal.click("3 R")
        terminal.expect("3 R  muted")
        terminal.click("2 R", button=2)
        terminal.expect("2 R  solo")
        terminal.click("(?<= 11  )12")
        terminal.expect("pos 12/40")
        terminal.click("─(?=   solo )")
        terminal.expect("pos 3[89]/40")
        terminal.click("··· ·· ···", button=65)
        terminal.expect("f follow")

    def test_a_song_from_standard_input_still_takes_keys(self):
        with open(self.folder / self.write("a.mod", long_mod()), "rb") as song:
            self.play("-", stdin=song).press(" ", "PAUSED")

    def test_it_moves_through_files_and_reports_bad_ones_afterwards(self):
        terminal = self.play(self.write("a", long_mod("first")), "gone", self.write("b", long_mod("second")), self.write("c", short_mod()))
        terminal.press("n", "second")
        terminal.press("p", "first")
        terminal.type("nn")
        self.assertEqual(terminal.exit_status(), 1)
        self.assertRegex(bytes(terminal.output), rb"(?s)\?1049l.*modscope: gone: No such file")

    def test_a_cue_is_for_the_first_song_only(self):
        terminal = self.play("--start=30", self.write("a", long_mod()), self.write("b", mod("second", positions=[0] * 20)))
        terminal.press("n", r"(?s)second.*pos 0\d/20")

    def test_once_kept_open_past_the_end_it_stays(self):
        terminal = self.play()
        terminal.press(F5 + "g5m7\r", "ENDED")
        terminal.press("f", "1 L")
        terminal.press(" ", r"▶ 0:\d\d")

    def test_a_step_past_the_end_leaves_it_open(self):
        terminal = self.play()
        terminal.press(" g39:63\r", "row 63")
        terminal.press("x", "ENDED")
        terminal.press("?", "Space +pause")

    def test_a_removed_song_gives_way_when_the_list_repeats(self):
        terminal = self.play("--repeat", self.write("a", long_mod("first")), self.write("b", long_mod("second")))
        terminal.press(F7 + "dg5m7\r", "^ second")

    def test_a_song_from_a_pipe_can_be_played_again(self):
        os.mkfifo(self.folder / "pipe")
        threading.Thread(target=self.write, args=("pipe", long_mod("first")), daemon=True).start()
        terminal = self.play("pipe", self.write("b", long_mod("second")))
        terminal.press("n", "^ second")
        terminal.press("p", "^ first")

    def test_an_unused_pattern_plays_on_through_a_change_of_model(self):
        song = bytearray(mod(positions=[0] * 40 + [1]))
        song[950] = 40
        terminal = self.play(self.write("a.mod", song))
        terminal.press(" g39:63\r" + DOWN + "\r", "pos --  pat 01")
        terminal.press("a", r"(?s)clean.*pos --  pat 01  row [2-5]\d")

    @harness.needs("HAVE_LIBOPENMPT")
    def test_an_xm_has_the_same_views(self):
        terminal = self.play("--repeat", self.write("a.xm", xm()))
        terminal.expect("01 an instrument +♪1 2")
        terminal.press(" g1:95\r", "pos 01/02  pat 00  row 95")
        terminal.press("g0\r2", "(?s)2  muted.*C-5 01 v20 800")
        terminal.press(F5, "(?s)a sample.*an instrument")
        terminal.press("\t", "Format +XM")

    def test_bound_keys_work_and_show_in_the_help_beside_another_instance(self):
        self.write(".config/modscope/config", "[keys]\npause = P\n[display]\nvisual = sparkles\n")
        first, second = self.play(), self.play()
        first.press("P", "PAUSED")
        second.press("?", r"\bP +pause")


class Terminals(ScreenCase):
    def test_every_way_out_restores_the_terminal(self):
        for way, status in [("q", 0), ("\x03", -signal.SIGINT), (signal.SIGTERM, -signal.SIGTERM), (signal.SIGHUP, -signal.SIGHUP)]:
            terminal = self.play()
            self.assertFalse(terminal.is_restored())
            (terminal.type if isinstance(way, str) else terminal.process.send_signal)(way)
            self.assertEqual(terminal.exit_status(), status)
            self.assertTrue(terminal.is_restored(), way)

    def test_it_ends_when_the_terminal_does(self):
        terminal = self.play()
        terminal.hang_up()
        self.assertIn(terminal.exit_status(), (0, -signal.SIGHUP))

    def test_ctrl_z_gives_the_terminal_back_until_fg(self):
        script = '"$0" --device=none a.mod; echo waiting; read -r line; fg'
        self.write("a.mod", long_mod())
        terminal = Terminal(self, "-mc", script, harness.PROGRAM, program="sh")
        terminal.expect("BPM")
        terminal.press("\x1a", "waiting")
        self.assertTrue(terminal.is_restored())
        terminal.type("\n")
        wait_for(lambda: terminal.output.count(b"\x1b[?1049h") == 2, "the screen to return")
        terminal.press(RIGHT + " ", "PAUSED")
        terminal.type("q")
        self.assertEqual(terminal.exit_status(), 0)
        self.assertTrue(terminal.is_restored())

    def test_a_stopped_job_can_be_killed(self):
        self.write("a.mod", long_mod())
        script = '"$0" --device=none a.mod; kill %1; while kill -0 %1; do sleep 0.1; jobs; done; echo gone'
        terminal = Terminal(self, "-mc", script, harness.PROGRAM, program="bash")
        terminal.expect("BPM")
        terminal.press("\x1a", "gone")

    def test_it_follows_a_resize(self):
        terminal = self.play(self.write("a.mod", long_mod(channels=32)), size=(40, 10))
        terminal.resize(1, 1)
        terminal.resize(200, 50)
        terminal.expect(r"(?m)^ pos .* 39 *$")

    def test_paused_it_falls_silent(self):
        terminal = self.play()
        terminal.press(" ", "PAUSED")

        def is_quiet():
            size = len(terminal.output)
            time.sleep(1)
            return len(terminal.output) == size

        wait_for(is_quiet, "a second without output")
        self.assertNotIn("█", terminal.text())

    def test_poorer_terminals(self):
        self.environment.update(LC_ALL="C")
        for name in ("xterm", "linux", "vt100", "xterm-from-next-year"):
            self.environment["TERM"] = name
            terminal = self.play(self.write("a.mod", long_mod("caf\xe9")))
            terminal.expect("(?s)cafe.*===")
            self.assertTrue(terminal.output.isascii())
        self.environment["TERM"] = "dumb"
        terminal = Terminal(self, "--device=none", "a.mod")
        self.assertEqual(terminal.exit_status(), 1)
        self.assertIn(b"--no-ui", terminal.output)

    def test_the_status_line(self):
        terminal = self.play("--no-ui", self.write("a.mod", long_mod()))
        terminal.expect(r"a\.mod: tune \(M\.K\., 5:07\)")
        self.assertNotIn(b"\x1b", terminal.output)

    @harness.needs("ENABLE_NLS")
    def test_the_layout_survives_german(self):
        self.speak("de_DE")
        terminal = self.play(size=(80, 24))
        terminal.press(" 2", r"(?s)PAUSE.*125 BPM.*stumm.*Dat\S+ +Sam\S+ +Hil.*\? Hilfe +q beenden")

    @harness.needs("ENABLE_NLS")
    def test_a_column_grows_to_its_french_title(self):
        self.speak("fr_FR")
        self.play("--view=samples", "--demo", size=(80, 24)).expect(r"vol\. finetune +boucle")

    def test_a_storm_of_keys_clicks_and_resizes(self):
        self.write("in/sub/a.mod", long_mod())
        self.write("in/sub/b.mod", long_mod(channels=20))
        self.write("in/sub/c.xm", xm())
        self.write("in/sub/d.zip", zip_of({"a": short_mod(), "b": mod()[:1200]}))
        terminal = self.play("--repeat", "in/sub/a.mod", "in")
        chance = random.Random(3)
        # Enter always follows a step down, so the browser never climbs out of the test's own folder.
        keys = [*" ,.g[]pnrLz1290hlmsu+-awkjf/N<>edvt?b\t\t\f", UP, DOWN, LEFT, RIGHT, END, "\x1bOH", "\x1b[6~", "j\r", "\x1b[<65;9;9M"]
        for _ in range(150):
            terminal.type("".join(chance.choice(keys) for _ in range(12)) + f"\x1b[<0;{chance.randint(1, 60)};{chance.randint(1, 4)}M")
            terminal.resize(chance.randint(1, 160), chance.randint(1, 50))
            time.sleep(0.01)
        terminal.type("\x1b[<0;1;1Mq")
        self.assertIn(terminal.exit_status(), (0, 1))
        self.assertTrue(terminal.is_restored())


class Browser(ScreenCase):
    def test_an_empty_folder_offers_the_demo(self):
        terminal = self.browse()
        terminal.expect("Play the demo song")
        terminal.press("\r", r"(?s)Copper Sunrise.*1:01.*pulse lead")

    def test_the_demo_ends_by_naming_more_music(self):
        terminal = Terminal(self, "--device=none", "--duration=0.3")
        terminal.expect("Play the demo song")
        terminal.press("\r", "modarchive.org")
        terminal = Terminal(self, "--device=none", "--duration=0.3", "--demo")
        terminal.expect("modarchive.org")
        self.assertEqual(terminal.exit_status(), 0)
        play = "--device=none", "--duration=0.3", "--no-ui"
        self.assertIn(b"modarchive.org", self.run_program(*play, "--demo")[0])
        self.assertNotIn(b"modarchive.org", self.run_program(*play, self.write("a.mod", mod()))[0])

    def test_it_finds_filters_and_plays_by_content(self):
        self.write("mod.alpha", long_mod("first"))
        self.write("日本語.bin", long_mod("second"))
        self.write("go.mod", "module x\n")
        self.write("worn.mod", mod()[:1200])
        terminal = self.browse()
        terminal.expect(r"(?s)mod\.alpha +first +M\.K\. +4 +5:07.*× worn\.mod +.*pattern.*second")
        terminal.expect_gone(r"go\.mod")
        lines = terminal.text().splitlines()
        self.assertEqual(*[next(line.index(title) + extra for line in lines if title in line) for title, extra in [("first", 0), ("second", 3)]])
        terminal.type("/seco")
        terminal.expect_gone("alpha")
        terminal.press("\r", "^ second")

    @harness.needs("HAVE_LIBARCHIVE")
    def test_it_enters_folders_and_archives(self):
        self.write("deep/two.zip", zip_of({"a": long_mod("first"), "b": long_mod("second")}))
        terminal = self.browse()
        terminal.press("/deep\r", "archive of 2 modules")
        terminal.press("\rj\r", "^ second")
        terminal.press("\x7f\x7f", "deep/ ")

    def test_a_queue_is_edited_and_saved(self):
        for name in "abc":
            self.write(name, long_mod(name * 3))
        terminal = self.browse()
        terminal.expect("ccc")
        terminal.press("eee\x1b[Z", "Playlist · 15:21")
        terminal.press("jd", "Playlist · 10:14")
        terminal.press("Smine\r", r"saved as /.*/mine\.m3u")
        self.assertEqual(self.titles("mine.m3u"), ["aaa", "ccc"])
        terminal.press("dSmine\r", "Replace the existing file")
        terminal.type("n")
        terminal.expect_gone("Replace")
        terminal.press("b", r"mine\.m3u +playlist")
        self.assertEqual(self.titles("mine.m3u"), ["aaa", "ccc"])

    def test_details_load_for_the_rows_in_sight(self):
        self.write("0", mod())
        for number in range(1, 3000):
            (self.folder / str(number)).symlink_to("0")
        terminal = self.browse()
        terminal.press(END, "2999 +tune")
        terminal.expect("3001/3001")


if __name__ == "__main__":
    harness.main()
