libmodscope_a_SOURCES += \
    %D%/device.c %D%/device.h \
    %D%/fetch.c %D%/fetch.h \
    %D%/frame_queue.c %D%/frame_queue.h \
    %D%/level_task.c %D%/level_task.h \
    %D%/output.c %D%/output.h \
    %D%/pipeline.c %D%/pipeline.h \
    %D%/player.c %D%/player.h \
    %D%/player_controls.c \
    %D%/player_songs.c \
    %D%/player_steps.h \
    %D%/player_wishes.c \
    %D%/queues.c %D%/queues.h \
    %D%/replayer.c %D%/replayer.h \
    %D%/replayer_requests.c \
    %D%/replayer_state.h \
    %D%/resumption.c %D%/resumption.h \
    %D%/ring.c %D%/ring.h \
    %D%/skipped.c %D%/skipped.h \
    %D%/song_load.c %D%/song_load.h \
    %D%/stepper.c %D%/stepper.h
