libmodscope_a_SOURCES += \
    %D%/ascii.c %D%/ascii.h \
    %D%/canvas.c %D%/canvas.h \
    %D%/graphics.c %D%/graphics.h \
    %D%/inks.c %D%/inks.h \
    %D%/key.c %D%/key.h \
    %D%/key_decoder.c %D%/key_decoder.h \
    %D%/key_sequences.c %D%/key_sequences.h \
    %D%/keyboard.c %D%/keyboard.h \
    %D%/look.c %D%/look.h \
    %D%/palette.c %D%/palette.h \
    %D%/panels.c %D%/panels.h \
    %D%/sample_colours.c %D%/sample_colours.h \
    %D%/style.c %D%/style.h \
    %D%/terminal.c %D%/terminal.h \
    %D%/theme.c %D%/theme.h \
    %D%/tty.c %D%/tty.h \
    %D%/window_title.c %D%/window_title.h
