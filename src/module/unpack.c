#include "module/unpack.h"

#include "base/i18n.h"
#include "module/unpackers.h"

struct packer {
    const char *(*identify)(struct bytes file);
    bool (*unpack)(struct bytes file, struct buffer *unpacked, struct failure *failure);
};

/* The Player comes last, as it needs no signature. */
static const struct packer packers[] = {
    {powerpacker_identify, powerpacker_unpack}, {packed_song_identify, packed_song_unpack},
    {iff_module_identify, iff_module_unpack},   {prorunner_identify, prorunner_unpack},
    {the_player_identify, the_player_unpack},
};

static const struct packer *find_packer(struct bytes file)
{
    for (size_t index = 0; index < sizeof packers / sizeof *packers; index++)
        if (packers[index].identify(file) != NULL)
            return &packers[index];
    return NULL;
}

const char *unpack_identify(struct bytes file)
{
    const struct packer *packer = find_packer(file);
    return packer != NULL ? packer->identify(file) : NULL;
}

bool unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    const struct packer *packer = find_packer(file);
    return packer != NULL ? packer->unpack(file, unpacked, failure) : fail_unrecognised(failure, _("not a module"));
}

bool unpack_fail_as_damaged(struct failure *failure)
{
    return fail(failure, _("the packed data is damaged or incomplete"));
}
