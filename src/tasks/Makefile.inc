libmodscope_a_SOURCES += \
    %D%/analysis_task.c %D%/analysis_task.h \
    %D%/measure_task.c %D%/measure_task.h \
    %D%/tasks.c %D%/tasks.h
