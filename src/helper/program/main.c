/* modscope-helper: answers one request of the player's, with libraries that are not trusted to run inside it. */
#include "base/plugin.h"
#include "base/thread.h"
#include "helper/program/services.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* Sanitizers reserve terabytes of addresses. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED 1
#endif
#endif

/* An enum in glibc, and an int elsewhere. */
#ifdef __GLIBC__
typedef __rlimit_resource_t resource_kind;
#else
typedef int resource_kind;
#endif

static void lower_limit(resource_kind resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur > most)
        setrlimit(resource, &(struct rlimit){most, most});
}

static void limit_resources(void)
{
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, HELPER_SECONDS + 1);
    lower_limit(RLIMIT_FSIZE, HELPER_SIZE_LIMIT);
#ifndef SANITIZED
    lower_limit(RLIMIT_AS, (rlim_t)8 * HELPER_SIZE_LIMIT);
#endif
}

/* The player sends nothing after its request, so a read returns only once it is gone, however it went. */
static void *end_with_player(void *unused)
{
    char byte = 0;
    while (read(STDIN_FILENO, &byte, 1) > 0)
        continue;
    (void)unused;
    _exit(EXIT_FAILURE);
}

static bool read_request(struct helper_header *header, struct buffer *input)
{
    if (fread(header, sizeof *header, 1, stdin) != 1 || header->magic != HELPER_MAGIC ||
        header->size > HELPER_SIZE_LIMIT)
        return false;
    input->size = fread(buffer_reserve(input, (size_t)header->size + 1), 1, header->size, stdin);
    return input->size == header->size;
}

static enum helper_status identify(struct buffer *output)
{
    buffer_append_text(output, PACKAGE_VERSION);
#if HAVE_LIBANCIENT
    plugin_append_identity(output, "ancient", 2);
#endif
#if HAVE_LIBXMP
    plugin_append_identity(output, "xmp", 4);
#endif
    return HELPER_DONE;
}

static enum helper_status serve(enum helper_request request, struct bytes input, struct buffer *output,
                                struct helper_header *reply)
{
    (void)reply;
    switch (request) {
#if HAVE_LIBANCIENT
    case HELPER_UNCRUNCH:
        return uncrunch(input, output);
#endif
#if HAVE_LIBXMP
    case HELPER_CONVERT:
        return convert(input, output, reply->name);
    case HELPER_INSPECT:
        return inspect(input, output);
    case HELPER_RECORD:
        return record(input, output, reply->name);
#endif
    case HELPER_IDENTIFY:
        return identify(output);
    default:
        return HELPER_UNAVAILABLE;
    }
}

int main(void)
{
    limit_resources();
    struct helper_header request;
    struct buffer input = {0};
    if (isatty(STDIN_FILENO) || !read_request(&request, &input)) {
        fputs("modscope-helper: only modscope runs this program\n", stderr);
        _exit(EXIT_FAILURE);
    }
    thread_start(end_with_player, NULL);
    struct helper_header reply = {.magic = HELPER_MAGIC};
    struct buffer output = {0};
    reply.code = serve((enum helper_request)request.code, buffer_bytes(&input), &output, &reply);
    reply.size = reply.code == HELPER_DONE ? (uint32_t)output.size : 0;
    fwrite(&reply, sizeof reply, 1, stdout);
    if (reply.size > 0)
        fwrite(output.data, 1, reply.size, stdout);
    _exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}
