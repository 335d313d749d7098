libmodscope_a_SOURCES += \
    %D%/adf_disk.c %D%/adf_disk.h \
    %D%/adf_reader.c \
    %D%/archive_cache.c %D%/archive_cache.h \
    %D%/archive_reader.h \
    %D%/archive_signature.c %D%/archive_signature.h \
    %D%/archive_source.c %D%/archive_source.h \
    %D%/companion_index.c %D%/companion_index.h \
    %D%/lha_decoder.c %D%/lha_decoder.h \
    %D%/lha_early.c %D%/lha_early.h \
    %D%/lha_header.c %D%/lha_header.h \
    %D%/lha_reader.c \
    %D%/lha_tree.c %D%/lha_tree.h \
    %D%/libarchive_handle.c %D%/libarchive_handle.h \
    %D%/libarchive_input.c %D%/libarchive_input.h \
    %D%/libarchive_reader.c \
    %D%/member_name.c %D%/member_name.h \
    %D%/unarchiver.c %D%/unarchiver.h
