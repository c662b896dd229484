/* The Y-step, with c_l = g_l - mu_l:
 *
 *     minimise  1/2 |sum_l phi_l Y_l + lambda|^2  +  1/2 sum_l |exp_m(Y_l) - c_l|^2
 */
#include "splitting/iterate.h"

enum { MAX_STEPS = 20, MAX_HALVINGS = 10 };

static const double ARMIJO = 0.25;

/* The gradient of 1/2 |exp(Y) - c|^2, which is that of -c.exp(Y). */
static vec2 image_gradient(vec2 tangent, vec3 image, vec3 target)
{
    const vec2 flat = {target.x, target.y};
    const double square = vec2_square(tangent);
    if (square == 0)
        return vec2_scale(-1, flat);
    const double sinc = vec2_dot(tangent, (vec2){image.x, image.y}) / square;
    const double along = sinc * target.z + (sinc - image.z) * vec2_dot(tangent, flat) / square;
    return vec2_add_scaled(vec2_scale(along, tangent), -sinc, flat);
}

static vec2 residual(const tvs_row *row, vec2 multiplier)
{
    for (size_t i = 0; i < row->count; i++)
        multiplier = vec2_add_scaled(multiplier, row->weights[i], row->tangents[i]);
    return multiplier;
}

static double objective(const tvs_row *row, vec2 multiplier)
{
    double sum = vec2_square(residual(row, multiplier));
    for (size_t i = 0; i < row->count; i++) {
        const vec3 miss = vec3_sub(row->images[i], row->targets[i]);
        sum += vec3_dot(miss, miss);
    }
    return sum / 2;
}

/* Returns its squared norm. */
static double find_gradient(const tvs_row *row, vec2 multiplier)
{
    const vec2 r = residual(row, multiplier);
    double slope = 0;
    for (size_t i = 0; i < row->count; i++) {
        const vec2 own = image_gradient(row->tangents[i], row->images[i], row->targets[i]);
        row->gradients[i] = vec2_add_scaled(own, row->weights[i], r);
        slope += vec2_square(row->gradients[i]);
    }
    return slope;
}

static void move(const tvs_row *row, double step)
{
    for (size_t i = 0; i < row->count; i++) {
        row->tangents[i] = vec2_add_scaled(row->tangents[i], -step, row->gradients[i]);
        row->images[i] = tvs_image_of(row->tangents[i]);
    }
}

/* Armijo's backtracking. It starts at the inverse of the largest curvature for |c| = 1. */
static void take_step(const tvs_row *row, vec2 multiplier, double slope)
{
    double curvature = 1;
    for (size_t i = 0; i < row->count; i++)
        curvature += row->weights[i] * row->weights[i];
    const double value = objective(row, multiplier) * (1 + 1e-12); /* so that rounding passes */
    double step = 1 / curvature;
    move(row, step);
    for (int i = 0; i < MAX_HALVINGS; i++) {
        if (objective(row, multiplier) <= value - ARMIJO * step * slope)
            return;
        step /= 2;
        move(row, -step);
    }
}

static void descend(const tvs_row *row, vec2 multiplier, double tolerance)
{
    for (int i = 0; i < MAX_STEPS; i++) {
        const double slope = find_gradient(row, multiplier);
        if (slope <= (i > 0 ? tolerance * tolerance : 1e-28))
            return;
        take_step(row, multiplier, slope);
    }
}

void tvs_update_tangents(const tvs_iterate *iterate, size_t node, double tolerance, tvs_row *row)
{
    const tvs_problem *problem = iterate->problem;
    const tvs_frame frame = iterate->frames[node];
    tvs_slot *slots = tvs_iterate_slots(iterate, node);
    row->count = 0;
    for (uint32_t l = 0; l < problem->label_count; l++) {
        const vec3 target =
            tvs_frame_to_local(&frame, vec3_sub(problem->labels[l], slots[l].multiplier));
        if (slots[l].weight == 0) { /* the first term does not see this Y */
            if (vec3_dot(target, target) > 0)
                slots[l].image = vec3_unit(target);
            continue;
        }
        const size_t i = row->count++;
        row->labels[i] = l;
        row->weights[i] = slots[l].weight;
        row->targets[i] = target;
        row->images[i] = slots[l].image;
        row->tangents[i] = tvs_tangent_of(slots[l].image);
    }
    descend(row, iterate->sites[node].multiplier, tolerance);
    for (size_t i = 0; i < row->count; i++)
        slots[row->labels[i]].image = row->images[i];
}
