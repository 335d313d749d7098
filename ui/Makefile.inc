libmodscope_a_SOURCES += \
    %D%/input.c %D%/input.h \
    %D%/interface.c %D%/interface.h \
    %D%/main_loop.c \
    %D%/prompts.c %D%/prompts.h \
    %D%/status_line.c
