libmodscope_a_SOURCES += \
    %D%/address.c %D%/address.h \
    %D%/bookmarks.c %D%/bookmarks.h \
    %D%/file.c %D%/file.h \
    %D%/file_set.c %D%/file_set.h \
    %D%/folder.c %D%/folder.h \
    %D%/list_file.c %D%/list_file.h \
    %D%/list_formats.h \
    %D%/locator.c %D%/locator.h \
    %D%/m3u.c %D%/m3u.h \
    %D%/name_index.c %D%/name_index.h \
    %D%/new_file.c %D%/new_file.h \
    %D%/path.c %D%/path.h \
    %D%/pls.c \
    %D%/reader.c %D%/reader.h \
    %D%/sample_search.c %D%/sample_search.h \
    %D%/search.c %D%/search.h \
    %D%/unarchiver.c %D%/unarchiver.h \
    %D%/walk.c %D%/walk.h \
    %D%/watch.h \
    %D%/xspf.c
