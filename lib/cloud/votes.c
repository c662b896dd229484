#include "cloud/votes.h"

#include <math.h>
#include <string.h>

#include "core/memory.h"

typedef struct choice {
    uint32_t partner;
    float weight;
} choice;

/* Votes are between the groups of this round, and arrays other than the votes are by group. */
typedef struct election {
    tvs_vote *votes, *sorted;
    size_t vote_count, group_count;
    choice *choices;
    tvs_verdict *parents; /* disjoint sets, each with its sign compared with its parent */
    uint32_t *places;
} election;

static tvs_verdict follow(tvs_verdict from, const tvs_verdict *table)
{
    const tvs_verdict to = table[from.group];
    return (tvs_verdict){to.group, from.negative != to.negative};
}

static tvs_verdict find_root(tvs_verdict *parents, uint32_t member)
{
    tvs_verdict at = {member, false};
    while (parents[at.group].group != at.group) {
        parents[at.group] = follow(parents[at.group], parents);
        at = follow(at, parents);
    }
    return at;
}

/* The lower root stays, so no parent comes after its child. */
static void unite(tvs_verdict *parents, uint32_t member, choice with)
{
    const tvs_verdict a = find_root(parents, member), b = find_root(parents, with.partner);
    const bool negative = (a.negative != b.negative) != (with.weight < 0);
    if (a.group < b.group)
        parents[b.group] = (tvs_verdict){a.group, negative};
    else if (b.group < a.group)
        parents[a.group] = (tvs_verdict){b.group, negative};
}

/* Leaves in `parents` what becomes of each group. */
static void merge_groups(election *e)
{
    for (uint32_t g = 0; g < e->group_count; g++) {
        e->choices[g] = (choice){g, 0};
        e->parents[g] = (tvs_verdict){g, false};
    }
    for (size_t v = 0; v < e->vote_count; v++)
        for (size_t k = 0; k < 2; k++) {
            const tvs_vote vote = e->votes[v];
            choice *clearest = &e->choices[vote.ends[k]];
            if (fabsf(vote.weight) > fabsf(clearest->weight))
                *clearest = (choice){vote.ends[1 - k], vote.weight};
        }
    for (uint32_t g = 0; g < e->group_count; g++)
        unite(e->parents, g, e->choices[g]);
    uint32_t merged = 0;
    for (uint32_t g = 0; g < e->group_count; g++)
        e->parents[g] = e->parents[g].group == g ? (tvs_verdict){merged++, false}
                                                 : follow(e->parents[g], e->parents);
    e->group_count = merged;
}

/* Hands the votes on to the merged groups, the lower end first. Those within a group are spent. */
static void transfer_votes(election *e)
{
    size_t count = 0;
    for (size_t v = 0; v < e->vote_count; v++) {
        const tvs_vote vote = e->votes[v];
        const tvs_verdict a = e->parents[vote.ends[0]], b = e->parents[vote.ends[1]];
        e->votes[count] = (tvs_vote){
            {a.group < b.group ? a.group : b.group, a.group < b.group ? b.group : a.group},
            vote.weight * (float)(1 - 2 * (a.negative != b.negative))};
        count += a.group != b.group && vote.weight != 0;
    }
    e->vote_count = count;
}

static void sort_by_lower_end(const election *e)
{
    memset(e->places, 0, (e->group_count + 1) * sizeof *e->places);
    for (size_t v = 0; v < e->vote_count; v++)
        e->places[e->votes[v].ends[0] + 1]++;
    for (size_t g = 0; g < e->group_count; g++)
        e->places[g + 1] += e->places[g];
    for (size_t v = 0; v < e->vote_count; v++)
        e->sorted[e->places[e->votes[v].ends[0]]++] = e->votes[v];
}

/* Leaves one vote for each pair. `places` has the last that was written with each higher end. */
static void add_up_votes(election *e)
{
    sort_by_lower_end(e);
    uint32_t count = 0;
    for (size_t v = 0; v < e->vote_count; v++) {
        const tvs_vote vote = e->sorted[v];
        uint32_t *last = &e->places[vote.ends[1]];
        if (*last < count && memcmp(e->votes[*last].ends, vote.ends, sizeof vote.ends) == 0)
            e->votes[*last].weight += vote.weight;
        else
            e->votes[ *last = count++] = vote;
    }
    e->vote_count = count;
}

static void hold_rounds(election *e, tvs_verdict *verdicts, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        verdicts[i] = e->parents[i] = (tvs_verdict){i, false};
    for (transfer_votes(e); e->vote_count > 0; transfer_votes(e)) {
        add_up_votes(e);
        merge_groups(e);
        for (size_t i = 0; i < count; i++)
            verdicts[i] = follow(verdicts[i], e->parents);
    }
}

tvseg_status tvs_count_votes(tvs_vote *votes, size_t vote_count, tvs_verdict *verdicts,
                             size_t count, tvseg_error *error)
{
    election e = {.votes = votes, .vote_count = vote_count, .group_count = count};
    tvs_pool pool = {0};
    TVS_ALLOCATE(&pool, e.sorted, vote_count);
    TVS_ALLOCATE(&pool, e.choices, count);
    TVS_ALLOCATE(&pool, e.parents, count);
    TVS_ALLOCATE(&pool, e.places, count + 1);
    const tvseg_status status = tvs_pool_check(&pool, error);
    if (status == TVSEG_OK)
        hold_rounds(&e, verdicts, count);
    tvs_pool_release(&pool);
    return status;
}
