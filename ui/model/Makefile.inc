libmodscope_a_SOURCES += \
    %D%/app.c %D%/app.h \
    %D%/app_waiting.c \
    %D%/audition.c %D%/audition.h \
    %D%/bindings.c %D%/bindings.h \
    %D%/browser.c %D%/browser.h \
    %D%/cell_search.c %D%/cell_search.h \
    %D%/choosing.c \
    %D%/collection_view.c %D%/collection_view.h \
    %D%/command.h \
    %D%/destination.c %D%/destination.h \
    %D%/display.c %D%/display.h \
    %D%/following.c %D%/following.h \
    %D%/indexing.c \
    %D%/listing.c %D%/listing.h \
    %D%/lists.c %D%/lists.h \
    %D%/marks.c %D%/marks.h \
    %D%/mutes.c %D%/mutes.h \
    %D%/ordering.c \
    %D%/piano.c %D%/piano.h \
    %D%/preview.c %D%/preview.h \
    %D%/prompt.c %D%/prompt.h \
    %D%/remembering.c %D%/remembering.h \
    %D%/roll.c %D%/roll.h \
    %D%/saving.c %D%/saving.h \
    %D%/sound_mutes.c %D%/sound_mutes.h \
    %D%/starring.c %D%/starring.h \
    %D%/studying.c %D%/studying.h \
    %D%/trail.c %D%/trail.h \
    %D%/view_table.h \
    %D%/voices.c %D%/voices.h
