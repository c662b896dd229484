/* The polylines around each region: the sides that no other triangle of the region shares. */
#include "core/parallel.h"
#include "mesh/sides.h"
#include "mesh/sort.h"
#include "regions/regions.h"

typedef struct tracer {
    const tvseg_mesh *mesh;
    int threads;
    uint32_t *groups;     /* the region of each triangle, or TVS_NONE if it bounds nothing */
    uint32_t *rings;      /* within regions */
    uint32_t *successors; /* by boundary side, or TVS_NONE */
    bool *followed;       /* by side: it is some side's successor */
    bool *traced;         /* by side */
    uint32_t *sides;      /* of the boundaries */
    size_t side_count;
} tracer;

_Static_assert(TVS_NONE == TVSEG_NO_LABEL, "a triangle in no region is in no group");

/* A collapsed triangle has no outline, and a repeated one adds nothing to its original's region. */
static void group_triangles(const tracer *job, const uint32_t *regions)
{
    for (uint32_t t = 0; t < job->mesh->triangle_count; t++) {
        const uint32_t original = tvs_mesh_original(job->mesh, t);
        const bool repeats = original != t && regions[original] == regions[t];
        job->groups[t] = repeats || tvs_triangle_is_collapsed(job->mesh, t) ? TVS_NONE : regions[t];
    }
}

/* Turns about the side's head, through the region, to the next boundary side. So where a region
 * touches itself at a vertex, its polyline keeps to one wedge and does not cross over. */
static uint32_t turn_about_head(const tracer *job, uint32_t side)
{
    for (side = tvs_side_next(side); job->rings[side] != side;) {
        const uint32_t partner = tvs_side_partner(job->rings, side);
        if (partner == TVS_NONE || !tvs_sides_agree(job->mesh, side, partner))
            return TVS_NONE;
        side = tvs_side_next(partner);
    }
    return side;
}

static void follow(const tracer *job, uint32_t side, uint32_t successor)
{
    job->successors[side] = successor;
    if (successor != TVS_NONE)
        job->followed[successor] = true;
}

static void find_sides(tracer *job)
{
    for (uint32_t side = 0; side < 3 * job->mesh->triangle_count; side++)
        if (job->rings[side] == side && job->groups[side / 3] != TVS_NONE) {
            job->sides[job->side_count++] = side;
            follow(job, side, turn_about_head(job, side));
        }
}

/* Where a non-manifold edge stopped the turn, joins any end to a start at the same vertex. `ends`
 * and `starts` have room for all sides. */
static tvseg_status join_loose_ends(const tracer *job, tvs_record *ends, tvs_record *starts,
                                    tvseg_error *error)
{
    size_t end_count = 0, start_count = 0;
    for (size_t i = 0; i < job->side_count; i++) {
        const uint32_t side = job->sides[i], region = job->groups[side / 3];
        if (job->successors[side] == TVS_NONE)
            ends[end_count++] = (tvs_record){region, tvs_side_head(job->mesh, side), side};
        if (!job->followed[side])
            starts[start_count++] = (tvs_record){region, tvs_side_tail(job->mesh, side), side};
    }
    TVS_TRY(tvs_sort(ends, end_count, job->threads, error));
    TVS_TRY(tvs_sort(starts, start_count, job->threads, error));
    for (size_t e = 0, s = 0; e < end_count && s < start_count;) {
        const uint64_t end = tvs_record_key(ends[e]), start = tvs_record_key(starts[s]);
        if (end == start)
            follow(job, ends[e].item, starts[s].item);
        e += end <= start;
        s += start <= end;
    }
    return TVSEG_OK;
}

/* Records the region and first side of each polyline, the open ones first, and counts them. */
static size_t list_polylines(const tracer *job, tvs_record *polylines)
{
    size_t count = 0;
    for (int closed = 0; closed <= 1; closed++)
        for (size_t i = 0; i < job->side_count; i++) {
            uint32_t side = job->sides[i];
            if (job->traced[side] || job->followed[side] != closed)
                continue;
            polylines[count++] = (tvs_record){.major = job->groups[side / 3], .item = side};
            for (; side != TVS_NONE && !job->traced[side]; side = job->successors[side])
                job->traced[side] = true;
        }
    return count;
}

static size_t write_polyline(const tracer *job, uint32_t first, uint32_t *vertices)
{
    size_t count = 0;
    uint32_t side = first;
    vertices[count++] = tvs_side_tail(job->mesh, side);
    do {
        vertices[count++] = tvs_side_head(job->mesh, side);
        side = job->successors[side];
    } while (side != TVS_NONE && side != first);
    return count;
}

static tvseg_status write_polylines(const tracer *job, tvs_record *polylines,
                                    tvseg_regions *regions, tvseg_error *error)
{
    const size_t count = list_polylines(job, polylines);
    TVS_TRY(tvs_sort(polylines, count, job->threads, error));
    TVS_ALLOCATE(&regions->pool, regions->first_polyline, regions->count + 1);
    TVS_ALLOCATE(&regions->pool, regions->first_vertex, count + 1);
    TVS_ALLOCATE(&regions->pool, regions->vertices, job->side_count + count);
    TVS_TRY(tvs_pool_check(&regions->pool, error));
    for (size_t i = 0, written = 0; i < count; i++) {
        regions->first_polyline[polylines[i].major + 1]++;
        written += write_polyline(job, polylines[i].item, regions->vertices + written);
        regions->first_vertex[i + 1] = written;
    }
    tvs_accumulate_counts(regions->first_polyline, regions->count);
    return TVSEG_OK;
}

tvseg_status tvs_regions_trace_boundaries(tvseg_regions *regions, const tvseg_mesh *mesh,
                                          tvs_pool *scratch, tvseg_error *error)
{
    const size_t sides = 3 * mesh->triangle_count;
    tracer job = {.mesh = mesh, .threads = tvs_thread_count(mesh->threads)};
    TVS_ALLOCATE(scratch, job.groups, mesh->triangle_count);
    TVS_ALLOCATE(scratch, job.rings, sides);
    TVS_ALLOCATE(scratch, job.successors, sides);
    TVS_ALLOCATE(scratch, job.followed, sides);
    TVS_ALLOCATE(scratch, job.traced, sides);
    TVS_ALLOCATE(scratch, job.sides, sides);
    TVS_TRY(tvs_pool_check(scratch, error));
    group_triangles(&job, regions->of_elements);
    TVS_TRY(tvs_sides_link(mesh, job.rings, NULL, error));
    TVS_TRY(tvs_sides_split(mesh, job.rings, job.groups, regions->count, error));
    find_sides(&job);

    tvs_record *records;
    if (!TVS_ALLOCATE(scratch, records, 2 * job.side_count))
        return TVS_OUT_OF_MEMORY(error);
    TVS_TRY(join_loose_ends(&job, records, records + job.side_count, error));
    return write_polylines(&job, records, regions, error);
}
