libmodscope_a_SOURCES += \
    %D%/commands.c %D%/commands.h \
    %D%/cursor.c \
    %D%/lists.c \
    %D%/playing.c \
    %D%/screen.c \
    %D%/sound.c
