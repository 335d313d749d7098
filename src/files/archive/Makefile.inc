libmodscope_a_SOURCES += \
    %D%/adf.c %D%/adf.h \
    %D%/archive_cache.c %D%/archive_cache.h \
    %D%/archive_reader.c %D%/archive_reader.h \
    %D%/archive_signature.c %D%/archive_signature.h \
    %D%/companion_index.c %D%/companion_index.h \
    %D%/embedded.c \
    %D%/lha.c %D%/lha.h \
    %D%/lha_legacy.c %D%/lha_legacy.h \
    %D%/libarchive.c \
    %D%/member_name.c %D%/member_name.h \
    %D%/unarchiver.c %D%/unarchiver.h
