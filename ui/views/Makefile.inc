libmodscope_a_SOURCES += \
    %D%/analyser.c \
    %D%/channels.c \
    %D%/files.c \
    %D%/footer.c \
    %D%/header.c \
    %D%/help.c \
    %D%/pager.c %D%/pager.h \
    %D%/pattern.c \
    %D%/rows.c \
    %D%/sample_panel.c \
    %D%/samples.c \
    %D%/scope.c \
    %D%/song.c \
    %D%/song_map.c \
    %D%/view.c %D%/view.h \
    %D%/waveform.c \
    %D%/widgets.h
