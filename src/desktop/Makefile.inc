libmodscope_a_SOURCES += \
    %D%/bus.c %D%/bus.h \
    %D%/desktop.c %D%/desktop.h \
    %D%/introspection.c %D%/introspection.h \
    %D%/libdbus.c %D%/libdbus.h \
    %D%/mailbox.c %D%/mailbox.h \
    %D%/mpris.c %D%/mpris.h \
    %D%/observer.c %D%/observer.h \
    %D%/properties.c %D%/properties.h \
    %D%/state.h
