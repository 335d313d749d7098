/* Playlists in the XSPF format, through expat. */
#include "files/list/list_formats.h"

#include "base/i18n.h"

#if HAVE_EXPAT

#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/address.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define EXPAT_FUNCTIONS(X) \
    X(ParserCreate) X(ParserFree) X(Parse) X(StopParser) X(SetUserData) X(SetElementHandler) \
    X(SetCharacterDataHandler) X(SetEntityDeclHandler) X(GetCurrentLineNumber)
/* clang-format on */

enum { EXPAT_ABI = 1, MOST_LOCATIONS = 16, DEEPEST_NESTING = 256, LONGEST_BASE = 4096 };
/* The elements on the way to a name. */
enum level { OUTSIDE, PLAYLIST, TRACK_LIST, TRACK, LOCATION };

/* The library's functions, without their prefix. */
struct expat {
#define DECLARE(name) __typeof__(XML_##name) *(name);
    EXPAT_FUNCTIONS(DECLARE)
};

struct reading {
    struct expat library;
    XML_Parser parser;
    struct entry_taker taker;
    int depth;
    int level;                 /* less than the depth inside any other element */
    char *bases[LOCATION + 1]; /* the xml:base in force at each level */
    struct buffer text;
    char *locations[MOST_LOCATIONS];
    int location_count;
    unsigned long line_of_empty_track; /* the first; 0: none */
    bool is_cancelled;
};

static char *resolve(const char *base, const char *name)
{
    const char *slash = base != NULL ? strrchr(base, '/') : NULL;
    const bool stands_alone = slash == NULL || name[0] == '/' || address_has_scheme(name) || address_path(name) != NULL;
    return stands_alone ? text_duplicate(name) : text_allocate("%.*s/%s", (int)(slash - base), base, name);
}

static void enter_level(struct reading *reading, const char **attributes)
{
    const char *outer = reading->bases[reading->level++];
    while (attributes[0] != NULL && strcmp(attributes[0], "xml:base") != 0)
        attributes += 2;
    const char *own = attributes[0] != NULL && strlen(attributes[1]) < LONGEST_BASE ? attributes[1] : "";
    free(reading->bases[reading->level]);
    reading->bases[reading->level] = resolve(outer, own);
    reading->text.size = 0;
}

static void start_element(void *context, const char *name, const char **attributes)
{
    static const char *const inner_names[] = {"playlist", "trackList", "track", "location"};
    struct reading *reading = context;
    const char *colon = strchr(name, ':');
    if (reading->depth++ == reading->level && reading->level < LOCATION &&
        text_equal_nocase(colon != NULL ? colon + 1 : name, inner_names[reading->level]))
        enter_level(reading, attributes);
    if (reading->depth > DEEPEST_NESTING || reading->level == OUTSIDE)
        reading->library.StopParser(reading->parser, XML_FALSE);
}

static void take_text(void *context, const char *text, int length)
{
    struct reading *reading = context;
    if (reading->level == LOCATION && reading->depth == LOCATION)
        buffer_append(&reading->text, text, (size_t)length);
}

static void end_location(struct reading *reading)
{
    buffer_append(&reading->text, "", 1);
    const char *name = text_trim((char *)reading->text.data);
    if (name[0] != '\0' && reading->location_count < MOST_LOCATIONS)
        reading->locations[reading->location_count++] = resolve(reading->bases[LOCATION], name);
}

static void drop_locations(struct reading *reading)
{
    while (reading->location_count > 0)
        free(reading->locations[--reading->location_count]);
}

static void end_track(struct reading *reading)
{
    if (reading->location_count > 0)
        reading->is_cancelled =
            !reading->taker.take(reading->taker.context, reading->locations, reading->location_count);
    else if (reading->line_of_empty_track == 0)
        reading->line_of_empty_track = reading->library.GetCurrentLineNumber(reading->parser);
    drop_locations(reading);
    if (reading->is_cancelled)
        reading->library.StopParser(reading->parser, XML_FALSE);
}

static void end_element(void *context, const char *name)
{
    struct reading *reading = context;
    (void)name;
    if (reading->depth-- != reading->level)
        return;
    if (reading->level == LOCATION)
        end_location(reading);
    else if (reading->level == TRACK)
        end_track(reading);
    reading->level--;
}

/* No playlist needs entities of its own, and they can multiply its size. */
static void refuse_entity(void *context, const char *name, int is_parameter, const char *value, int length,
                          const char *base, const char *system_id, const char *public_id, const char *notation)
{
    const struct reading *reading = context;
    (void)name, (void)is_parameter, (void)value, (void)length;
    (void)base, (void)system_id, (void)public_id, (void)notation;
    reading->library.StopParser(reading->parser, XML_FALSE);
}

static bool parse(struct reading *reading, const char *text, struct failure *failure)
{
    const struct expat *library = &reading->library;
    library->SetUserData(reading->parser, reading);
    library->SetElementHandler(reading->parser, start_element, end_element);
    library->SetCharacterDataHandler(reading->parser, take_text);
    library->SetEntityDeclHandler(reading->parser, refuse_entity);
    /* XML allows nothing before its declaration, but editors leave blank lines there. */
    unsigned long skipped_lines = 0;
    for (; *text == '\n' || *text == ' ' || *text == '\t'; text++)
        skipped_lines += *text == '\n';
    if (library->Parse(reading->parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK && !reading->is_cancelled)
        return fail(failure, _("not valid XSPF at line %lu"),
                    skipped_lines + library->GetCurrentLineNumber(reading->parser));
    return reading->line_of_empty_track == 0 ||
           fail(failure, _("the track at line %lu has no location"), skipped_lines + reading->line_of_empty_track);
}

bool xspf_parse(struct bytes document, struct entry_taker taker, struct failure *failure)
{
#define SYMBOL(name) {"XML_" #name, offsetof(struct expat, name)},
    static const struct plugin_symbol symbols[] = {EXPAT_FUNCTIONS(SYMBOL)};
    struct reading reading = {.taker = taker};
    /* The text is converted first, as expat lacks Windows-1252 and a declaration may be out of date. */
    if (plugin_load("expat", EXPAT_ABI, symbols, COUNT_OF(symbols), &reading.library))
        reading.parser = reading.library.ParserCreate("UTF-8");
    if (reading.parser == NULL)
        return fail(failure, _("an XSPF playlist, which needs expat"));
    char *text = unicode_from_document(document);
    const bool complete = parse(&reading, text, failure);
    free(text);
    drop_locations(&reading);
    for (int level = PLAYLIST; level <= LOCATION; level++)
        free(reading.bases[level]);
    buffer_free(&reading.text);
    reading.library.ParserFree(reading.parser);
    return complete;
}

#else

bool xspf_parse(struct bytes document, struct entry_taker taker, struct failure *failure)
{
    (void)document, (void)taker;
    return fail(failure, _("an XSPF playlist, which needs expat"));
}

#endif
