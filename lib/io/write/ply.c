/* PLY, as text or in the byte order of the host. */
#include <errno.h>

#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"
#include "io/write/seams.h"

enum { ROW_BYTES = 14 * TVS_NUMBER_BYTES };

typedef struct ply {
    const tvs_content *content;
    bool is_binary;
    tvs_cut_mesh cut; /* all zero unless a mesh has colours on its vertices */
} ply;

static char *put_byte(const ply *job, char *at, uint8_t value)
{
    return job->is_binary ? tvs_put_bytes(at, &value, 1) : tvs_put_count(at, value, ' ');
}

/* TVSEG_NO_LABEL has the bits of -1. */
static char *put_int(const ply *job, char *at, uint32_t value)
{
    return job->is_binary ? tvs_put_bytes(at, &value, sizeof value) : tvs_put_index(at, value, ' ');
}

static char *put_vector(const ply *job, char *at, vec3 value)
{
    return job->is_binary ? tvs_put_bytes(at, &value, sizeof value)
                          : tvs_put_vector(at, value, ' ');
}

static char *end_row(const ply *job, char *at)
{
    return job->is_binary ? at : tvs_end_line(at);
}

static const char LABEL_PROPERTIES[] = "property uchar red\n"
                                       "property uchar green\n"
                                       "property uchar blue\n"
                                       "property uchar alpha\n"
                                       "property int label\n"
                                       "property int region\n";

static char *put_label(const ply *job, char *at, uint32_t element)
{
    const tvs_content *content = job->content;
    const bool exists = element != TVSEG_NO_LABEL;
    const uint32_t label = exists ? content->result->labels[element] : TVSEG_NO_LABEL;
    for (size_t k = 0; k < 3; k++)
        at = put_byte(job, at, tvs_label_colour(content, label)[k]);
    at = put_int(job, put_byte(job, at, UINT8_MAX), label);
    return put_int(job, at, exists ? content->region_numbers[element] : TVSEG_NO_LABEL);
}

static const char NORMAL_PROPERTIES[] = "property double nx\n"
                                        "property double ny\n"
                                        "property double nz\n";

/* CloudCompare loads a property without being asked only if it is called a scalar. */
static const char SCALAR_PROPERTIES[] = "property int scalar_label\n"
                                        "property int scalar_region\n";

static char *put_point(const void *context, size_t p, char *at)
{
    const ply *job = context;
    const tvs_content *content = job->content;
    at = put_vector(job, at, content->mesh->positions[p]);
    at = put_vector(job, at, content->mesh->normals[p]);
    if (content->result) {
        at = put_label(job, at, (uint32_t)p);
        at = put_int(job, at, content->result->labels[p]);
        at = put_int(job, at, content->region_numbers[p]);
    }
    return end_row(job, at);
}

static char *put_vertex(const void *context, size_t v, char *at)
{
    const ply *job = context;
    const vec3 *positions = job->content->mesh->positions;
    if (!job->cut.sources)
        return end_row(job, put_vector(job, at, positions[v]));
    at = put_vector(job, at, positions[job->cut.sources[v]]);
    return end_row(job, put_label(job, at, job->cut.elements[v]));
}

static char *put_face(const void *context, size_t t, char *at)
{
    const ply *job = context;
    const tvseg_mesh *mesh = job->content->mesh;
    const uint32_t *corners = job->cut.sources ? job->cut.triangles[t] : mesh->triangles[t];
    at = put_byte(job, at, 3);
    for (size_t k = 0; k < 3; k++)
        at = put_int(job, at, corners[k]);
    if (job->content->result)
        at = put_int(job, put_label(job, at, (uint32_t)t), mesh->faces[t]);
    return end_row(job, at);
}

/* Up to the positions of the vertices. */
static void start_header(tvs_file *file, const ply *job, size_t vertex_count)
{
    const char *binary =
        __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "binary_big_endian" : "binary_little_endian";
    tvs_file_print(file,
                   "ply\n"
                   "format %s 1.0\n"
                   "comment %s by tvseg\n"
                   "element vertex %zu\n"
                   "property double x\n"
                   "property double y\n"
                   "property double z\n",
                   job->is_binary ? binary : "ascii",
                   job->content->result ? "segmented" : "written", vertex_count);
}

static void write_cloud(tvs_file *file, const ply *job)
{
    const tvseg_mesh *cloud = job->content->mesh;
    start_header(file, job, cloud->element_count);
    tvs_file_print(file, "%s", NORMAL_PROPERTIES);
    if (job->content->result)
        tvs_file_print(file, "%s%s", LABEL_PROPERTIES, SCALAR_PROPERTIES);
    tvs_file_print(file, "end_header\n");
    tvs_write_rows(file, cloud->threads,
                   (tvs_rows){cloud->element_count, ROW_BYTES, put_point, job});
}

static void write_mesh(tvs_file *file, const ply *job)
{
    const tvseg_mesh *mesh = job->content->mesh;
    const size_t vertex_count = job->cut.sources ? job->cut.vertex_count : mesh->vertex_count;
    start_header(file, job, vertex_count);
    tvs_file_print(file, "%selement face %zu\nproperty list uchar int vertex_indices\n",
                   job->cut.sources ? LABEL_PROPERTIES : "", mesh->triangle_count);
    if (job->content->result)
        tvs_file_print(file, "%sproperty int face\n", LABEL_PROPERTIES);
    tvs_file_print(file, "end_header\n");
    tvs_write_rows(file, mesh->threads, (tvs_rows){vertex_count, ROW_BYTES, put_vertex, job});
    tvs_write_rows(file, mesh->threads, (tvs_rows){mesh->triangle_count, ROW_BYTES, put_face, job});
}

static void write_ply(tvs_file *file, ply job, bool colours_vertices)
{
    const tvs_content *content = job.content;
    tvs_pool pool = {0};
    if (tvs_mesh_is_cloud(content->mesh))
        write_cloud(file, &job);
    else if (!colours_vertices ||
             tvs_cut_seams(content->mesh, content->region_numbers, &pool, &job.cut))
        write_mesh(file, &job);
    else
        tvs_file_fail(file, ENOMEM);
    tvs_pool_release(&pool);
}

void tvs_write_ply(tvs_file *file, const tvs_content *content)
{
    write_ply(file, (ply){content, .is_binary = false}, false);
}

void tvs_write_binary_ply(tvs_file *file, const tvs_content *content)
{
    write_ply(file, (ply){content, .is_binary = true}, false);
}

void tvs_write_vertex_colour_ply(tvs_file *file, const tvs_content *content)
{
    write_ply(file, (ply){content, .is_binary = false}, true);
}

void tvs_write_binary_vertex_colour_ply(tvs_file *file, const tvs_content *content)
{
    write_ply(file, (ply){content, .is_binary = true}, true);
}
