libmodscope_a_SOURCES += \
    %D%/analyser.c \
    %D%/cells.c \
    %D%/channel_card.c \
    %D%/channel_line.c \
    %D%/channels.c \
    %D%/collection.c \
    %D%/file_row.c \
    %D%/files.c \
    %D%/footer.c \
    %D%/header.c \
    %D%/headings.c \
    %D%/help.c \
    %D%/hints.c \
    %D%/lane.c \
    %D%/legend.c \
    %D%/meter.c \
    %D%/pager.c %D%/pager.h \
    %D%/pattern.c \
    %D%/piano_keys.c \
    %D%/positions.c \
    %D%/readout.c %D%/readout.h \
    %D%/result_table.c \
    %D%/roll.c \
    %D%/roll_axes.c \
    %D%/roll_field.c \
    %D%/roll_notes.c %D%/roll_notes.h \
    %D%/rows.c \
    %D%/sample_gallery.c \
    %D%/sample_panel.c \
    %D%/sample_table.c \
    %D%/samples.c \
    %D%/scope.c \
    %D%/song.c \
    %D%/song_map.c \
    %D%/song_text.c \
    %D%/sounding_line.c \
    %D%/tabs.c \
    %D%/view.c %D%/view.h \
    %D%/waveform.c \
    %D%/widgets.h
