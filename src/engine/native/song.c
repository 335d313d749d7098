/* What the songs of all our own replayers have in common. */
#include "engine/native/native.h"

#include "base/memory.h"

bool native_position_time(const struct song *song, int position, nanoseconds *time)
{
    *time = NEVER;
    for (int row = 0; row < MODULE_ROWS; row++) {
        const struct row_mark *mark = timeline_find(native_song_of(song)->timeline, position, row);
        if (mark != NULL)
            *time = clock_earlier(*time, mark->time);
    }
    return *time != NEVER;
}

static void list_subsongs(struct song *song, const struct timeline *timeline)
{
    song->subsongs = memory_allocate((size_t)timeline->section_count, sizeof *song->subsongs);
    for (int index = 0; index < timeline->section_count; index++) {
        const struct section *section = &timeline->sections[index];
        if (!section->listed)
            continue;
        song->subsongs[song->subsong_count++] = (struct subsong){section->position, section->duration};
        warnings_add(&song->warnings, WARNING_ENDLESS, section->ending == ENDING_CUT);
    }
}

void native_song_describe(struct native_song *native)
{
    struct song *song = &native->song;
    song->timing = native->tune.timebase.timing;
    song->abilities = (struct abilities){.mutes_ringing_notes = true,
                                         .sample_data = true,
                                         .scopes = true,
                                         .models = true,
                                         .periods = true,
                                         .trace = true,
                                         .unused_patterns_play = true};
    song->channel_count = native->tune.channel_count;
    for (int channel = 0; channel < song->channel_count; channel++)
        song->sides[channel] = sequencer_default_pan(channel) == 0 ? 'L' : 'R';
    list_subsongs(song, native->timeline);
}

struct song *native_song_open(struct bytes file, const struct load_options *options, struct failure *failure)
{
    return ahx_is_plausible(file) && !module_is_tagged(file) ? ahx_song_open(file, options, failure)
                                                             : mod_song_open(file, options, failure);
}
