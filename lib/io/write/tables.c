/* The tables that go element by element. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

static char *put_element(const void *context, size_t i, char *at)
{
    const tvs_content *content = context;
    const tvseg_result *result = content->result;
    at = tvs_put_count(at, i, ',');
    if (!tvs_mesh_is_cloud(content->mesh))
        at = tvs_put_count(at, content->mesh->faces[i], ',');
    at = tvs_put_index(at, result->labels[i], ',');
    at = tvs_put_index(at, content->region_numbers[i], ',');
    if (result->centres)
        at = tvs_put_vector(at, result->centres[i], ',');
    if (result->normals)
        at = tvs_put_vector(at, result->normals[i], ',');
    return tvs_end_line(at);
}

void tvs_write_element_table(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    tvs_file_print(file, "%s,%s,region%s%s\n", tvs_mesh_is_cloud(mesh) ? "point" : "triangle,face",
                   tvs_has_shapes(content) ? "shape" : "label",
                   content->result->centres ? ",mx,my,mz" : "",
                   content->result->normals ? ",nx,ny,nz" : "");
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->element_count, 10 * TVS_NUMBER_BYTES, put_element, content});
}

static char *put_label(const void *labels, size_t i, char *at)
{
    return tvs_put_index(at, ((const uint32_t *)labels)[i], '\n');
}

void tvs_write_label_lines(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    tvs_write_rows(
        file, mesh->threads,
        (tvs_rows){mesh->element_count, TVS_NUMBER_BYTES, put_label, content->result->labels});
}

static char *put_assignment(const void *result, size_t element, char *at)
{
    const uint32_t *labels;
    const double *weights;
    const size_t count = tvseg_result_assignment(result, element, &labels, &weights);
    for (size_t i = 0; i < count; i++) {
        at = tvs_put_count(at, element, ',');
        at = tvs_put_count(at, labels[i], ',');
        at = tvs_put_real(at, weights[i], '\n');
    }
    return at;
}

void tvs_write_assignment_table(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    size_t most = 1;
    for (size_t i = 0; i < mesh->element_count; i++) {
        const size_t count = tvseg_result_assignment(content->result, i, NULL, NULL);
        most = count > most ? count : most;
    }
    tvs_file_print(file, "%s,label,weight\n", tvs_mesh_element_name(mesh));
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->element_count, most * 3 * TVS_NUMBER_BYTES, put_assignment,
                              content->result});
}
