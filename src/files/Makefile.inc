libmodscope_a_SOURCES += \
    %D%/atomic_file.c %D%/atomic_file.h \
    %D%/external_samples.c %D%/external_samples.h \
    %D%/file.c %D%/file.h \
    %D%/file_set.c %D%/file_set.h \
    %D%/folder.c %D%/folder.h \
    %D%/path.c %D%/path.h \
    %D%/reader.c %D%/reader.h \
    %D%/uri.c %D%/uri.h \
    %D%/walk.c %D%/walk.h
