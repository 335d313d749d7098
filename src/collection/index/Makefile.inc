libmodscope_a_SOURCES += \
    %D%/fingerprint.c %D%/fingerprint.h \
    %D%/index.h
