libmodscope_a_SOURCES += \
    %D%/collection.c \
    %D%/commands.c %D%/commands.h \
    %D%/files.c \
    %D%/groups.h \
    %D%/looking.c \
    %D%/playing.c \
    %D%/screen.c \
    %D%/sound.c \
    %D%/views.c
