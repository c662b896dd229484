/* What the libFuzzer targets share. Each aborts where a promise of the API is broken. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <tvseg/tvseg.h>

#include "io/read/formats.h"

#define REQUIRE(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

enum { FUZZ_UNPACKED_LIMIT = 200000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input is blamed, in one printable line. */
void check_refusal(tvseg_status status, const tvseg_error *error);

/* Reads and checks a mesh or cloud, if the data is of the format, so that each target keeps to its
 * own. */
int fuzz_mesh(const uint8_t *data, size_t size, bool (*is_of_format)(tvs_cursor cursor));

#endif
