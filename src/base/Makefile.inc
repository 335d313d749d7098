libmodscope_a_SOURCES += \
    %D%/bytes.c %D%/bytes.h \
    %D%/cancel_token.h \
    %D%/channel_set.h \
    %D%/clock.c %D%/clock.h \
    %D%/error_log.c %D%/error_log.h \
    %D%/failure.c %D%/failure.h \
    %D%/fatal.c %D%/fatal.h \
    %D%/folders.c %D%/folders.h \
    %D%/hash_set.c %D%/hash_set.h \
    %D%/i18n.h \
    %D%/memory.c %D%/memory.h \
    %D%/numbers.h \
    %D%/plugin.c %D%/plugin.h \
    %D%/progress_line.c %D%/progress_line.h \
    %D%/signals.c %D%/signals.h \
    %D%/sound_set.h \
    %D%/text.c %D%/text.h \
    %D%/thread.c %D%/thread.h \
    %D%/throttle.h \
    %D%/unicode.c %D%/unicode.h \
    %D%/waker.c %D%/waker.h
