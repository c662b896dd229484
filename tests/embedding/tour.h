/* One short run through each large part of the library, for tests of what all of them must bear. */
#ifndef TESTS_EMBEDDING_TOUR_H
#define TESTS_EMBEDDING_TOUR_H

#include "core/isa.h"
#include "shapes/shape.h"
#include "support/test.h"

extern const int TOUR_STOPS;

typedef struct tour {
    int stop; /* below TOUR_STOPS */
    tvs_isa isa;
    shape surface;
    tvseg_status status; /* of the first call that failed, whose message is in test_error */
} tour;

/* The caller frees the surface. */
tour tour_to(int number);

/* Builds, writes and reads a mesh or cloud, solves and writes the result, all on this thread. It
 * asserts nothing, and can start a thread. */
void *tour_run(void *planned);

#endif
