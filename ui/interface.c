#include "ui/interface.h"

#include "base/i18n.h"

static bool has_failed_entry(const struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].failed)
            return true;
    return false;
}

bool interface_start(const struct interface_options *options, struct player *player)
{
    for (int index = 0; index < options->path_count; index++)
        playlist_add_path(&player->playlist, options->paths[index]);
    if (player_skip(player, 1))
        return true;
    for (int index = 0; index < options->path_count && !has_failed_entry(&player->playlist); index++)
        options->complain(options->context, options->paths[index], _("no modules in it"));
    return false;
}

bool interface_lacks_device(const struct interface_options *options, const struct player *player)
{
    if (output_state(player->pipeline.output) != OUTPUT_UNKNOWN_DEVICE)
        return false;
    options->complain(options->context, options->playback.device_name,
                      _("no such sound device; --list-devices names those there are"));
    return true;
}
