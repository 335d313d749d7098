libmodscope_a_SOURCES += \
    %D%/actions.c \
    %D%/input.c %D%/input.h \
    %D%/interface.c %D%/interface.h \
    %D%/main_loop.c \
    %D%/prompts.c \
    %D%/status_line.c
