#include "ui/model/mutes.h"

channel_set mutes_toggle(struct solo *solo, channel_set muted, int channel)
{
    solo->active = false;
    return muted ^ channel_only(channel);
}

channel_set mutes_toggle_solo(struct solo *solo, channel_set muted, int channel)
{
    if (solo->active && solo->channel == channel) {
        solo->active = false;
        return solo->earlier_mutes;
    }
    *solo = (struct solo){true, channel, solo->active ? solo->earlier_mutes : muted};
    return ~channel_only(channel);
}
