/* All that the screen shows and the keys change. It knows no terminal. Main thread only. */
#ifndef UI_MODEL_APP_H
#define UI_MODEL_APP_H

#include "analysis/arrangement.h"
#include "analysis/meters.h"
#include "analysis/pattern_use.h"
#include "analysis/sound_colours.h"
#include "analysis/spectrum.h"
#include "analysis/voice_lookup.h"
#include "player/history_recorder.h"
#include "player/resume.h"
#include "playlist/save_task.h"
#include "playlist/scanner.h"
#include "tasks/analysis_task.h"
#include "ui/interface.h"
#include "ui/model/browser.h"
#include "ui/model/collection_view.h"
#include "ui/model/completion.h"
#include "ui/model/favourites.h"
#include "ui/model/findings.h"
#include "ui/model/heard_music.h"
#include "ui/model/mutes.h"
#include "ui/model/piano.h"
#include "ui/model/prompt.h"
#include "ui/model/voices.h"

/* A message that takes the status line for a moment. */
struct toast {
    char text[512];
    enum role role;
    nanoseconds until;
    bool is_for_next_song; /* so its start does not clear it */
    bool offers_undo;      /* so not even a warning about that song takes its place */
};

/* In semitones, as in struct sounding. */
struct pitch_range {
    int lowest;
    int highest;
};

/* The start of a loop whose end is still to be marked. */
struct loop_mark {
    bool is_set;
    struct spot spot;
    int subsong; /* NO_SUBSONG: not known */
};

/* Where the user is looking in the song. Each song starts afresh. */
struct place {
    bool browsing; /* the cursor has left the row that is playing */
    struct spot cursor;
    struct loop_mark mark;
    int channel;
    struct solo solo;
    struct sound_mutes sound_mutes;
    struct sound_colours colours;
    struct cursor sample;
    struct arrangement *arrangement; /* NULL until first needed */
    struct song_stats *song_stats;   /* the same, and for as long as there is no transcript */
    bool wants_analysis;
    int browsed_row; /* of the transcript: which turn of a loop the cursor is in */

    /* What the views settle as they are arranged. */
    struct pattern_use pattern_use;
    int channel_scroll;
    struct pitch_range ranges[CHANNEL_LIMIT];
    bool knows_ranges;
    bool has_spare_spectrum; /* beside the scopes, on a large terminal */
    int channels_across;     /* from a card to the one below it */
    int details_scroll;
    struct area song_area; /* for which the map's height was settled */
    int map_height;
    struct spot shown_spot;
    int scrolled_by;    /* rows since the frame before; 0 after a jump */
    bool only_rolls_on; /* since then: the columns are the same, and the rows have at most moved up */
};

/* The examining of the lists' files. */
struct list_scan {
    struct scanner in_sight;
    int top; /* of the rows that it was given */
    struct scanner the_rest;
    uint32_t version; /* of the playlist, when that was last given a batch */
    bool is_stale;
};

/* A playlist on its way to a file. */
struct playlist_save {
    char *path;             /* NULL: none */
    char name[PROMPT_SIZE]; /* as it was typed */
    bool replace;
    struct playlist found;  /* the results of a search, if those are saved in place of the playlist */
    struct save_task *task; /* NULL while the list is still filling */
};

enum help_page { HELP_KEYS, HELP_EFFECTS, HELP_SCREEN, HELP_PAGE_COUNT };

struct help_state {
    enum help_page page;
    int scroll;
    char filter[FILTER_SIZE];
};

struct app {
    const struct interface_options *options;
    struct display_options display;
    struct player *player;
    nanoseconds now;

    enum view view;
    enum view earlier_view; /* to which the help and the browser return */
    int page_height;        /* of the view as last arranged */
    struct help_state help;
    struct place place;
    struct analysis *analysis;           /* of the song; NULL until it has been asked for and made */
    struct analysis_task *analysis_task; /* who is making it; may be NULL */
    struct voice_lookup voice_lookup;    /* where play stands in the analysis, if the voices come from there */
    struct heard_music heard;
    struct findings findings;
    int audition_note;
    struct piano piano;
    struct heard_voice voices[CHANNEL_LIMIT];
    struct meters meters;
    struct spectrum *spectrum; /* NULL until first shown */

