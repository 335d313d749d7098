#include "engine/openmpt/ticker.h"

#include "base/numbers.h"

static nanoseconds tick_length(int bpm)
{
    return 5 * SECOND / 2 / max_int(1, bpm);
}

void ticker_expect_row(struct ticker *ticker, struct ticker_row row, int frames_to_row)
{
    ticker->row_is_due = true;
    ticker->next_row = row;
    ticker->frames_to_row = frames_to_row;
}

enum edge ticker_turn(struct ticker *ticker, int bpm, int rate)
{
    const int length = max_int(1, 5 * rate / 2 / max_int(1, bpm));
    if (ticker->row_is_due && ticker->frames_to_row <= 0) {
        *ticker = (struct ticker){.row = ticker->next_row, .bpm = bpm, .frames_left = length};
        return EDGE_ROW;
    }
    if (ticker->frames_left > 0)
        return EDGE_NONE;
    /* What rounding leaves over before a row is no tick of its own. */
    if (ticker->row_is_due && ticker->frames_to_row < length / 2) {
        ticker->frames_left = ticker->frames_to_row;
        return EDGE_NONE;
    }
    ticker->tick++;
    ticker->time_in_row += tick_length(ticker->bpm);
    ticker->bpm = bpm;
    ticker->frames_left = length;
    return EDGE_TICK;
}

int ticker_room(const struct ticker *ticker)
{
    return ticker->row_is_due ? min_int(ticker->frames_left, ticker->frames_to_row) : ticker->frames_left;
}

void ticker_advance(struct ticker *ticker, int frames)
{
    ticker->frames_left -= frames;
    ticker->frames_to_row -= ticker->row_is_due ? frames : 0;
}

void ticker_report(const struct ticker *ticker, struct report *report)
{
    report->spot = ticker->row.spot;
    report->speed = ticker->row.speed;
    report->bpm = ticker->bpm;
    report->tick = ticker->tick;
    /* The middle of the tick, so that no rounding finds its neighbour in the transcript. */
    report->time_in_row = ticker->time_in_row + tick_length(ticker->bpm) / 2;
}
