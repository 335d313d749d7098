libmodscope_a_SOURCES += \
    %D%/arguments.c %D%/arguments.h \
    %D%/collection.c %D%/collection.h \
    %D%/config_file.c %D%/config_file.h \
    %D%/config_value.c %D%/config_value.h \
    %D%/dump.c \
    %D%/export.c \
    %D%/export_plan.c %D%/export_plan.h \
    %D%/export_rules.c %D%/export_rules.h \
    %D%/info.c \
    %D%/info_json.c %D%/info_json.h \
    %D%/inputs.c %D%/inputs.h \
    %D%/installation.c %D%/installation.h \
    %D%/modes.h \
    %D%/option_table.c \
    %D%/options.c %D%/options.h \
    %D%/play.c \
    %D%/print.c %D%/print.h \
    %D%/program.c %D%/program.h \
    %D%/trace.c \
    %D%/usage.c
