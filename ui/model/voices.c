#include "ui/model/voices.h"

#define STRIKE_TIME (90 * MILLISECOND)

void voices_feed(struct heard_voice *voices, const struct report *report, int channel_count, nanoseconds now)
{
    for (int channel = 0; channel < channel_count; channel++) {
        struct heard_voice *voice = &voices[channel];
        voice->sounding = report->channels[channel].sounding;
        if (voice->sounding.sound != 0)
            voice->last = voice->sounding;
        if (voice->sounding.starts)
            voice->struck_at = now;
    }
}

bool voices_just_struck(const struct heard_voice *voice, nanoseconds now)
{
    return voice->sounding.sound != 0 && now < voice->struck_at + STRIKE_TIME;
}
