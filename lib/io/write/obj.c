/* OBJ, with a group and a material for each label that is used. */
#include <errno.h>
#include <stdio.h>

#include "io/write/formats.h"
#include "io/write/path.h"
#include "io/write/put.h"
#include "io/write/rows.h"

/* With the number before it, a name stays within the 63 bytes that modellers keep. */
enum { MAX_NAME_BYTES = 48, ROW_BYTES = 256 };

/* A group for each label, and a last one for the triangles that have none. */
typedef struct groups {
    const tvs_content *content;
    size_t count;
    uint32_t *triangles; /* sorted by group */
    size_t *starts;      /* group g has those from starts[g] up to starts[g + 1] */
} groups;

static size_t group_of(const groups *sorted, size_t triangle)
{
    const uint32_t label = sorted->content->result->labels[triangle];
    return label == TVSEG_NO_LABEL ? sorted->count - 1 : label;
}

static uint32_t label_of(const groups *sorted, size_t group)
{
    return group == sorted->count - 1 ? TVSEG_NO_LABEL : (uint32_t)group;
}

static void sort_by_group(groups *sorted)
{
    const size_t triangles = sorted->content->mesh->triangle_count;
    for (size_t t = 0; t < triangles; t++)
        sorted->starts[group_of(sorted, t)]++;
    for (size_t group = 0; group < sorted->count; group++)
        sorted->starts[group + 1] += sorted->starts[group];
    for (size_t t = triangles; t-- > 0;)
        sorted->triangles[--sorted->starts[group_of(sorted, t)]] = (uint32_t)t;
}

/* OBJ has no quoting: blanks, # and \ would end a name or change the line. */
static bool is_safe_in_name(unsigned char byte)
{
    return byte >= 0x80 || (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') ||
           (byte >= 'A' && byte <= 'Z') || byte == '+' || byte == '-' || byte == '.';
}

/* A line such as "keyword label_7", "keyword label_7_name" or "keyword shape_7_cone". */
static char *put_statement(char *at, const char *keyword, const groups *sorted, size_t group)
{
    const uint32_t label = label_of(sorted, group);
    at = tvs_put_text(at, keyword);
    if (label == TVSEG_NO_LABEL)
        return tvs_put_text(at, " none\n");
    const char *name = tvs_label_name(sorted->content, label);
    size_t length = name ? strnlen(name, MAX_NAME_BYTES) : 0;
    while (length > 0 && ((unsigned char)name[length] & 0xC0) == 0x80)
        length--; /* to the start of a UTF-8 character */
    at = tvs_put_text(at, tvs_has_shapes(sorted->content) ? " shape_" : " label_");
    if (length == 0)
        return tvs_put_count(at, label, '\n');
    at = tvs_put_count(at, label, '_');
    for (size_t i = 0; i < length; i++)
        at = tvs_put_bytes(at, is_safe_in_name((unsigned char)name[i]) ? name + i : "_", 1);
    return tvs_put_text(at, "\n");
}

static char *put_vertex(const void *positions, size_t v, char *at)
{
    return tvs_put_reals(tvs_put_text(at, "v "), (const double *)positions + 3 * v, 3, ' ', '\n');
}

static char *put_face(const void *context, size_t t, char *at)
{
    const tvseg_mesh *mesh = context;
    at = tvs_put_text(at, "f ");
    for (size_t k = 0; k < 3; k++)
        at = tvs_put_count(at, mesh->triangles[t][k] + 1, ' ');
    return tvs_end_line(at);
}

static char *put_grouped_face(const void *context, size_t row, char *at)
{
    const groups *sorted = context;
    const size_t t = sorted->triangles[row], group = group_of(sorted, t);
    if (row == sorted->starts[group])
        at = put_statement(put_statement(at, "g", sorted, group), "usemtl", sorted, group);
    return put_face(sorted->content->mesh, t, at);
}

static char *put_material(const void *context, size_t group, char *at)
{
    const groups *sorted = context;
    if (sorted->starts[group] == sorted->starts[group + 1])
        return at;
    const uint8_t *rgb = tvs_label_colour(sorted->content, label_of(sorted, group));
    double colour[3];
    for (size_t k = 0; k < 3; k++)
        colour[k] = ceil(rgb[k] * 1e4 / UINT8_MAX) / 1e4;
    at = tvs_put_text(put_statement(at, "newmtl", sorted, group), "Kd ");
    return tvs_put_text(tvs_put_reals(at, colour, 3, ' ', '\n'), "illum 1\n\n");
}

static void write_surface(tvs_file *file, const tvseg_mesh *mesh, tvs_row_fn *face,
                          const void *context)
{
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->vertex_count, ROW_BYTES, put_vertex, mesh->positions});
    tvs_write_rows(file, mesh->threads, (tvs_rows){mesh->triangle_count, ROW_BYTES, face, context});
}

void tvs_write_bare_obj(tvs_file *file, const tvs_content *content)
{
    write_surface(file, content->mesh, put_face, content->mesh);
}

/* strcasecmp() follows the locale. */
static bool has_obj_extension(const char *path, size_t length)
{
    const char *end = path + length;
    return length >= 4 && end[-4] == '.' && strchr("oO", end[-3]) && strchr("bB", end[-2]) &&
           strchr("jJ", end[-1]);
}

static tvseg_status name_materials(char materials[PATH_MAX], const char *path, tvseg_error *error)
{
    const size_t length = strlen(path), stem = length - (has_obj_extension(path, length) ? 4 : 0);
    if (stem + sizeof ".mtl" > PATH_MAX)
        return tvs_path_error(path, ENAMETOOLONG, error);
    if (strpbrk(tvs_path_name(path), "\n\r\f"))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the name of an OBJ file cannot hold a line break");
    snprintf(materials, PATH_MAX, "%.*s.mtl", (int)stem, path);
    return TVSEG_OK;
}

static tvseg_status write_groups(const char *path, const groups *sorted, tvseg_error *error)
{
    char materials[PATH_MAX];
    TVS_TRY(name_materials(materials, path, error));
    tvs_file files[2], *obj = &files[0], *mtl = &files[1];
    tvs_file_open(obj, path);
    const bool has_materials = !obj->failure && !obj->is_stream;
    if (has_materials) {
        tvs_file_open(mtl, materials);
        tvs_write_rows(mtl, 1, (tvs_rows){sorted->count, ROW_BYTES, put_material, sorted});
        tvs_file_print(obj, "mtllib %s\n", tvs_path_name(materials));
    }
    write_surface(obj, sorted->content->mesh, put_grouped_face, sorted);
    return tvs_file_commit(files, has_materials ? 2 : 1, error);
}

tvseg_status tvs_write_obj(const char *path, const tvs_content *content, tvseg_error *error)
{
    tvs_pool pool = {0};
    groups sorted = {.content = content, .count = content->result->label_count + 1};
    TVS_ALLOCATE(&pool, sorted.triangles, content->mesh->triangle_count);
    TVS_ALLOCATE(&pool, sorted.starts, sorted.count + 1);
    tvseg_status status = tvs_pool_check(&pool, error);
    if (status == TVSEG_OK) {
        sort_by_group(&sorted);
        status = write_groups(path, &sorted, error);
    }
    tvs_pool_release(&pool);
    return status;
}
