libmodscope_a_SOURCES += \
    %D%/app.c %D%/app.h \
    %D%/bindings.c %D%/bindings.h \
    %D%/browser.c %D%/browser.h \
    %D%/collection_view.c %D%/collection_view.h \
    %D%/completion.c %D%/completion.h \
    %D%/display.c %D%/display.h \
    %D%/favourites.c %D%/favourites.h \
    %D%/go_to.c %D%/go_to.h \
    %D%/listing.c %D%/listing.h \
    %D%/lists.c %D%/lists.h \
    %D%/loop_marks.c %D%/loop_marks.h \
    %D%/mutes.c %D%/mutes.h \
    %D%/piano.c %D%/piano.h \
    %D%/playlist_save.c %D%/playlist_save.h \
    %D%/prompt.c %D%/prompt.h \
    %D%/roll_cursor.c %D%/roll_cursor.h \
    %D%/voices.c %D%/voices.h
