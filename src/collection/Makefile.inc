libmodscope_a_SOURCES += \
    %D%/examiner.c %D%/examiner.h \
    %D%/favourites.c %D%/favourites.h \
    %D%/indexer.c %D%/indexer.h \
    %D%/item.c %D%/item.h \
    %D%/lister.c %D%/lister.h \
    %D%/loader.c %D%/loader.h \
    %D%/pace.h \
    %D%/play_filter.c \
    %D%/play_order.c \
    %D%/play_queue.c \
    %D%/playlist.c %D%/playlist.h \
    %D%/previewer.c %D%/previewer.h \
    %D%/query.c %D%/query.h \
    %D%/saver.c %D%/saver.h \
    %D%/scanner.c %D%/scanner.h \
    %D%/seeker.c %D%/seeker.h \
    %D%/state.c %D%/state.h \
    %D%/state_store.c %D%/state_store.h \
    %D%/student.c %D%/student.h
