/* What the parts of the search ask of each other. */
#ifndef FILES_SEARCH_STEPS_H
#define FILES_SEARCH_STEPS_H

#include "files/archive/unarchiver.h"
#include "files/search.h"

/* search.c */
bool search_wants(const struct member_search *search, const char *member);
/* What only might have been an archive is no more worth a word than any other file that is no module. */
void search_report_archive(struct member_search *search, const char *member, const struct failure *failure);
/* A member that the path names exactly is the last that it can mean. */
void search_leave_member(struct member_search *search, const char *member);
/* Returns whether any are left. */
bool search_members(struct member_search *search, const char *outer, struct unarchiver *unarchiver);

/* search_member.c */
void search_member(struct member_search *search, struct unarchiver *unarchiver, const char *member);
void search_member_data(struct member_search *search, const char *member, struct bytes data);

/* search_resume.c */
void search_resume(struct member_search *search, struct archive_format format, int descriptor,
                   const struct stat *status);

#endif
