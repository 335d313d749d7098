/* The parts of the screen that one file of this folder draws for another. Private to this folder. */
#ifndef UI_VIEWS_WIDGETS_H
#define UI_VIEWS_WIDGETS_H

#include "ui/model/app.h"

struct hint;

/* A volume is written as a cell's volume column writes it, where v40 is full. */
#define VOLUME_FORMAT "v%02X"

/* view.c: a click in the area runs the command of that name. */
void view_add_command_hotspot(const struct app *app, struct canvas *canvas, struct area area, const char *command);

/* header.c */
/* The title of the song, which there must be, or else the name of its file. */
const char *header_song_name(const struct app *app);
int header_height(const struct app *app, const struct canvas *canvas);
void header_draw(const struct app *app, struct canvas *canvas, struct area area);

/* footer.c */
void footer_draw_tabs(const struct app *app, struct canvas *canvas, struct area area);
int footer_status_height(const struct canvas *canvas);
void footer_draw_status(const struct app *app, struct canvas *canvas, struct area area);
void footer_write_hint(const struct app *app, struct pen *pen, const struct hint *hint);

/* files.c: a path that is too long loses its beginning. */
void files_write_path(struct pen *pen, enum role role, const char *path);

/* song_text.c: the message and sample names of the song under a list's cursor. */
int song_text_width(struct area room);
void song_text_draw(const struct app *app, struct canvas *canvas, struct area area, const struct item *item);

/* pattern.c: how many digits the song's position and pattern numbers need. */
int pattern_position_digits(const struct app *app);
/* Brings `place.pattern_use` up to date for that position. */
void pattern_find_use(struct app *app, int position);
/* The channels in which nothing is written or sounds there, less the selected one. */
channel_set pattern_idle_channels(const struct app *app);

/* pattern_cell.c */
enum role pattern_effect_role(enum effect_kind kind);
/* Call it before cells are drawn in wide columns. */
void pattern_cell_find_pitch_ranges(struct app *app);
void pattern_cell_draw(const struct app *app, struct pen line, const struct pattern_column *column, struct spot spot,
                       enum shade shade);

/* scope.c: in the colour of what the channel plays, and faint while it is silent. */
void scope_draw(const struct app *app, struct canvas *canvas, struct area area, int channel);

/* spectrum.c */
void spectrum_draw(const struct app *app, struct canvas *canvas, struct area area);

/* sample_panel.c */
void sample_panel_draw(const struct app *app, struct canvas *canvas, struct area area, bool beside);
/* Only the entries that are lit, or were in the frame that the canvas holds. */
void sample_panel_redraw(const struct app *app, struct canvas *canvas, struct area area, bool beside);
/* Writes M for a muted sound or S for a soloed one, and returns whether it was either. */
bool sample_panel_write_state(const struct app *app, struct pen *pen, int sound);
/* Whether an unmuted channel is playing the sample with this number. */
bool sample_panel_is_heard(const struct app *app, int number);
/* Without the slots at the end that have neither a name nor sound. */
int sample_panel_count(const struct song *song);

/* piano_keys.c: it has no height while the piano is closed. */
int piano_keys_height(const struct app *app, struct area room);
void piano_keys_draw(const struct app *app, struct canvas *canvas, struct area area);
/* In place of the status line, whose hints name keys that are notes now. */
void piano_keys_draw_hints(const struct app *app, struct pen *pen);

#endif
