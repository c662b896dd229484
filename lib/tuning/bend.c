/* Noise nearly cancels in the summed normals of a few dozen triangles, so three such sectors around
 * a node show how much the surface bends there. A round surface bends alike everywhere, whereas a
 * faceted one is flat in many places and sharp in others.
 */
#include "tuning/bend.h"

#include "mesh/sort.h"

enum { SITES = 32, DISC = 96, SECTORS = 3 };

typedef struct member {
    uint32_t node, sector;
} member;

/* Gathers the nodes nearest to a centre, each in the sector of the arc that led there. */
static size_t gather_disc(const tvs_graph *graph, uint32_t centre, uint8_t mark, uint8_t *marks,
                          member disc[DISC])
{
    size_t count = 1;
    disc[0] = (member){centre, 0};
    marks[centre] = mark;
    for (size_t i = 0; i < count; i++) {
        const size_t begin = graph->first_arc[disc[i].node],
                     end = graph->first_arc[disc[i].node + 1];
        for (size_t a = begin; a < end && count < DISC; a++) {
            const uint32_t other = graph->arcs[a].node;
            disc[count] =
                (member){other, i == 0 ? (uint32_t)(a - begin) % SECTORS : disc[i].sector};
            count += marks[other] != mark;
            marks[other] = mark;
        }
    }
    return count;
}

/* The largest chord between the mean normals of two sectors. */
static double bend_of(const tvs_problem *problem, const member *disc, size_t count)
{
    vec3 sums[SECTORS] = {{0}};
    for (size_t i = 0; i < count; i++) {
        const vec3 normal = tvs_align(problem->unoriented, problem->normals[disc[0].node],
                                      problem->normals[disc[i].node]);
        sums[disc[i].sector] =
            vec3_add_scaled(sums[disc[i].sector], problem->areas[disc[i].node], normal);
    }
    double largest = 0;
    for (size_t k = 0; k < SECTORS; k++) {
        vec3 a = sums[k], b = sums[(k + 1) % SECTORS];
        if (vec3_normalise(&a) && vec3_normalise(&b))
            largest = fmax(largest, vec3_norm(vec3_sub(a, b)));
    }
    return largest;
}

/* From 0 to 1, by how far a bend stands out from what the noise leaves in the sectors' normals. */
static double clarity(double bend, double noise)
{
    return fmax(0, fmin((bend - 0.3 * noise) / 0.15, 1));
}

static double judge_bends(double bends[SITES], double noise)
{
    tvs_sort_doubles(bends, SITES);
    const double median = bends[SITES / 2], spread = bends[3 * SITES / 4] - bends[SITES / 4];
    return clarity(median, noise) * (1 - clarity(spread, noise));
}

tvseg_status tvs_measure_roundness(const tvs_problem *problem, tvs_samples samples, double noise,
                                   double *roundness, tvseg_error *error)
{
    *roundness = 0;
    if (samples.count < SITES)
        return TVSEG_OK;
    tvs_pool pool = {0};
    uint8_t *marks;
    if (!TVS_ALLOCATE(&pool, marks, problem->graph->node_count))
        return TVS_OUT_OF_MEMORY(error);
    double bends[SITES];
    for (size_t site = 0; site < SITES; site++) {
        member disc[DISC] = {{0}};
        const uint32_t centre =
            samples.of[(2 * site + 1) * samples.count / (2 * (size_t)SITES)].node;
        bends[site] = bend_of(
            problem, disc, gather_disc(problem->graph, centre, (uint8_t)(site + 1), marks, disc));
    }
    tvs_pool_release(&pool);
    *roundness = judge_bends(bends, noise);
    return TVSEG_OK;
}
