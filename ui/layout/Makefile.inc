libmodscope_a_SOURCES += \
    %D%/channel_grid.c %D%/channel_grid.h \
    %D%/pattern_layout.c %D%/pattern_layout.h
