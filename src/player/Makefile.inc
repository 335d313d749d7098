libmodscope_a_SOURCES += \
    %D%/load_task.c %D%/load_task.h \
    %D%/player.c %D%/player.h \
    %D%/player_controls.c \
    %D%/player_songs.c \
    %D%/player_steps.h \
    %D%/player_wishes.c \
    %D%/prefetch.c %D%/prefetch.h \
    %D%/resume.c %D%/resume.h \
    %D%/skipped.c %D%/skipped.h \
    %D%/state.c %D%/state.h \
    %D%/state_task.c %D%/state_task.h
