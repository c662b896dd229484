/* Alpha expansion (Boykov, Veksler and Zabih 2001): the usual way to minimise A-TV's energy. */
#ifndef BENCH_EXPANSION_H
#define BENCH_EXPANSION_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct potts {
    size_t node_count, edge_count, label_count;
    const double *costs;  /* a row for each label, as a move reads them */
    const uint32_t *ends; /* two nodes for each edge */
    const double *cuts;   /* what each edge costs between different labels */
} potts;

/* Expands each label in turn, from the cheapest labels, until none lowers the energy. */
void expand(const potts *problem, uint32_t *labels);

#ifdef __cplusplus
}
#endif

#endif
