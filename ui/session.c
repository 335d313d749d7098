#include "ui/session.h"

#include "base/i18n.h"

static bool has_failed_entry(const struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].failed)
            return true;
    return false;
}

bool session_start(const struct session *session, struct jukebox *jukebox)
{
    for (int index = 0; index < session->path_count; index++)
        playlist_add_path(&jukebox->playlist, session->paths[index]);
    if (jukebox_skip(jukebox, 1))
        return true;
    for (int index = 0; index < session->path_count && !has_failed_entry(&jukebox->playlist); index++)
        session->complain(session->context, session->paths[index], _("no modules in it"));
    return false;
}

bool session_lacks_device(const struct session *session, const struct jukebox *jukebox)
{
    if (output_state(jukebox->player.output) != OUTPUT_UNKNOWN_DEVICE)
        return false;
    session->complain(session->context, session->playback.device_name,
                      _("no such sound device; --list-devices names those there are"));
    return true;
}
