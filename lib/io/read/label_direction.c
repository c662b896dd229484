/* The direction that the cells of a label's row stand for. */
#include "io/read/label_columns.h"

/* How far a rounded unit vector may be from the pole of its own rounded angles. */
static const double agreement = 0.03;

static tvseg_status read_vector(const tvs_cursor *cursor, const tvs_cell axes[3],
                                tvs_decimal_marks *marks, vec3 *vector)
{
    TVS_TRY(tvs_read_cell(cursor, axes[0], marks, &vector->x));
    TVS_TRY(tvs_read_cell(cursor, axes[1], marks, &vector->y));
    return tvs_read_cell(cursor, axes[2], marks, &vector->z);
}

/* Exact at right angles, so that a vertical plane has a level normal. */
static double sine_of_degrees(double angle)
{
    const double reduced = remainder(angle, 360);
    const double folded = fabs(reduced) > 90 ? copysign(180, reduced) - reduced : reduced;
    return sin(folded * (M_PI / 180));
}

/* The upward normal of a plane: (sin dip sin direction, sin dip cos direction, cos dip). */
static tvseg_status read_pole(const tvs_cursor *cursor, const tvs_cell angles[2],
                              tvs_decimal_marks *marks, vec3 *pole)
{
    double dip, direction;
    TVS_TRY(tvs_read_cell(cursor, angles[0], marks, &dip));
    TVS_TRY(tvs_read_cell(cursor, angles[1], marks, &direction));
    if (dip < 0 || dip > 90)
        return TVS_MALFORMED(cursor, "the dip %s is not from 0 to 90 degrees",
                             tvs_span_quote(angles[0].text).text);
    if (direction < 0 || direction > 360)
        return TVS_MALFORMED(cursor, "the dip direction %s is not from 0 to 360 degrees",
                             tvs_span_quote(angles[1].text).text);
    *pole =
        (vec3){sine_of_degrees(dip) * sine_of_degrees(direction),
               sine_of_degrees(dip) * sine_of_degrees(90 - direction), sine_of_degrees(90 - dip)};
    return TVSEG_OK;
}

/* Beside angles, x, y and z are either the same normal, with its side, or where it was measured. */
static bool is_same_line(vec3 vector, vec3 pole)
{
    return fmin(vec3_norm(vec3_sub(vector, pole)), vec3_norm(vec3_add(vector, pole))) < agreement;
}

tvseg_status tvs_read_direction(const tvs_cursor *cursor, const tvs_label_columns *columns,
                                const tvs_label_cells *cells, tvs_decimal_marks *marks,
                                vec3 *direction)
{
    *direction = (vec3){0};
    if (columns->has_axes || columns->count == 0)
        TVS_TRY(read_vector(cursor, cells->axes, marks, direction));
    if (columns->has_angles) {
        vec3 pole;
        TVS_TRY(read_pole(cursor, cells->angles, marks, &pole));
        *direction = is_same_line(*direction, pole) ? *direction : pole;
    }
    if (direction->x == 0 && direction->y == 0 && direction->z == 0)
        return TVS_MALFORMED(cursor, "a label is zero, and so has no direction");
    return TVSEG_OK;
}
