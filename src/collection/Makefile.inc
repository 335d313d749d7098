libmodscope_a_SOURCES += \
    %D%/catalog.c %D%/catalog.h \
    %D%/corrections.c %D%/corrections.h \
    %D%/database.c %D%/database.h \
    %D%/favourites_file.c %D%/favourites_file.h \
    %D%/favourites_task.c %D%/favourites_task.h \
    %D%/folders.c %D%/folders.h \
    %D%/history.c %D%/history.h \
    %D%/index.c %D%/index.h \
    %D%/index_file.c %D%/index_file.h \
    %D%/index_read.c \
    %D%/index_task.c %D%/index_task.h \
    %D%/locate.c %D%/locate.h \
    %D%/music_task.c %D%/music_task.h \
    %D%/record.c %D%/record.h \
    %D%/search.c %D%/search.h \
    %D%/search_task.c %D%/search_task.h \
    %D%/spelling.c %D%/spelling.h \
    %D%/terms.c %D%/terms.h \
    %D%/update.c
