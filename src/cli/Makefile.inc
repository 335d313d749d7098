libmodscope_a_SOURCES += \
    %D%/analyse.c \
    %D%/arguments.c %D%/arguments.h \
    %D%/check.c \
    %D%/collection.c %D%/collection.h \
    %D%/config_file.c %D%/config_file.h \
    %D%/dump.c \
    %D%/export.c %D%/export.h \
    %D%/info.c \
    %D%/inputs.c %D%/inputs.h \
    %D%/installation.c %D%/installation.h \
    %D%/modes.h \
    %D%/options.c %D%/options.h \
    %D%/play.c \
    %D%/print.c %D%/print.h \
    %D%/trace.c \
    %D%/usage.c
