#include "helper/crunchers.h"

#include "base/i18n.h"
#include "helper/client.h"

struct cruncher {
    const char *signature;
    const char *name;
    bool certain; /* no other format has this signature, so a failure to unpack is reported */
};

static const struct cruncher CRUNCHERS[] = {
    {"XPKF", "XPK", true},
    {"ziRCONia", "MMCMP", true},
    {"S404", "StoneCracker", true},
    {"S403", "StoneCracker"},
    {"S401", "StoneCracker"},
    {"S400", "StoneCracker"},
    {"S310", "StoneCracker"},
    {"S300", "StoneCracker"},
    {"1AM", "StoneCracker"},
    {"2AM", "StoneCracker"},
    {"\x08\x09\x0A", "StoneCracker"},
    {"CrM!", "Crunch-Mania", true},
    {"CrM2", "Crunch-Mania", true},
    {"Crm!", "Crunch-Mania", true},
    {"Crm2", "Crunch-Mania", true},
    {"IMP!", "Imploder", true},
    /* Groups and games put their own marks on the Imploder's files. */
    {"ATN!", "Imploder"},
    {"BDPI", "Imploder"},
    {"CHFI", "Imploder"},
    {"Dupa", "Imploder"},
    {"EDAM", "Imploder"},
    {"FLT!", "Imploder"},
    {"M.H.", "Imploder"},
    {"PARA", "Imploder"},
    {"RDC9", "Imploder"},
    {"RNC\x01", "RNC", true},
    {"RNC\x02", "RNC", true},
    {"TPWM", "Turbo Packer", true},
    {"DMS!", "DMS", true},
    /* Only later releases of libancient know these. */
    {"Ice!", "Pack-Ice"},
    {"ICE!", "Pack-Ice"},
};

static const struct cruncher *find(struct bytes file)
{
    for (size_t index = 0; index < sizeof CRUNCHERS / sizeof *CRUNCHERS; index++)
        if (bytes_match(file, 0, CRUNCHERS[index].signature))
            return &CRUNCHERS[index];
    return NULL;
}

const char *cruncher_identify(struct bytes file)
{
    const struct cruncher *cruncher = find(file);
    return cruncher != NULL ? cruncher->name : NULL;
}

bool cruncher_undo(struct bytes file, struct buffer *contents, struct failure *failure)
{
    const struct cruncher *cruncher = find(file);
    struct helper_reply reply = {0};
    const enum helper_status status = helper_ask(HELPER_UNCRUNCH, file, NULL, &reply);
    *contents = reply.data;
    if (status == HELPER_DONE)
        return true;
    if (status == HELPER_UNRECOGNISED && cruncher->certain)
        return fail(failure, _("packed with %s, but damaged, encrypted or of an unknown kind"), cruncher->name);
    helper_fail(status, "libancient", failure);
    failure->unrecognised |= status == HELPER_UNAVAILABLE && !cruncher->certain;
    return false;
}
