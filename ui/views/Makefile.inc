libmodscope_a_SOURCES += \
    %D%/channels.c \
    %D%/collection.c \
    %D%/files.c \
    %D%/footer.c \
    %D%/header.c \
    %D%/help.c \
    %D%/pager.c %D%/pager.h \
    %D%/pattern.c \
    %D%/pattern_cell.c \
    %D%/piano_keys.c \
    %D%/roll.c \
    %D%/sample_panel.c \
    %D%/samples.c \
    %D%/scope.c \
    %D%/song.c \
    %D%/song_table.c %D%/song_table.h \
    %D%/song_text.c \
    %D%/spectrum.c \
    %D%/view.c %D%/view.h \
    %D%/widgets.h
