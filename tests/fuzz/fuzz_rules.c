/* The lines of a file of constraints. */
#include "fuzz.h"
#include "io/read/rules.h"
#include "io/read/text.h"

static tvseg_status read_rules(tvs_source *source, tvseg_error *error)
{
    tvs_cursor cursor;
    TVS_TRY(tvs_open_text(source, FUZZ_UNPACKED_LIMIT, &cursor, error));
    for (tvs_skip_to_first_rule(&cursor); cursor.at < cursor.end; tvs_skip_to_rule(&cursor)) {
        tvs_rule rule;
        TVS_TRY(tvs_cursor_locate(&cursor, tvs_read_rule(&cursor, &rule)));
        REQUIRE(rule.label != TVSEG_NO_LABEL && tvs_at_line_end(&cursor));
    }
    return TVSEG_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tvs_source source = {.bytes = {(const char *)data, (const char *)data + size}};
    tvseg_error error;
    const tvseg_status status = read_rules(&source, &error);
    if (status != TVSEG_OK)
        check_refusal(status, &error);
    tvs_pool_release(&source.pool);
    return 0;
}
