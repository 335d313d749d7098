check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = \
    tests/support/exercise.c tests/support/exercise.h \
    tests/support/packers.c tests/support/packers.h \
    tests/support/sketch.c tests/support/sketch.h \
    tests/support/synth_sketch.c tests/support/synth_sketch.h

check_PROGRAMS = check-scopes
check_scopes_SOURCES = tests/bench/scopes.c
check_scopes_LDADD = libmodscope.a
check_PROGRAMS += check-estimates
check_estimates_SOURCES = tests/bench/estimates.c
check_estimates_LDADD = libmodscope.a

TESTS =
if HAVE_CMOCKA
check_PROGRAMS += tests/unit/unit-tests
TESTS += tests/unit/unit-tests
endif
tests_unit_unit_tests_LDADD = tests/libsupport.a $(LDADD) $(CMOCKA_LIBS)
tests_unit_unit_tests_SOURCES = \
    tests/unit/main.c tests/unit/unit.c tests/unit/unit.h tests/unit/bench.c tests/unit/bench.h \
    tests/unit/test_roll.c tests/unit/test_transcript.c \
    tests/unit/test_marks.c tests/unit/test_thread.c \
    tests/unit/test_audio.c tests/unit/test_config.c tests/unit/test_damage.c tests/unit/test_effects.c \
    tests/unit/test_formats.c tests/unit/test_mixer.c tests/unit/test_models.c tests/unit/test_playlist.c \
    tests/unit/test_silence.c \
    tests/unit/test_song_end.c \
    tests/unit/test_tempo.c tests/unit/test_leveller.c \
    tests/unit/test_corrections.c \
    tests/unit/test_path.c tests/unit/test_query.c tests/unit/test_queue.c tests/unit/test_sort.c \
    tests/unit/test_channels.c tests/unit/test_commands.c tests/unit/test_keys.c tests/unit/test_layout.c tests/unit/test_screen.c tests/unit/test_abbreviations.c \
    tests/unit/test_device.c tests/unit/test_dialects.c tests/unit/test_openmpt.c tests/unit/test_sampler.c \
    tests/unit/test_timbre.c \
    tests/unit/test_ahx.c \
    tests/unit/test_songs.c tests/unit/test_synths.c tests/unit/test_text.c tests/unit/test_themes.c tests/unit/test_views.c \
    tests/unit/test_index.c tests/unit/test_prompts.c tests/unit/test_random_keys.c \
    tests/unit/test_hash_set.c tests/unit/test_naming.c

system_tests = \
    tests/system/test_archives.py \
    tests/system/test_command_line.py \
    tests/system/test_companions.py \
    tests/system/test_colours.py \
    tests/system/test_config.py \
    tests/system/test_index.py \
    tests/system/test_daw.py \
    tests/system/test_disks.py \
    tests/system/test_errors.py \
    tests/system/test_export.py \
    tests/system/test_extract.py \
    tests/system/test_files.py \
    tests/system/test_finder.py \
    tests/system/test_frame.py \
    tests/system/test_helper.py tests/system/test_libxmp.py \
    tests/system/test_keys.py \
    tests/system/test_lengths.py \
    tests/system/test_level.py \
    tests/system/test_loading.py \
    tests/system/test_midi.py \
    tests/system/test_mpris.py \
    tests/system/test_names.py \
    tests/system/test_packaging.py \
    tests/system/test_packers.py \
    tests/system/test_plain_export.py \
    tests/system/test_playlists.py \
    tests/system/test_favourites.py \
    tests/system/test_ahx.py \
    tests/system/test_analyse.py \
    tests/system/test_check.py \
    tests/system/test_history.py \
    tests/system/test_resume.py \
    tests/system/test_lists.py \
    tests/system/test_sample_mutes.py \
    tests/system/test_screen.py \
    tests/system/test_screen_export.py \
    tests/system/test_sequences.py \
    tests/system/test_silence.py tests/system/test_sort.py \
    tests/system/test_paths.py tests/system/test_piano.py \
    tests/system/test_sound.py \
    tests/system/test_tempo.py \
    tests/system/test_trackers.py
if HAVE_PYTHON
TESTS += $(system_tests)
endif
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON) -B
AM_TESTS_ENVIRONMENT = export MODSCOPE='$(abs_builddir)/modscope$(EXEEXT)';
EXTRA_DIST += tests/system/packers.py tests/system/trackers.py
EXTRA_DIST += $(system_tests) tests/system/harness.py tests/system/loudness.py tests/system/modules.py tests/system/speaker.py \
    tests/system/archives.py tests/system/disks.py tests/system/terminal.py tests/stored

