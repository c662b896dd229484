/* A file of constraints: "pin ELEMENT LABEL" or "forbid ELEMENT LABEL" on each line. */
#include <tvseg/control.h>
#include <tvseg/io.h>

#include "io/file_error.h"
#include "io/read/rules.h"
#include "io/read/text.h"

enum { LARGEST_FILE = 1 << 30 };

static tvseg_status apply_rule(const tvs_cursor *cursor, tvs_rule rule, tvseg_solver *solver)
{
    if (!rule.is_pin)
        return tvseg_solver_set_forbidden(solver, rule.element, rule.label, true, cursor->error);
    const uint32_t pinned = tvseg_solver_pin(solver, rule.element);
    if (pinned != TVSEG_NO_LABEL && pinned != rule.label)
        return TVS_MALFORMED(cursor, "element %zu is already pinned to the label %lu", rule.element,
                             (unsigned long)pinned);
    return tvseg_solver_set_pin(solver, rule.element, rule.label, cursor->error);
}

/* With no solver, only checks the lines. */
static tvseg_status apply_rules(tvs_cursor *cursor, tvseg_solver *solver)
{
    for (tvs_skip_to_first_rule(cursor); cursor->at < cursor->end; tvs_skip_to_rule(cursor)) {
        tvs_rule rule;
        TVS_TRY(tvs_read_rule(cursor, &rule));
        const tvseg_status status = solver ? apply_rule(cursor, rule, solver) : TVSEG_OK;
        if (status == TVSEG_ERROR_ARGUMENT && cursor->error)
            cursor->error->status = TVSEG_ERROR_FORMAT; /* the arguments came from the file */
        TVS_TRY(status == TVSEG_ERROR_ARGUMENT ? TVSEG_ERROR_FORMAT : status);
    }
    return TVSEG_OK;
}

static tvseg_status read_constraints(tvs_source *source, const char *path, tvseg_solver *solver,
                                     tvseg_error *error)
{
    tvs_cursor cursor;
    TVS_TRY(tvs_source_load(source, path, LARGEST_FILE, error));
    TVS_TRY(tvs_open_text(source, LARGEST_FILE, &cursor, error));
    tvs_cursor trial = cursor;
    TVS_TRY(tvs_cursor_locate(&trial, apply_rules(&trial, NULL)));
    return tvs_cursor_locate(&cursor, apply_rules(&cursor, solver));
}

tvseg_status tvseg_solver_read_constraints(tvseg_solver *solver, const char *path,
                                           tvseg_error *error)
{
    TVS_REQUIRE(solver, error);
    TVS_REQUIRE(path, error);
    tvs_source source = {.may_be_empty = true};
    const tvseg_status status = read_constraints(&source, path, solver, error);
    tvs_pool_release(&source.pool);
    return tvs_name_file(status, path, error);
}
