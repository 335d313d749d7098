/*
 * Takes the place of the C library's mkstemp(). libxmp unpacks each module into a temporary file, which would stay
 * behind if the helper died. These have no name, and where the system allows, no disk either.
 */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Only ELF lets a program replace what a library calls. */
#ifdef __ELF__

/* Which of the two libxmp calls depends on how it was built, and our own headers may rename one to the other. */
int open_scratch(char *name) __asm__("mkstemp");
int open_large_scratch(char *name) __asm__("mkstemp64");

int open_scratch(char *name)
{
#if HAVE_MEMFD_CREATE
    const int in_memory = memfd_create("scratch", 0);
    if (in_memory >= 0)
        return in_memory;
#endif
    const int descriptor = mkostemp(name, 0);
    if (descriptor >= 0)
        unlink(name);
    return descriptor;
}

int open_large_scratch(char *name)
{
    return open_scratch(name);
}

#endif
