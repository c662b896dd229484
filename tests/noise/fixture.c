#include "fixture.h"

const tvs_problem *open_surface(surface *into, shape s, tvs_overlay overlay)
{
    *into = (surface){.mesh = shape_into_mesh(s)};
    ASSERT_OK(tvs_instance_load(&into->instance, into->mesh, &overlay, 1, &test_error));
    return &into->instance.problem;
}

void close_surface(surface *opened)
{
    tvs_instance_release(&opened->instance);
    tvseg_mesh_free(opened->mesh);
}

tvs_survey survey_of(shape s, tvs_overlay overlay)
{
    surface opened;
    tvs_survey survey;
    ASSERT_OK(tvs_measure_noise(open_surface(&opened, s, overlay), &(tvs_settings){.threads = 1},
                                &survey, NULL, &test_error));
    close_surface(&opened);
    return survey;
}

shape with_noise(shape s, double level, uint64_t seed)
{
    shape_add_noise(&s, level, seed);
    return s;
}
