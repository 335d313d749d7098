#include "ui/interface.h"

#include "base/i18n.h"

#include <string.h>

static bool has_failed_entry(const struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].failed && !playlist_entry_is_unsettled(&playlist->entries[index]))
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
    if (options->path_count == 0 || player_song(player) != NULL || player_is_loading(player))
        return false;
    for (int index = 0; index < options->path_count && !has_failed_entry(player_playlist(player)); index++)
        options->complain(options->context, options->paths[index], _("no modules in it"));
    return true;
}

bool interface_lacks_device(const struct interface_options *options, const struct player *player)
{
    if (!player_lacks_device(player))
        return false;
    options->complain(options->context, options->playback.device_name,
                      _("no such sound device; --list-devices names those there are"));
    return true;
}

const char *interface_demo_notice(const struct interface_options *options, const struct player *player)
{
    const struct item *item = player_item(player);
    if (!player_is_idle(player) || item == NULL || options->demo_path == NULL ||
        strcmp(item->path, options->demo_path) != 0)
        return NULL;
    return _("More music: The Mod Archive (modarchive.org), Modland, and Aminet's mods");
}
