libmodscope_a_SOURCES += \
    %D%/analysis_task.c %D%/analysis_task.h \
    %D%/level_task.c %D%/level_task.h \
    %D%/tasks.c %D%/tasks.h
