/* The options of a mesh, as its builder sees them. */
#ifndef TVS_MESH_OPTIONS_H
#define TVS_MESH_OPTIONS_H

#include <tvseg/cloud.h>

struct tvseg_mesh_options {
    tvseg_weld weld;
    double weld_tolerance; /* NaN: chosen from the mesh */
    bool orient;
    int threads;
    bool keep_input, accept_clouds, has_viewpoint;
    double viewpoint[3];
};

/* A copy of the options, or the defaults for NULL. */
tvseg_mesh_options tvs_mesh_options_or_defaults(const tvseg_mesh_options *options);

#endif
