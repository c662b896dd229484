#include "primitives/primitive.h"

const char *tvseg_shape_kind_name(tvseg_shape_kind kind)
{
    static const char *const names[] = {"plane", "cylinder", "cone", "sphere", "torus", "freeform"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}
