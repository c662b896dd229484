/* Clustering from the top down: the widest cell of samples is cut across its principal axis. */
#include "geometry/eigen.h"
#include "tuning/clusters.h"

/* So many are cut in a moment, whatever the deadline. */
enum { QUICK_SAMPLES = 16384 };

/* Normals that differ by less are the same but for rounding. */
static const double LEAST_VARIANCE = 1e-10;

typedef struct cell {
    tvs_samples samples;
    tvs_cluster cluster;
    vec3 mean;
    tvs_symmetric scatter;
    double urgency; /* share x deviation, or 0 if it cannot be cut */
} cell;

/* A binary heap, with the most urgent cell first. */
typedef struct queue {
    cell *cells;
    size_t count;
} queue;

static void push(queue *heap, const cell *added)
{
    size_t i = heap->count++;
    for (; i > 0 && heap->cells[(i - 1) / 2].urgency < added->urgency; i = (i - 1) / 2)
        heap->cells[i] = heap->cells[(i - 1) / 2];
    heap->cells[i] = *added;
}

static cell pop(queue *heap)
{
    const cell first = heap->cells[0], last = heap->cells[--heap->count];
    size_t i = 0;
    for (size_t child; (child = 2 * i + 1) < heap->count; i = child) {
        child +=
            child + 1 < heap->count && heap->cells[child + 1].urgency > heap->cells[child].urgency;
        if (heap->cells[child].urgency <= last.urgency)
            break;
        heap->cells[i] = heap->cells[child];
    }
    heap->cells[i] = last;
    return first;
}

/* The second moments of the normals about a point. */
static tvs_symmetric measure_scatter(tvs_samples samples, vec3 about)
{
    double xx = 0, yx = 0, yy = 0, zx = 0, zy = 0, zz = 0;
    for (const tvs_sample *s = samples.of; s < samples.of + samples.count; s++) {
        const vec3 d = vec3_sub(s->normal, about), weighted = vec3_scale(s->share, d);
        xx += weighted.x * d.x, yx += weighted.y * d.x, yy += weighted.y * d.y;
        zx += weighted.z * d.x, zy += weighted.z * d.y, zz += weighted.z * d.z;
    }
    return (tvs_symmetric){xx, yx, zx, yy, zy, zz};
}

/* The eigenvector of the largest eigenvalue. */
static vec3 principal_axis(tvs_symmetric scatter)
{
    double values[3];
    vec3 axes[3];
    return tvs_eigen(scatter, values, axes) ? axes[2] : (vec3){0, 0, 1};
}

/* Gives lines the signs that bring them closest together. */
static void align_samples(tvs_samples samples)
{
    const tvs_symmetric scatter = measure_scatter(samples, (vec3){0, 0, 0});
    const vec3 axis = tvs_sphere_nearer_sign(samples.of[0].normal, principal_axis(scatter));
    for (tvs_sample *s = samples.of; s < samples.of + samples.count; s++)
        s->normal = tvs_sphere_nearer_sign(axis, s->normal);
}

static cell make_cell(tvs_samples samples, bool unoriented)
{
    if (unoriented)
        align_samples(samples);
    double share = 0;
    vec3 sum = {0, 0, 0};
    for (const tvs_sample *s = samples.of; s < samples.of + samples.count; s++) {
        share += s->share;
        sum = vec3_add_scaled(sum, s->share, s->normal);
    }
    cell made = {.samples = samples,
                 .cluster = tvs_cluster_of_sum(sum, share),
                 .mean = {sum.x / share, sum.y / share, sum.z / share}};
    made.scatter = measure_scatter(samples, made.mean);
    if (made.cluster.variance > LEAST_VARIANCE)
        made.urgency = share * sqrt(made.cluster.variance);
    return made;
}

/* Moves the samples that are below the mean along the principal axis to the front: their number.
 * The first sample gives the axis its sign, which would otherwise depend on the coordinates. */
static size_t partition(cell *whole)
{
    const vec3 lead = vec3_sub(whole->samples.of[0].normal, whole->mean);
    const vec3 axis = tvs_sphere_nearer_sign(lead, principal_axis(whole->scatter));
    const double middle = vec3_dot(axis, whole->mean);
    tvs_sample *samples = whole->samples.of;
    size_t below = 0;
    for (size_t i = 0; i < whole->samples.count; i++) {
        const tvs_sample moved = samples[i];
        samples[i] = samples[below];
        samples[below] = moved;
        below += vec3_dot(axis, moved.normal) < middle;
    }
    return below;
}

static void cut_first(queue *heap, bool unoriented)
{
    cell whole = pop(heap);
    const size_t below = partition(&whole), above = whole.samples.count - below;
    if (below == 0 || above == 0) {
        whole.urgency = 0;
        push(heap, &whole);
        return;
    }
    const cell low = make_cell((tvs_samples){whole.samples.of, below}, unoriented);
    const cell high = make_cell((tvs_samples){whole.samples.of + below, above}, unoriented);
    push(heap, &low);
    push(heap, &high);
}

tvseg_status tvs_clusters_split(tvs_clusters *clusters, tvs_samples samples, size_t count,
                                const tvs_deadline *deadline, tvseg_error *error)
{
    if (samples.count == 0 || count <= clusters->count)
        return TVSEG_OK;
    const size_t wanted = tvs_clamp(count - clusters->count, 1, samples.count);
    tvs_pool pool = {0};
    queue heap = {0};
    if (!TVS_ALLOCATE(&pool, heap.cells, wanted))
        return TVS_OUT_OF_MEMORY(error);
    heap.cells[heap.count++] = make_cell(samples, clusters->unoriented);
    while (heap.count < wanted && heap.cells[0].urgency > 0 &&
           (samples.count <= QUICK_SAMPLES || !tvs_deadline_passed(deadline)))
        cut_first(&heap, clusters->unoriented);
    for (size_t i = 0; i < heap.count; i++)
        clusters->of[clusters->count++] = heap.cells[i].cluster;
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
