#include <locale.h>

#include "fuzz.h"

/* The C library is the judge of what is UTF-8. */
static void check_label(const tvseg_labelset *labelset, size_t label)
{
    REQUIRE(fabs(vec3_norm(vec3_load(tvseg_labelset_directions(labelset) + 3 * label)) - 1) < 1e-9);
    const char *name = tvseg_labelset_name(labelset, label);
    REQUIRE(!name || (*name && mbstowcs(NULL, name, 0) != (size_t)-1));
}

__attribute__((constructor)) static void use_utf8(void)
{
    REQUIRE(setlocale(LC_CTYPE, "C.UTF-8"));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tvseg_labelset *labelset;
    tvseg_error error;
    const tvseg_status status = tvseg_labelset_read_memory(data, size, &labelset, &error);
    REQUIRE((status == TVSEG_OK) == (labelset != NULL));
    REQUIRE(status != TVSEG_ERROR_ARGUMENT); /* the reader finds each fault first, with its line */
    if (!labelset)
        check_refusal(status, &error);
    for (size_t label = 0; label < tvseg_labelset_count(labelset); label++)
        check_label(labelset, label);
    tvseg_labelset_free(labelset);
    return 0;
}
