/* Text for people and in JSON, on standard output. No control code in an argument gets through. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

void print_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Adds the line's end. */
void print_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Pads to so many columns, and always leaves a space. */
void print_column(const char *text, int width);
/* An indented line with a label. */
void print_fact(const char *label, const char *value);
/* Breaks lines at spaces, to fit `width` columns. Each line after the first starts with `prefix`. */
void print_paragraph(const char *text, int width, const char *prefix);

/* With its quotes. NULL is null. */
void print_json_string(const char *text);

#endif
