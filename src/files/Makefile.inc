libmodscope_a_SOURCES += \
    %D%/address.c %D%/address.h \
    %D%/companion_search.c %D%/companion_search.h \
    %D%/file.c %D%/file.h \
    %D%/file_set.c %D%/file_set.h \
    %D%/folder.c %D%/folder.h \
    %D%/new_file.c %D%/new_file.h \
    %D%/path.c %D%/path.h \
    %D%/reader.c %D%/reader.h \
    %D%/sample_search.c %D%/sample_search.h \
    %D%/search.c %D%/search.h \
    %D%/search_member.c \
    %D%/search_resume.c \
    %D%/search_steps.h \
    %D%/walk.c %D%/walk.h
