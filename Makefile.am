AM_CPPFLAGS = -include config.h -I$(srcdir)/src -DLOCALEDIR='"$(localedir)"' -DPKGDATADIR='"$(pkgdatadir)"' \
    $(CURSES_CFLAGS) $(PORTAUDIO_CFLAGS) $(SNDFILE_CFLAGS) $(INIH_CFLAGS) $(KISSFFT_CFLAGS) \
    $(LIBOPENMPT_CFLAGS) $(LIBARCHIVE_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fno-math-errno -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wwrite-strings -Wvla -Wformat-security -Wno-missing-field-initializers
if WERROR
AM_CFLAGS += -Werror
endif
ARFLAGS = cr

bin_PROGRAMS = modscope
modscope_SOURCES = src/cli/main.c
LDADD = libmodscope.a $(CURSES_LIBS) $(PORTAUDIO_LIBS) $(SNDFILE_LIBS) $(INIH_LIBS) $(KISSFFT_LIBS)

# All but main(), so that the tests can link it too.
noinst_LIBRARIES = libmodscope.a
libmodscope_a_SOURCES = $(core_sources) $(player_sources)

# From bytes to frames, without a sound device or a terminal.
core_sources = \
    src/base/bytes.c src/base/bytes.h \
    src/base/channels.h \
    src/base/clock.c src/base/clock.h \
    src/base/failure.c src/base/failure.h \
    src/base/i18n.h \
    src/base/memory.c src/base/memory.h \
    src/base/numbers.h \
    src/base/plugin.c src/base/plugin.h \
    src/base/signals.c src/base/signals.h \
    src/base/text.c src/base/text.h \
    src/base/thread.c src/base/thread.h \
    src/base/unicode.c src/base/unicode.h \
    src/base/waker.c src/base/waker.h \
    src/module/command.h \
    src/module/detect.c \
    src/module/dialect.c \
    src/module/explain.c src/module/explain.h \
    src/module/layout.c src/module/layout.h \
    src/module/load.c src/module/load.h \
    src/module/module.h \
    src/module/parts.h \
    src/module/patterns.c \
    src/module/periods.c src/module/periods.h \
    src/module/samples.c \
    src/module/tagged.c \
    src/module/tracker.c src/module/tracker.h \
    src/module/unpack.c src/module/unpack.h \
    src/module/untagged.c \
    src/module/warning.c src/module/warning.h \
    src/replay/channel.h \
    src/replay/effects.c \
    src/replay/flow.c src/replay/flow.h \
    src/replay/notes.c \
    src/replay/pitch.c \
    src/replay/registers.h \
    src/replay/sequencer.c src/replay/sequencer.h \
    src/replay/timeline.c src/replay/timeline.h \
    src/mixer/filter.c src/mixer/filter.h \
    src/mixer/kernels.c src/mixer/kernels.h \
    src/mixer/kernels_avx2.c \
    src/mixer/mixer.c src/mixer/mixer.h \
    src/mixer/probe.c src/mixer/probe.h \
    src/mixer/step_table.c src/mixer/step_table.h \
    src/mixer/strip.c src/mixer/strip.h \
    src/mixer/voice.c src/mixer/voice.h \
    src/engine/audition.c \
    src/engine/backend.h \
    src/engine/checkpoints.c src/engine/checkpoints.h \
    src/engine/engine.c src/engine/engine.h \
    src/engine/facts.c src/engine/facts.h \
    src/engine/native.h \
    src/engine/native_engine.c \
    src/engine/native_song.c \
    src/engine/native_voices.c \
    src/engine/openmpt.h \
    src/engine/openmpt_engine.c \
    src/engine/openmpt_load.c \
    src/engine/openmpt_song.c \
    src/engine/playhead.c src/engine/playhead.h \
    src/engine/song.c src/engine/song.h \
    src/library/file.c src/library/file.h \
    src/library/file_set.c src/library/file_set.h \
    src/library/folder.c src/library/folder.h \
    src/library/item.c src/library/item.h \
    src/library/library.c src/library/library.h \
    src/library/m3u.c src/library/m3u.h \
    src/library/new_file.c src/library/new_file.h \
    src/library/path.c src/library/path.h \
    src/library/playlist.c src/library/playlist.h \
    src/library/sample_search.c src/library/sample_search.h \
    src/library/scanner.c src/library/scanner.h \
    src/library/unarchiver.c src/library/unarchiver.h \
    src/library/walk.c src/library/walk.h

player_sources = \
    audio/device.c audio/device.h \
    audio/feed.c audio/feed.h \
    audio/jukebox.c audio/jukebox.h \
    audio/output.c audio/output.h \
    audio/player.c audio/player.h \
    audio/replayer.c audio/replayer.h \
    audio/ring.c audio/ring.h \
    audio/stage.c audio/stage.h \
    audio/transport.c \
    ui/screen/ascii.c ui/screen/ascii.h \
    ui/screen/canvas.c ui/screen/canvas.h \
    ui/screen/graphics.c ui/screen/graphics.h \
    ui/screen/key.c ui/screen/key.h \
    ui/screen/terminal.c ui/screen/terminal.h \
    ui/screen/theme.c ui/screen/theme.h \
    ui/screen/tty.c ui/screen/tty.h \
    ui/model/app.c ui/model/app.h \
    ui/model/arrangement.c ui/model/arrangement.h \
    ui/model/bindings.c ui/model/bindings.h \
    ui/model/browser.c ui/model/browser.h \
    ui/model/collection.c ui/model/collection.h \
    ui/model/display.h \
    ui/model/layout.c ui/model/layout.h \
    ui/model/listing.c ui/model/listing.h \
    ui/model/meters.c ui/model/meters.h \
    ui/model/mutes.c ui/model/mutes.h \
    ui/model/prompt.c ui/model/prompt.h \
    ui/model/search.c ui/model/search.h \
    ui/model/spectrum.c ui/model/spectrum.h \
    ui/views/analyser.c \
    ui/views/channels.c \
    ui/views/files.c \
    ui/views/footer.c \
    ui/views/header.c \
    ui/views/help.c \
    ui/views/parts.h \
    ui/views/pattern.c \
    ui/views/rows.c \
    ui/views/sample_panel.c \
    ui/views/samples.c \
    ui/views/sheet.c ui/views/sheet.h \
    ui/views/song.c \
    ui/views/song_map.c \
    ui/views/view.c ui/views/view.h \
    ui/views/waveform.c \
    ui/actions.c \
    ui/control.c ui/control.h \
    ui/dialogue.c \
    ui/main_loop.c \
    ui/session.c ui/session.h \
    ui/status_line.c \
    src/cli/arguments.c src/cli/arguments.h \
    src/cli/complaints.c src/cli/complaints.h \
    src/cli/config_file.c src/cli/config_file.h \
    src/cli/dump.c \
    src/cli/export.c src/cli/export.h \
    src/cli/info.c \
    src/cli/info_json.c src/cli/info_json.h \
    src/cli/inputs.c src/cli/inputs.h \
    src/cli/installation.c src/cli/installation.h \
    src/cli/job.c src/cli/job.h \
    src/cli/naming.c src/cli/naming.h \
    src/cli/option_table.c \
    src/cli/options.c src/cli/options.h \
    src/cli/play.c \
    src/cli/print.c src/cli/print.h \
    src/cli/sound_file.c src/cli/sound_file.h \
    src/cli/tasks.h \
    src/cli/trace.c \
    src/cli/usage.c \
    src/cli/workshop.c src/cli/workshop.h

EXTRA_DIST = LICENSE README.md quickstart docs
CLEANFILES =

include $(srcdir)/data/Makefile.inc
include $(srcdir)/po/Makefile.inc
include $(srcdir)/tests/Makefile.inc
