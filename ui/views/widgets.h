/* The pieces that views are put together from. Private to this folder. */
#ifndef UI_VIEWS_WIDGETS_H
#define UI_VIEWS_WIDGETS_H

#include "ui/model/app.h"

/* header.c */
/* The title of the song, which there must be, or else the name of its file. */
const char *header_song_name(const struct app *app);
int header_height(const struct app *app, const struct canvas *canvas);
void header_draw(const struct app *app, struct canvas *canvas, struct area area);

/* files.c: of a path that is too long, the end matters most. */
void files_write_path(struct pen *pen, enum role role, const char *path);

/* file_row.c */
void file_row_draw_titles(const struct app *app, struct canvas *canvas, struct area area,
                          const struct listing *listing);
void file_row_draw(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing,
                   int index);

/* song_text.c: what the author wrote, of the song under the browser's cursor. */
int song_text_width(struct area room);
void song_text_draw(const struct app *app, struct canvas *canvas, struct area area);

/* tabs.c */
void tabs_draw(const struct app *app, struct canvas *canvas, struct area area);

/* hints.c */
struct hint;
void hints_write(const struct app *app, struct pen *pen, const struct hint *hint);
/* The present view's, as many as fit in `room` columns at the end of the line, which then lies before them. */
void hints_draw(const struct app *app, struct pen *pen, int room);
/* A click there gives the command. */
void hints_add_hotspot(const struct app *app, struct canvas *canvas, struct area area, const char *command);

/* footer.c */
int footer_status_height(const struct canvas *canvas);
void footer_draw_status(const struct app *app, struct canvas *canvas, struct area area);

/* positions.c */
int positions_digits(const struct app *app);
int positions_height(struct area room);
void positions_draw(const struct app *app, struct canvas *canvas, struct area area);

/* headings.c: with the meters and scopes, and the lines between the columns. */
void headings_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout);

/* sounding_line.c */
void sounding_line_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout);

/* lane.c */
void lane_arrange(struct app *app);
void lane_draw(const struct app *app, struct pen pen, int channel, struct spot spot, enum glow glow);

/* rows.c */
void rows_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout);
enum role rows_effect_role(enum effect_kind kind);

/* cells.c */
void cells_draw(const struct app *app, struct pen line, const struct column *column, struct spot spot, enum glow glow);

/* scope.c: in the colour of what the channel plays, and faint while it is silent. */
void scope_draw(const struct app *app, struct canvas *canvas, struct area area, int channel);

/* meter.c */
void meter_draw(struct canvas *canvas, struct area area, const struct meter *meter);
/* Left over right, in a part that it cuts off the header's right end if there is room. */
void meter_draw_master(const struct app *app, struct canvas *canvas, struct area *header);

/* analyser.c */
void analyser_draw(const struct app *app, struct canvas *canvas, struct area area);

/* sample_panel.c */
void sample_panel_draw(const struct app *app, struct canvas *canvas, struct area area, bool beside);
/* Writes M for a muted sound or S for a soloed one, and returns whether it was either. */
bool sample_panel_write_state(const struct app *app, struct pen *pen, int sound);
/* Whether an unmuted channel is playing the sample with this number. */
bool sample_panel_is_heard(const struct app *app, int number);
/* Without the slots at the end that have neither a name nor sound. */
int sample_panel_count(const struct song *song);

/* sample_table.c */
int sample_table_width(const struct song *song);
/* How many samples it shows in that area. */
int sample_table_page(const struct app *app, struct area area);
void sample_table_draw(const struct app *app, struct canvas *canvas, struct area area);
void sample_table_draw_instruments(const struct app *app, struct canvas *canvas, struct area area);

/* piano_keys.c: it has no height while the piano is closed. */
int piano_keys_height(const struct app *app, struct area room);
void piano_keys_draw(const struct app *app, struct canvas *canvas, struct area area);
/* In place of the status line, whose hints name keys that are notes now. */
void piano_keys_draw_hints(const struct app *app, struct pen *pen);

/* sample_gallery.c */
void sample_gallery_draw(const struct app *app, struct canvas *canvas, struct area area);

/* waveform.c: drawing needs following_samples(). */
enum role waveform_role(const struct song *song, const struct song_sample *sample, int number, enum glow glow);
void waveform_draw_small(const struct app *app, struct canvas *canvas, struct area area, int index);
void waveform_draw(const struct app *app, struct canvas *canvas, struct area area, int index);

/* result_table.c: it needs results. */
void result_table_draw(const struct app *app, struct canvas *canvas, struct area titles, struct area rows);

/* legend.c: it needs the song_stats of the song, and is given all the room that it may use. */
int legend_height(const struct song_stats *song_stats, struct area room);
void legend_draw(const struct app *app, struct canvas *canvas, struct area area);

/* song_map.c: both are given all the room that the map may use. Drawing needs the arrangement of the song. */
int song_map_height(const struct song *song, struct area room);
void song_map_draw(const struct app *app, struct canvas *canvas, struct area room);

#endif
