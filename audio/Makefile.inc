libmodscope_a_SOURCES += \
    %D%/device.c %D%/device.h \
    %D%/frame_queue.c %D%/frame_queue.h \
    %D%/output.c %D%/output.h \
    %D%/pipeline.c %D%/pipeline.h \
    %D%/queues.c %D%/queues.h \
    %D%/replayer.c %D%/replayer.h \
    %D%/ring.c %D%/ring.h
