#include <tvseg/io.h>
#include <tvseg/labelset.h>

#include "io/file_error.h"
#include "io/read/buffer.h"
#include "io/read/encoding.h"
#include "io/read/label_preamble.h"
#include "io/read/table_lines.h"
#include "io/read/text.h"

enum { LARGEST_FILE = 64 << 20 };

typedef struct label_list {
    tvs_pool *pool;
    tvs_buffer directions, names;
    size_t count;
    char *name_space; /* the free part of a block as large as the file */
    tvs_decimal_marks marks;
    tvs_label_cells last;
} label_list;

/* An apostrophe before these keeps a spreadsheet from taking the name for a formula. */
static bool is_guarded(tvs_span name)
{
    return tvs_span_size(name) > 1 && *name.begin == '\'' && strchr("=+-@'", name.begin[1]);
}

static const char *store_name(label_list *list, tvs_cell cell)
{
    if (tvs_cell_is_empty(cell))
        return NULL;
    const char *const name = list->name_space;
    for (const char *at = cell.text.begin + is_guarded(cell.text); at < cell.text.end; at++) {
        *list->name_space++ = *at;
        at += cell.quoted && *at == '"';
    }
    *list->name_space++ = '\0';
    return name;
}

static tvseg_status check_name(const tvs_cursor *cursor, const label_list *list,
                               const tvs_label_cells *cells)
{
    if (!tvs_span_is_utf8(cells->name.text))
        return TVS_MALFORMED(cursor, "the name %s is not in UTF-8: save the file as UTF-8",
                             tvs_span_quote(cells->name.text).text);
    if (list->count > 0 && !cells->name.quoted && tvs_names_total(cells->name.text))
        return TVS_MALFORMED(
            cursor, "this looks like a row of totals: delete it, or put its name in quotes");
    if (list->count == 1 && tvs_span_is(list->last.name.text, "v") && list->last.name_first &&
        tvs_span_is(cells->name.text, "v"))
        return TVS_MALFORMED(cursor, "this looks like an OBJ mesh, not like labels");
    if (list->count == 1 && list->last.name_first && !cells->name_first)
        return TVS_MALFORMED(cursor, "this label does not start with a name, but the line before "
                                     "does: if that is a title, start it with #");
    return TVSEG_OK;
}

static tvseg_status read_label(tvs_cursor *cursor, const tvs_label_columns *columns,
                               label_list *list)
{
    if (list->count == TVSEG_MAX_LABELS)
        return TVS_OVER_LIMIT(cursor, "there are more than %d labels", TVSEG_MAX_LABELS);
    tvs_label_cells cells;
    vec3 direction;
    if (!tvs_find_label_cells(cursor, columns, &cells))
        return tvs_refuse_label(cursor, columns);
    TVS_TRY(tvs_read_direction(cursor, columns, &cells, &list->marks, &direction));
    TVS_TRY(check_name(cursor, list, &cells));
    const char *name = store_name(list, cells.name);
    list->last = cells;
    list->count++;
    cursor->at = cells.end;
    TVS_TRY(tvs_buffer_append(&list->directions, list->pool, &direction, sizeof direction,
                              cursor->error));
    return tvs_buffer_append(&list->names, list->pool, &name, sizeof name, cursor->error);
}

static tvseg_status read_labels(tvs_cursor *cursor, label_list *list)
{
    tvs_label_columns columns;
    TVS_TRY(tvs_read_label_preamble(cursor, &columns));
    for (tvs_span comment; cursor->at < cursor->end; tvs_skip_to_content(cursor, &comment))
        TVS_TRY(read_label(cursor, &columns, list));
    if (list->count == 0)
        return TVS_MALFORMED(cursor, "the file ends without a label: write three numbers a line");
    return tvs_check_decimal_marks(cursor, &list->marks);
}

static tvseg_status build(tvs_source *source, tvseg_labelset **labelset, tvseg_error *error)
{
    tvs_cursor cursor;
    TVS_TRY(tvs_open_text(source, LARGEST_FILE, &cursor, error));
    label_list list = {.pool = &source->pool};
    TVS_ALLOCATE(list.pool, list.name_space, tvs_remaining(&cursor));
    TVS_TRY(tvs_pool_check(list.pool, error));
    TVS_TRY(tvs_cursor_locate(&cursor, read_labels(&cursor, &list)));
    return tvseg_labelset_create((const void *)list.directions.data, (const void *)list.names.data,
                                 list.count, labelset, error);
}

tvseg_status tvseg_labelset_read(const char *path, tvseg_labelset **labelset, tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    *labelset = NULL;
    TVS_REQUIRE(path, error);
    tvs_source source = {0};
    tvseg_status status = tvs_source_load(&source, path, LARGEST_FILE, error);
    if (status == TVSEG_OK)
        status = build(&source, labelset, error);
    tvs_pool_release(&source.pool);
    return tvs_name_file(status, path, error);
}

tvseg_status tvseg_labelset_read_memory(const void *data, size_t size, tvseg_labelset **labelset,
                                        tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    *labelset = NULL;
    TVS_REQUIRE(data, error);
    tvs_source source = {0};
    TVS_TRY(tvs_source_borrow(&source, data, size, LARGEST_FILE, error));
    const tvseg_status status = build(&source, labelset, error);
    tvs_pool_release(&source.pool);
    return status;
}
