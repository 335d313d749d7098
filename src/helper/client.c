#include "helper/client.h"

#include "base/clock.h"
#include "base/i18n.h"
#include "helper/process.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

/* Older macOS has an option of the socket instead, which helper_process_start() sets. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

struct exchange {
    int socket;
    nanoseconds time_left;
};

/* Time is charged in slices, so that a player that was suspended does not blame the helper. */
static bool wait_for(struct exchange *exchange, short event)
{
    enum { SLICE_MILLISECONDS = 250 };
    while (exchange->time_left > 0) {
        const nanoseconds start = clock_now();
        const int ready = poll(&(struct pollfd){.fd = exchange->socket, .events = event}, 1, SLICE_MILLISECONDS);
        exchange->time_left -= clock_earlier(clock_now() - start, SLICE_MILLISECONDS * MILLISECOND);
        if (ready > 0)
            return true;
    }
    return false;
}

static bool has_ended(ssize_t count)
{
    return count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
}

static bool send_all(struct exchange *exchange, struct bytes rest)
{
    while (rest.size > 0 && wait_for(exchange, POLLOUT)) {
        const ssize_t count = send(exchange->socket, rest.data, rest.size, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (has_ended(count))
            break;
        rest = bytes_from(rest, count > 0 ? (size_t)count : 0);
    }
    return rest.size == 0;
}

static bool receive_all(struct exchange *exchange, void *data, size_t size)
{
    size_t done = 0;
    while (done < size && wait_for(exchange, POLLIN)) {
        const ssize_t count = recv(exchange->socket, (uint8_t *)data + done, size - done, MSG_DONTWAIT);
        if (has_ended(count))
            break;
        done += count > 0 ? (size_t)count : 0;
    }
    return done == size;
}

static bool is_sound(const struct helper_header *header)
{
    size_t length = 0;
    while (length < HELPER_NAME_SIZE - 1 && header->name[length] >= ' ' && header->name[length] <= '~')
        length++;
    return header->magic == HELPER_MAGIC && header->code <= HELPER_UNAVAILABLE && header->name[length] == '\0';
}

static enum helper_status converse(struct exchange *exchange, enum helper_request request, struct bytes input,
                                   struct helper_reply *reply)
{
    struct helper_header header = {.magic = HELPER_MAGIC, .code = request, .size = (uint32_t)input.size};
    if (!send_all(exchange, (struct bytes){(const uint8_t *)&header, sizeof header}) || !send_all(exchange, input) ||
        !receive_all(exchange, &header, sizeof header) || !is_sound(&header))
        return HELPER_BROKE;
    if (header.size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    if (header.size > 0 && !receive_all(exchange, buffer_reserve(&reply->data, header.size), header.size))
        return HELPER_BROKE;
    reply->data.size = header.size;
    memcpy(reply->name, header.name, sizeof reply->name);
    return (enum helper_status)header.code;
}

enum helper_status helper_ask(enum helper_request request, struct bytes input, struct helper_reply *reply)
{
    if (input.size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    struct helper_process process;
    const int error = helper_process_start(&process);
    if (error != 0)
        return error == ENOENT ? HELPER_UNAVAILABLE : HELPER_BROKE;
    struct exchange exchange = {process.socket, HELPER_SECONDS * SECOND};
    const enum helper_status status = converse(&exchange, request, input, reply);
    helper_process_end(&process);
    return status == HELPER_BROKE && exchange.time_left <= 0 ? HELPER_TIMED_OUT : status;
}

bool helper_fail(enum helper_status status, const char *library, struct failure *failure)
{
    switch (status) {
    case HELPER_UNRECOGNISED:
        return fail_unrecognised(failure, _("not a module"));
    case HELPER_DAMAGED:
        return fail(failure, _("the packed data is damaged or incomplete"));
    case HELPER_TOO_LARGE:
        return fail(failure, _("it unpacks to more than %d MiB"), HELPER_SIZE_LIMIT >> 20);
    case HELPER_UNAVAILABLE:
        return fail(failure, _("it looks packed, and unpacking it needs modscope-helper, built with %s"), library);
    case HELPER_TIMED_OUT:
        return fail(failure, _("modscope-helper did not finish with it in %d seconds"), HELPER_SECONDS);
    default:
        return fail(failure, _("modscope-helper crashed on it, or could not be run"));
    }
}