    struct browser browser;
    struct collection_view collection;
    struct listing playlist;
    uint32_t listed_version; /* of the player's playlist, as that listing shows it */
    struct item *chosen;     /* to be opened once it is known what it is; may be NULL */
    struct item *queued;     /* the last folder or playlist that was added, until it is listed; may be NULL */
    struct list_scan scan;
    struct playlist_save save;
    struct user_data *user_data;
    struct export_task *export; /* NULL: none is under way */
    struct favourites favourites;
    struct history_recorder history;
    struct resume resume;
    struct autosave autosave;
    nanoseconds waiting_since; /* for a song, a folder or a save */

    struct prompt prompt;
    struct completion completion;
    char last_search[PROMPT_SIZE];
    struct toast toast;
    bool is_steady; /* in the last update, the music moved and nothing else did */
    bool wants_refresh;
    bool quitting;
};

/* The options must outlive it. */
void app_open(struct app *app, const struct interface_options *options);
void app_close(struct app *app);
/* Catches up with what has been heard. Returns whether anything on the screen is still in motion. */
bool app_update(struct app *app, nanoseconds now);

/* Whether something that the user has asked for is still being read or written. */
bool app_is_waiting(const struct app *app);
/* Before a key is taken. */
void app_note_time(struct app *app, nanoseconds now);
/* Keeps updating while the user waits, but not past the deadline. */
void app_await(struct app *app, nanoseconds deadline);
/* Whether that has taken long enough to be shown, and if so what it is for, translated. */
bool app_waits_noticeably(const struct app *app);
void app_describe_wait(const struct app *app, char *text, size_t size);

void app_resume(struct app *app);
/* What the browser offers until a song plays, or NULL. */
const struct state *app_resume_offer(const struct app *app);
/* Not while the first sound is on its way. */
bool app_may_read_stored_files(const struct app *app);

/* NULL until it has been read. A change gives another pointer: retain the one that you compare it with. */
struct user_data *app_user_data(const struct app *app);
/* Takes the lists that `newer` has. */
void app_update_user_data(struct app *app, const struct user_data *newer);

/* NULL before the first song. */
const struct song *app_song(const struct app *app);
const struct playlist *app_playlist(const struct app *app);
const struct report *app_report(const struct app *app);
const struct engine_settings *app_settings(const struct app *app);
/* The cursor, or else the row that is playing. */
struct spot app_spot(const struct app *app);
void app_browse_to(struct app *app, struct spot spot);
/* Jumps there, plays on and follows. */
void app_play_from(struct app *app, struct spot spot);
/* The one colour of the sample or instrument that cells call `sound`. */
enum role app_sound_role(const struct app *app, int sound, enum shade shade);
bool app_is_muted(const struct app *app, int channel);
void app_set_muted(struct app *app, channel_set muted);
/* What the pattern view shows of the signal, given what the song's engine can supply. */
enum visual app_visual(const struct app *app);

/* Has the song analysed in the background, but not ahead of the first sound. A view asks for each frame. */
void app_request_analysis(struct app *app);
/* The same with its music, and once there is a transcript it keeps `place.song_stats` up to date. */
void app_request_stats(struct app *app);
/* NULL while it is being made, and where there is none to be had. */
const struct transcript *app_transcript(const struct app *app);
/* The song's samples with their data; NULL while they are being read, and where they cannot be. */
const struct song_sample *app_samples(const struct app *app);
/* The index of the sample that `sound` is first heard with, or else of its first; if not known, of the chosen one. */
int app_sample_of(const struct app *app, int sound);
/* Why these or the scopes are missing, translated. */
const char *app_analysis_reason(const struct app *app);

void app_show_view(struct app *app, enum view view);
/* Shows the view, or leaves it for the one before. */
void app_toggle_view(struct app *app, enum view view);
void app_open_prompt(struct app *app, enum prompt_kind kind, const char *text);
void app_toast(struct app *app, enum role role, const char *format, ...) __attribute__((format(printf, 3, 4)));

#endif
