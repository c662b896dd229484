/* Label files. */
#include <tvseg/io.h>

#include "io/write/put.h"
#include "io/write/rows.h"
#include "labelset/labelset.h"

static char *put_unnamed(const void *labelset, size_t label, char *at)
{
    return tvs_put_reals(at, tvseg_labelset_directions(labelset) + 3 * label, 3, ',', '\n');
}

static char *put_named(const void *labelset, size_t label, char *at)
{
    at = tvs_put_reals(at, tvseg_labelset_directions(labelset) + 3 * label, 3, ',', ',');
    return tvs_put_csv_name(at, tvseg_labelset_name(labelset, label), '\n');
}

/* 0 if no label has a name. */
static size_t longest_name_bytes(const tvseg_labelset *labelset)
{
    size_t longest = 0;
    for (size_t label = 0; label < labelset->count; label++) {
        const char *name = tvseg_labelset_name(labelset, label);
        if (name && tvs_csv_name_bytes(name) > longest)
            longest = tvs_csv_name_bytes(name);
    }
    return longest;
}

tvseg_status tvseg_labelset_write(const tvseg_labelset *labelset, const char *path,
                                  tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    TVS_REQUIRE(path, error);
    const size_t name_bytes = longest_name_bytes(labelset);
    tvs_file file;
    tvs_file_open(&file, path);
    tvs_file_print(&file, "x,y,z%s\n", name_bytes ? ",name" : "");
    tvs_write_rows(&file, 1,
                   (tvs_rows){labelset->count, 3 * TVS_NUMBER_BYTES + name_bytes,
                              name_bytes ? put_named : put_unnamed, labelset});
    return tvs_file_commit(&file, 1, error);
}
