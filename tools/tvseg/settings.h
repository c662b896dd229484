/* What the command line asks for. */
#ifndef TOOLS_TVSEG_SETTINGS_H
#define TOOLS_TVSEG_SETTINGS_H

#include <math.h>
#include <tvseg/tvseg.h>

enum { MAX_OUTPUTS = 64, PARAMETER_COUNT = TVSEG_PARAMETER_RHO + 1 };

typedef enum command {
    COMMAND_NONE,
    COMMAND_SEGMENT,
    COMMAND_SHAPES,
    COMMAND_DENOISE,
    COMMAND_INFO,
    COMMAND_COUNT
} command;

typedef enum label_source {
    LABELS_LEARNED,
    LABELS_AXES,
    LABELS_EQUATOR,
    LABELS_FIBONACCI,
    LABELS_FILE
} label_source;

typedef struct label_spec {
    label_source source;
    size_t count;     /* 0 if there is none */
    const char *path; /* NULL if there is none */
} label_spec;

typedef struct path_list {
    size_t count;
    const char *paths[MAX_OUTPUTS];
} path_list;

typedef enum up_axis { UP_AUTO, UP_X, UP_Y, UP_Z } up_axis;

/* What was not given is NaN for a number or a point's x, and zero for the rest. A choice holds an
 * enum's value. */
typedef struct settings {
    command command;
    bool help, version;
    const char *mesh;

    label_spec labels;
    int model, cost;
    double beta, smoothness, crease_angle, min_region_area;
    bool unoriented;
    const char *constraints;

    bool denoise;
    double denoise_strength;

    unsigned kinds; /* a bit for each kind of shape */
    double max_distance;

    path_list outputs;
    const char *assignment, *regions, *stereonet, *saved_labels, *ground_truth;
    double picture_width;
    int picture_up;
    bool binary_ply, vertex_colours, keep_input, json, quiet;

    bool no_weld, no_orient;
    double weld_tolerance, viewpoint[3], threads;

    int method, linear_solver;
    double tolerance, iteration_limit, time_limit, parameters[PARAMETER_COUNT];
} settings;

static inline bool wants_summary(const settings *wanted)
{
    return !wanted->quiet && !wanted->json;
}

static inline bool is_given(double number)
{
    return !isnan(number);
}

static inline double given_or(double number, double otherwise)
{
    return is_given(number) ? number : otherwise;
}

#endif
