libmodscope_a_SOURCES += \
    %D%/address.c %D%/address.h \
    %D%/archive_reader.h \
    %D%/archive_signature.c %D%/archive_signature.h \
    %D%/archive_source.c %D%/archive_source.h \
    %D%/bookmarks.c %D%/bookmarks.h \
    %D%/file.c %D%/file.h \
    %D%/file_set.c %D%/file_set.h \
    %D%/folder.c %D%/folder.h \
    %D%/lha_decoder.c %D%/lha_decoder.h \
    %D%/lha_early.c %D%/lha_early.h \
    %D%/lha_header.c %D%/lha_header.h \
    %D%/lha_reader.c \
    %D%/lha_tree.c %D%/lha_tree.h \
    %D%/libarchive_input.c %D%/libarchive_input.h \
    %D%/libarchive_reader.c \
    %D%/list_file.c %D%/list_file.h \
    %D%/list_formats.h \
    %D%/locator.c %D%/locator.h \
    %D%/m3u.c %D%/m3u.h \
    %D%/member_name.c %D%/member_name.h \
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
