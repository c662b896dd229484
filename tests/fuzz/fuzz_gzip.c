#include "fuzz.h"
#include "io/read/gzip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tvs_source source = {.bytes = {(const char *)data, (const char *)data + size}};
    tvseg_error error;
    const tvseg_status status = tvs_source_unpack(&source, FUZZ_UNPACKED_LIMIT, &error);
    if (status == TVSEG_OK)
        REQUIRE(tvs_span_size(source.bytes) <= FUZZ_UNPACKED_LIMIT);
    else
        check_refusal(status, &error);
    tvs_pool_release(&source.pool);
    return 0;
}
