libmodscope_a_SOURCES += \
    %D%/desktop.c %D%/desktop.h \
    %D%/libdbus.c %D%/libdbus.h \
    %D%/mailbox.c %D%/mailbox.h \
    %D%/mpris.c %D%/mpris.h
