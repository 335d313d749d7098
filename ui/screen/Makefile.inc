libmodscope_a_SOURCES += \
    %D%/ascii.c %D%/ascii.h \
    %D%/canvas.c %D%/canvas.h \
    %D%/graphics.c %D%/graphics.h \
    %D%/key.c %D%/key.h \
    %D%/key_decoder.c %D%/key_decoder.h \
    %D%/painter.c %D%/painter.h \
    %D%/style.c %D%/style.h \
    %D%/terminal.c %D%/terminal.h \
    %D%/theme.c %D%/theme.h \
    %D%/tty.c %D%/tty.h
