libmodscope_a_SOURCES += \
    %D%/absent.c \
    %D%/database.c %D%/database.h \
    %D%/find.c \
    %D%/fingerprint.c %D%/fingerprint.h \
    %D%/folders.c %D%/folders.h \
    %D%/index.c %D%/index.h \
    %D%/record.c %D%/record.h \
    %D%/record_all.c \
    %D%/store.c %D%/store.h \
    %D%/survey.c %D%/survey.h \
    %D%/terms.c %D%/terms.h \
    %D%/update.c
