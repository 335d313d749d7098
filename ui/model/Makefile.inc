libmodscope_a_SOURCES += \
    %D%/app.c %D%/app.h \
    %D%/app_waiting.c \
    %D%/arrangement.c %D%/arrangement.h \
    %D%/audition.c %D%/audition.h \
    %D%/bindings.c %D%/bindings.h \
    %D%/browser.c %D%/browser.h \
    %D%/choosing.c \
    %D%/command.h \
    %D%/destination.c %D%/destination.h \
    %D%/display.c %D%/display.h \
    %D%/finder.c %D%/finder.h \
    %D%/following.c %D%/following.h \
    %D%/grid.c %D%/grid.h \
    %D%/indexing.c \
    %D%/layout.c %D%/layout.h \
    %D%/listing.c %D%/listing.h \
    %D%/lists.c %D%/lists.h \
    %D%/marks.c %D%/marks.h \
    %D%/meters.c %D%/meters.h \
    %D%/mutes.c %D%/mutes.h \
    %D%/ordering.c \
    %D%/pattern_use.c %D%/pattern_use.h \
    %D%/piano.c %D%/piano.h \
    %D%/preview.c %D%/preview.h \
    %D%/prompt.c %D%/prompt.h \
    %D%/remembering.c %D%/remembering.h \
    %D%/roll.c %D%/roll.h \
    %D%/saving.c %D%/saving.h \
    %D%/search.c %D%/search.h \
    %D%/sound_mutes.c %D%/sound_mutes.h \
    %D%/spectrum.c %D%/spectrum.h \
    %D%/starring.c %D%/starring.h \
    %D%/studying.c %D%/studying.h \
    %D%/survey.c %D%/survey.h \
    %D%/trail.c %D%/trail.h \
    %D%/view_table.h \
    %D%/voices.c %D%/voices.h
