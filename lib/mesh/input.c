/* Checking the input, before anything is allocated for it. */
#include "mesh/builder.h"

tvseg_status tvs_check_vectors(tvseg_scalar scalar, size_t stride, size_t count, const char *name,
                               tvseg_error *error)
{
    if (scalar != TVSEG_SCALAR_DOUBLE && scalar != TVSEG_SCALAR_FLOAT)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%d is not a scalar type", (int)scalar);
    const size_t packed = tvs_packed_stride(scalar);
    if (stride != 0 && (stride < packed || count > PTRDIFF_MAX / stride))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "a stride of %zu bytes does not suit %s of %zu bytes", stride, name,
                        packed);
    return TVSEG_OK;
}

static tvseg_status check_count(size_t count, const char *things, tvseg_error *error)
{
    if (count > TVSEG_MAX_TRIANGLES)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu %s exceed the limit of %d", count, things,
                        TVSEG_MAX_TRIANGLES);
    return TVSEG_OK;
}

static tvseg_status check_layout(const tvs_builder *builder)
{
    const tvs_polygons *input = builder->input;
    tvseg_error *error = builder->error;
    if (input->face_count == 0)
        return TVS_FAIL(error, tvs_builder_fault(builder), "the mesh has no faces");
    if (input->vertex_count == 0)
        return TVS_FAIL(error, tvs_builder_fault(builder), "the mesh has no vertices");
    if (!input->positions || !input->corners)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s is NULL",
                        input->positions ? "corners" : "positions");
    TVS_TRY(check_count(input->vertex_count, "vertices", error));
    TVS_TRY(check_count(input->face_count, "faces", error));
    return tvs_check_vectors(input->scalar, input->stride, input->vertex_count, "positions", error);
}

static tvseg_status count_triangles(tvs_builder *builder)
{
    const tvs_polygons *input = builder->input;
    size_t triangles = 0;
    for (size_t face = 0; face < input->face_count && triangles <= TVSEG_MAX_TRIANGLES; face++) {
        const size_t size = tvs_polygons_face_size(input, face);
        if (size < 3)
            return TVS_FAIL(builder->error, tvs_builder_fault(builder),
                            "face %zu has %zu corners, but needs at least 3", face, size);
        if (size > TVSEG_MAX_CORNERS)
            return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                            "face %zu has %zu corners, which exceed the limit of %d", face, size,
                            TVSEG_MAX_CORNERS);
        triangles += size - 2;
        builder->largest_face = size > builder->largest_face ? size : builder->largest_face;
    }
    builder->mesh->face_count = input->face_count;
    builder->mesh->element_count = builder->mesh->triangle_count = triangles;
    builder->corner_count = triangles + 2 * input->face_count;
    return check_count(triangles, "or more triangles", builder->error);
}

static size_t face_of_corner(const tvs_polygons *input, size_t corner)
{
    size_t face = 0;
    for (; corner >= tvs_polygons_face_size(input, face); face++)
        corner -= tvs_polygons_face_size(input, face);
    return face;
}

static tvseg_status check_corners(const tvs_builder *builder)
{
    const tvs_polygons *input = builder->input;
    for (size_t i = 0; i < builder->corner_count; i++)
        if (input->corners[i] >= input->vertex_count)
            return TVS_FAIL(builder->error, tvs_builder_fault(builder),
                            "face %zu has the vertex index %zu, out of range for %zu vertices",
                            face_of_corner(input, i), (size_t)input->corners[i],
                            input->vertex_count);
    return TVSEG_OK;
}

static tvseg_status check_positions(tvs_builder *builder)
{
    const tvs_polygons input = *builder->input;
    bool single = true;
    for (size_t v = 0; v < input.vertex_count; v++) {
        const vec3 p = tvs_polygons_position(&input, v);
        if (!vec3_is_finite(p))
            return TVS_FAIL(builder->error, tvs_builder_fault(builder),
                            "vertex %zu has a coordinate that is not finite", v);
        if (!tvs_is_in_range(p))
            return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                            "vertex %zu has a coordinate beyond the limit of 1e50", v);
        single = single && tvs_is_single_precision(p);
    }
    builder->single_precision = single;
    return TVSEG_OK;
}

tvseg_status tvs_mesh_check_input(tvs_builder *builder)
{
    TVS_TRY(check_layout(builder));
    TVS_TRY(count_triangles(builder));
    TVS_TRY(check_corners(builder));
    return check_positions(builder);
}
