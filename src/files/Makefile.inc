libmodscope_a_SOURCES += \
    %D%/external_samples.c %D%/external_samples.h \
    %D%/file.c %D%/file.h \
    %D%/file_set.c %D%/file_set.h \
    %D%/folder.c %D%/folder.h \
    %D%/new_file.c %D%/new_file.h \
    %D%/path.c %D%/path.h \
    %D%/reader.c %D%/reader.h \
    %D%/uri.c %D%/uri.h \
    %D%/walk.c %D%/walk.h
