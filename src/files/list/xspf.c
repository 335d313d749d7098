/* Playlists in the XSPF format, through expat. */
#include "files/list/list_file.h"

#include "base/i18n.h"

#if HAVE_EXPAT

#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/uri.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define EXPAT_FUNCTIONS(X) \
    X(ParserCreate) X(ParserFree) X(Parse) X(StopParser) X(SetUserData) X(SetElementHandler) \
    X(SetCharacterDataHandler) X(SetEntityDeclHandler)
/* clang-format on */

enum { EXPAT_ABI = 1, MOST_LOCATIONS = 16, DEEPEST_NESTING = 256, LONGEST_BASE = 4096 };
/* The elements on the way to a name. */
enum xspf_level { OUTSIDE, PLAYLIST, TRACK_LIST, TRACK, LOCATION };

/* The library's functions, without their prefix. */
struct expat {
#define DECLARE(name) __typeof__(XML_##name) *(name);
    EXPAT_FUNCTIONS(DECLARE)
    /* Spelt out, since expat 2.9 deprecates the declaration, and older libraries have nothing in its place. */
    XML_Size (*GetCurrentLineNumber)(XML_Parser parser);
};

struct xspf_reader {
    struct expat library;
    XML_Parser parser;
    struct entry_visitor visitor;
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
    const bool stands_alone = slash == NULL || name[0] == '/' || uri_has_scheme(name) || uri_path(name) != NULL;
    return stands_alone ? text_duplicate(name) : text_allocate("%.*s/%s", (int)(slash - base), base, name);
}

static void enter_level(struct xspf_reader *reader, const char **attributes)
{
    const char *outer = reader->bases[reader->level++];
    while (attributes[0] != NULL && strcmp(attributes[0], "xml:base") != 0)
        attributes += 2;
    const char *own = attributes[0] != NULL && strlen(attributes[1]) < LONGEST_BASE ? attributes[1] : "";
    free(reader->bases[reader->level]);
    reader->bases[reader->level] = resolve(outer, own);
    reader->text.size = 0;
}

static void start_element(void *context, const char *name, const char **attributes)
{
    static const char *const inner_names[] = {"playlist", "trackList", "track", "location"};
    struct xspf_reader *reader = context;
    const char *colon = strchr(name, ':');
    if (reader->depth++ == reader->level && reader->level < LOCATION &&
        text_equal_nocase(colon != NULL ? colon + 1 : name, inner_names[reader->level]))
        enter_level(reader, attributes);
    if (reader->depth > DEEPEST_NESTING || reader->level == OUTSIDE)
        reader->library.StopParser(reader->parser, XML_FALSE);
}

static void take_text(void *context, const char *text, int length)
{
    struct xspf_reader *reader = context;
    if (reader->level == LOCATION && reader->depth == LOCATION)
        buffer_append(&reader->text, text, (size_t)length);
}

static void end_location(struct xspf_reader *reader)
{
    buffer_append(&reader->text, "", 1);
    const char *name = text_trim((char *)reader->text.data);
    if (name[0] != '\0' && reader->location_count < MOST_LOCATIONS)
        reader->locations[reader->location_count++] = resolve(reader->bases[LOCATION], name);
}

static void drop_locations(struct xspf_reader *reader)
{
    while (reader->location_count > 0)
        free(reader->locations[--reader->location_count]);
}

static void end_track(struct xspf_reader *reader)
{
    if (reader->location_count > 0)
        reader->is_cancelled =
            !reader->visitor.visit(reader->visitor.context, reader->locations, reader->location_count);
    else if (reader->line_of_empty_track == 0)
        reader->line_of_empty_track = reader->library.GetCurrentLineNumber(reader->parser);
    drop_locations(reader);
    if (reader->is_cancelled)
        reader->library.StopParser(reader->parser, XML_FALSE);
}

static void end_element(void *context, const char *name)
{
    struct xspf_reader *reader = context;
    (void)name;
    if (reader->depth-- != reader->level)
        return;
    if (reader->level == LOCATION)
        end_location(reader);
    else if (reader->level == TRACK)
        end_track(reader);
    reader->level--;
}

/* No playlist needs entities of its own, and they can multiply its size. */
static void refuse_entity(void *context, const char *name, int is_parameter, const char *value, int length,
                          const char *base, const char *system_id, const char *public_id, const char *notation)
{
    const struct xspf_reader *reader = context;
    (void)name, (void)is_parameter, (void)value, (void)length;
    (void)base, (void)system_id, (void)public_id, (void)notation;
    reader->library.StopParser(reader->parser, XML_FALSE);
}

static bool parse(struct xspf_reader *reader, const char *text, struct failure *failure)
{
    const struct expat *library = &reader->library;
    library->SetUserData(reader->parser, reader);
    library->SetElementHandler(reader->parser, start_element, end_element);
    library->SetCharacterDataHandler(reader->parser, take_text);
    library->SetEntityDeclHandler(reader->parser, refuse_entity);
    /* XML allows nothing before its declaration, but editors leave blank lines there. */
    unsigned long skipped_lines = 0;
    for (; *text == '\n' || *text == ' ' || *text == '\t'; text++)
        skipped_lines += *text == '\n';
    if (library->Parse(reader->parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK && !reader->is_cancelled)
        return fail(failure, _("not valid XSPF at line %lu"),
                    skipped_lines + library->GetCurrentLineNumber(reader->parser));
    return reader->line_of_empty_track == 0 ||
           fail(failure, _("the track at line %lu has no location"), skipped_lines + reader->line_of_empty_track);
}

bool xspf_parse(struct bytes document, struct entry_visitor visitor, struct failure *failure)
{
#define SYMBOL(name) {"XML_" #name, offsetof(struct expat, name)},
    static const struct plugin_symbol symbols[] = {EXPAT_FUNCTIONS(SYMBOL) SYMBOL(GetCurrentLineNumber)};
    struct xspf_reader reader = {.visitor = visitor};
    /* The text is converted first, as expat lacks Windows-1252 and a declaration may be out of date. */
    if (plugin_load("expat", EXPAT_ABI, symbols, COUNT_OF(symbols), &reader.library))
        reader.parser = reader.library.ParserCreate("UTF-8");
    if (reader.parser == NULL)
        return fail(failure, _("an XSPF playlist, which needs expat"));
    char *text = unicode_from_document(document);
    const bool complete = parse(&reader, text, failure);
    free(text);
    drop_locations(&reader);
    for (int level = PLAYLIST; level <= LOCATION; level++)
        free(reader.bases[level]);
    buffer_free(&reader.text);
    reader.library.ParserFree(reader.parser);
    return complete;
}

#else

bool xspf_parse(struct bytes document, struct entry_visitor visitor, struct failure *failure)
{
    (void)document, (void)visitor;
    return fail(failure, _("an XSPF playlist, which needs expat"));
}

#endif
