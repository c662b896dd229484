/* What labels are learned from: samples of the normals, with most of their noise taken out. */
#ifndef TVS_TUNING_EVIDENCE_H
#define TVS_TUNING_EVIDENCE_H

#include "tuning/learn.h"
#include "tuning/samples.h"

/* With more labels, merging and a trial take long and gain little. */
enum { TVS_MOST_MERGED = 256 };

typedef struct tvs_evidence {
    tvs_samples samples;
    double noise_left;   /* the angle by which a sample is still off */
    bool clean;          /* the normals can be taken as they are */
    bool may_have_faces; /* where the surface is exactly flat, that is its true shape */
    size_t trial_steps; /* that A-TV needs for a rough answer, or 0 if a trial would show nothing */
    tvs_problem problem; /* of the samples' nodes: coarse if need be, with a beta for A-TV */
} tvs_evidence;

/* The arrays are in the pool. */
tvseg_status tvs_gather_evidence(const tvs_lesson *lesson, tvs_pool *pool, tvs_evidence *evidence,
                                 tvseg_error *error);

#endif