fuzzers = tests/fuzz/fuzz-load tests/fuzz/fuzz-play tests/fuzz/fuzz-unpack tests/fuzz/make-seeds
fuzzers += tests/fuzz/fuzz-keys tests/fuzz/fuzz-lha
fuzzers += tests/fuzz/fuzz-playlist
fuzzers += tests/fuzz/fuzz-packed
fuzzers += tests/fuzz/fuzz-adf
fuzzers += tests/fuzz/fuzz-inspection tests/fuzz/fuzz-record
EXTRA_PROGRAMS = tests/bench/bench $(fuzzers)
CLEANFILES += $(EXTRA_PROGRAMS)
EXTRA_DIST += tests/bench/levels.py
EXTRA_DIST += tests/bench/collection.py
EXTRA_DIST += tests/bench/responsiveness.py tests/fuzz/fuzz.h tests/fuzz/members.h tests/fuzz/run
.PHONY: bench fuzzers

# tests/fuzz/run configures a build for these.
fuzzers: $(fuzzers)
tests_fuzz_fuzz_adf_SOURCES = tests/fuzz/adf.c
tests_fuzz_fuzz_adf_LDADD = libmodscope.a
tests_fuzz_fuzz_adf_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_keys_SOURCES = tests/fuzz/keys.c
tests_fuzz_fuzz_keys_LDADD = libmodscope.a
tests_fuzz_fuzz_keys_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_lha_SOURCES = tests/fuzz/lha.c
tests_fuzz_fuzz_lha_LDADD = libmodscope.a
tests_fuzz_fuzz_lha_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_load_SOURCES = tests/fuzz/load.c
tests_fuzz_fuzz_load_LDADD = tests/libsupport.a libmodscope.a
tests_fuzz_fuzz_load_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_packed_SOURCES = tests/fuzz/packed.c
tests_fuzz_fuzz_packed_LDADD = libmodscope.a
tests_fuzz_fuzz_packed_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_play_SOURCES = tests/fuzz/play.c
tests_fuzz_fuzz_play_LDADD = tests/libsupport.a libmodscope.a
tests_fuzz_fuzz_play_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_playlist_SOURCES = tests/fuzz/playlist.c
tests_fuzz_fuzz_playlist_LDADD = libmodscope.a
tests_fuzz_fuzz_playlist_LDFLAGS = -fsanitize=fuzzer
EXTRA_DIST += tests/fuzz/playlists
tests_fuzz_fuzz_inspection_SOURCES = tests/fuzz/inspection.c
tests_fuzz_fuzz_inspection_LDADD = libmodscope.a
tests_fuzz_fuzz_inspection_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_record_SOURCES = tests/fuzz/record.c
tests_fuzz_fuzz_record_LDADD = tests/libsupport.a libmodscope.a $(KISSFFT_LIBS)
tests_fuzz_fuzz_record_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_unpack_SOURCES = tests/fuzz/unpack.c
tests_fuzz_fuzz_unpack_LDADD = libmodscope.a
tests_fuzz_fuzz_unpack_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_make_seeds_SOURCES = tests/fuzz/make_seeds.c
tests_fuzz_make_seeds_LDADD = tests/libsupport.a libmodscope.a

# The tests of the loaders, the replayer and the mixer, which need neither curses nor a sound library.
EXTRA_PROGRAMS += tests/unit/core-tests
tests_unit_core_tests_LDADD = tests/libsupport.a libmodscope.a $(CMOCKA_LIBS) $(KISSFFT_LIBS)
tests_unit_core_tests_SOURCES = tests/unit/core.c tests/unit/unit.c \
    tests/unit/test_damage.c tests/unit/test_dialects.c tests/unit/test_effects.c tests/unit/test_formats.c \
    tests/unit/test_mixer.c tests/unit/test_synths.c

# make bench MODULES="a.mod b.mod"
MODULES = data/demo.mod
tests_bench_bench_SOURCES = tests/bench/bench.c
tests_bench_bench_LDADD = libmodscope.a $(KISSFFT_LIBS) $(PEERS_LIBS)
if HAVE_PEERS
bench: tests/bench/bench$(EXEEXT) data/demo.mod
	tests/bench/bench$(EXEEXT) $(MODULES)
else
bench:
	@echo "The benchmark needs libxmp and libopenmpt: install them and configure again." >&2; exit 1
endif

# Run by distcheck too: what was installed must find its demo, its helper, its libraries and its translations.
installcheck-local:
	$(srcdir)/tests/check-installed '$(DESTDIR)$(bindir)/modscope' '$(abs_builddir)/config.h'
AM_DISTCHECK_CONFIGURE_FLAGS = --libexecdir="$$dc_install_base/far/from/bin"
EXTRA_DIST += tests/check-installed tests/system/library_songs.py tests/totals
