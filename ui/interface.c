#include "ui/interface.h"

#include "base/i18n.h"

static bool has_failed_entry(const struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].failed && !playlist_has_news(&playlist->entries[index]))
            return true;
    return false;
}

void interface_start(const struct interface_options *options, struct player *player)
{
    player_add_paths(player, options->paths, options->path_count);
    player_skip(player, 1);
}

bool interface_lacks_song(const struct interface_options *options, const struct player *player)
{
    if (options->path_count == 0 || player->current.song != NULL || player->pending.is_open)
        return false;
    for (int index = 0; index < options->path_count && !has_failed_entry(&player->playlist); index++)
        options->complain(options->context, options->paths[index], _("no modules in it"));
    return true;
}

bool interface_lacks_device(const struct interface_options *options, const struct player *player)
{
    if (output_state(player->pipeline.output) != OUTPUT_UNKNOWN_DEVICE)
        return false;
    options->complain(options->context, options->playback.device_name,
                      _("no such sound device; --list-devices names those there are"));
    return true;
}
