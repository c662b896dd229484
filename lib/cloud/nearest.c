#include "cloud/nearest.h"

enum { MOST_CANDIDATES = 96, BUCKETS = 64, MOST_GUESSES = 3 };

/* A guess at the squared radius of an answer is so much more than the last answer or guess. */
static const double guess_growth = 1.5;

/* Sites are kept within this many guessed radii, which serves about a leaf's worth of places. */
static const double kept_radii = 2.1;

/* A ball counts as lying inside another only by a margin that is far above rounding. */
static const double safe_share = 1 - 1e-9;

typedef struct candidate {
    double square; /* of its distance */
    uint32_t site;
} candidate;

static bool precedes(candidate a, candidate b)
{
    return a.square < b.square || (a.square == b.square && a.site < b.site);
}

/* Puts a candidate into its place among `count` sorted ones, and moves the rest up by one. */
static void insert(candidate *sorted, size_t count, candidate added)
{
    for (; count > 0 && precedes(added, sorted[count - 1]); count--)
        sorted[count] = sorted[count - 1];
    sorted[count] = added;
}

static void search_tree(const tvs_nearest_search *search, vec3 place, candidate *best)
{
    const size_t last = search->wanted - 1;
    for (size_t k = 0; k <= last; k++)
        best[k] = (candidate){INFINITY, UINT32_MAX};
    tvs_kd_walk walk;
    tvs_kd_walk_start(&walk, search->tree, place);
    for (tvs_site_range leaf; tvs_kd_walk_next(&walk, best[last].square, &leaf);)
        for (uint32_t i = leaf.begin; i < leaf.end; i++) {
            const candidate found = {vec3_square_between(search->tree->sites[i].position, place),
                                     i};
            if (precedes(found, best[last]))
                insert(best, last, found);
        }
}

/* False, with nothing kept, if the ball has too many sites. */
static bool keep_ball(tvs_nearest_search *search, vec3 centre, double radius)
{
    size_t kept = 0;
    search->radius = 0;
    tvs_kd_walk walk;
    tvs_kd_walk_start(&walk, search->tree, centre);
    for (tvs_site_range leaf; tvs_kd_walk_next(&walk, radius * radius, &leaf);) {
        if (kept + (leaf.end - leaf.begin) > TVS_MOST_KEPT)
            return false;
        for (uint32_t i = leaf.begin; i < leaf.end; i++) {
            const vec3 position = search->tree->sites[i].position;
            search->x[kept] = position.x;
            search->y[kept] = position.y;
            search->z[kept] = position.z;
            search->sites[kept] = i;
            kept += vec3_square_between(position, centre) <= radius * radius;
        }
    }
    search->centre = centre;
    search->radius = radius;
    search->kept = kept;
    return true;
}

/* Counts the kept sites whose squared distance is below the limit. If they are enough, and not too
 * many, it sorts them. On a surface the squares are spread evenly, so buckets do nearly all. */
static size_t sort_kept(const tvs_nearest_search *search, vec3 place, double limit,
                        candidate sorted[MOST_CANDIDATES])
{
    double squares[TVS_MOST_KEPT];
    uint16_t inside[TVS_MOST_KEPT] = {0};
    size_t count = 0;
    for (size_t i = 0; i < search->kept; i++)
        squares[i] = vec3_square_between((vec3){search->x[i], search->y[i], search->z[i]}, place);
    for (size_t i = 0; i < search->kept; i++) {
        inside[count] = (uint16_t)i;
        count += squares[i] < limit;
    }
    if (count < search->wanted || count > MOST_CANDIDATES)
        return count;

    uint8_t buckets[MOST_CANDIDATES], starts[BUCKETS + 1] = {0};
    const double per_square = (BUCKETS - 1) / limit;
    for (size_t k = 0; k < count; k++) {
        buckets[k] = (uint8_t)(squares[inside[k]] * per_square);
        starts[buckets[k] + 1]++;
    }
    for (size_t b = 1; b < BUCKETS; b++)
        starts[b] += starts[b - 1];
    for (size_t k = 0; k < count; k++)
        sorted[starts[buckets[k]]++] = (candidate){squares[inside[k]], search->sites[inside[k]]};
    for (size_t k = 1; k < count; k++)
        insert(sorted, k, sorted[k]);
    return count;
}

/* Guesses a ball that holds the answer. False if that fails, as where the density jumps. */
static bool search_kept(tvs_nearest_search *search, vec3 place, candidate *best)
{
    double limit = search->last_square;
    for (int guess = 0; guess < MOST_GUESSES && limit > 1e-300; guess++) {
        limit *= guess_growth;
        const double radius = sqrt(limit), offset = vec3_norm(vec3_sub(place, search->centre));
        if (offset + radius >= safe_share * search->radius &&
            !keep_ball(search, place, kept_radii * radius))
            return false;
        const size_t count = sort_kept(search, place, limit, best);
        if (count >= search->wanted)
            return count <= MOST_CANDIDATES;
    }
    return false;
}

void tvs_nearest_start(tvs_nearest_search *search, const tvs_kd_tree *tree, size_t wanted)
{
    search->tree = tree;
    search->wanted = wanted;
    search->last_square = search->radius = 0;
    search->centre = (vec3){0};
    search->kept = 0;
}

void tvs_nearest_find(tvs_nearest_search *search, vec3 place, uint32_t *nearest)
{
    candidate best[MOST_CANDIDATES];
    if (!search_kept(search, place, best))
        search_tree(search, place, best);
    for (size_t k = 0; k < search->wanted; k++)
        nearest[k] = best[k].site;
    search->last_square = best[search->wanted - 1].square;
}
