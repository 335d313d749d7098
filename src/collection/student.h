/* The loader's task that makes the study of a song. */
#ifndef COLLECTION_STUDENT_H
#define COLLECTION_STUDENT_H

#include "collection/loader.h"
#include "engine/study.h"

struct student {
    struct task task;
    struct song *song;

    struct study *study; /* retain it to keep it */
};

struct student *student_start(struct loader *loader, struct song *song);

#endif
