libmodscope_a_SOURCES += \
    %D%/history_recorder.c %D%/history_recorder.h \
    %D%/load_task.c %D%/load_task.h \
    %D%/player.c %D%/player.h \
    %D%/prefetch.c %D%/prefetch.h \
    %D%/resume.c %D%/resume.h \
    %D%/stored_state.c %D%/stored_state.h
