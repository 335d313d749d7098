libmodscope_a_SOURCES += \
    %D%/examine_task.c %D%/examine_task.h \
    %D%/fingerprint.c %D%/fingerprint.h \
    %D%/folder_task.c %D%/folder_task.h \
    %D%/item.c %D%/item.h \
    %D%/playlist.c %D%/playlist.h \
    %D%/preview_task.c %D%/preview_task.h \
    %D%/query.c %D%/query.h \
    %D%/save_task.c %D%/save_task.h \
    %D%/scanner.c %D%/scanner.h \
    %D%/song_summary.c %D%/song_summary.h \
    %D%/sort.c %D%/sort.h \
    %D%/undo.c %D%/undo.h \
    %D%/user_data.c %D%/user_data.h
