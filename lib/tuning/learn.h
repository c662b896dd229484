/* Learning a label set from the normals. */
#ifndef TVS_TUNING_LEARN_H
#define TVS_TUNING_LEARN_H

#include "noise/noise.h"

typedef struct tvs_lesson {
    const tvs_problem *problem;   /* has beta, but no labels and nothing that refers to them */
    const tvs_survey *survey;     /* of the problem */
    tvseg_model model;            /* that beta is meant for */
    const tvs_settings *settings; /* past their deadline, finish soon with usable labels */
    size_t count;                 /* of the labels to find, or 0 for as many as are needed */
    bool fitted; /* denoising has made the normals, and with them flat faces that prove nothing */
} tvs_lesson;

tvseg_status tvs_learn_labels(const tvs_lesson *lesson, tvseg_labelset **labelset,
                              tvseg_error *error);

#endif
