/* Transforms are applied here, in doubles: Assimp's own step rounds to floats and reorders faces.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tvseg/mesh.h>

#include "import_steps.h"
#include "message.h"

enum { MAX_DEPTH = 1000, LONGEST_HEADER = 256 };

/* The two elements of the PLY file. While their rows are NULL, they are only counted. */
typedef struct polygons {
    char *vertex_rows, *face_rows;
    size_t vertex_count, face_count;
    size_t face_words; /* a face's row has its size, and then its corners */
} polygons;

static bool is_mirror(const transform *place)
{
    const double(*m)[4] = place->m;
    double determinant = 0;
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3, k = (i + 2) % 3;
        determinant += m[0][i] * (m[1][j] * m[2][k] - m[1][k] * m[2][j]);
    }
    return determinant < 0;
}

static void add_word(polygons *all, uint32_t word)
{
    if (all->face_rows)
        memcpy(all->face_rows + all->face_words * sizeof word, &word, sizeof word);
    all->face_words++;
}

/* Points and lines are left out. A mirror would turn faces inside out, so it reverses them. */
static void add_faces(polygons *all, const struct aiMesh *part, bool reverse)
{
    for (size_t f = 0; f < part->mNumFaces; f++) {
        const unsigned size = part->mFaces[f].mNumIndices, *indices = part->mFaces[f].mIndices;
        if (size < 3)
            continue;
        add_word(all, size);
        for (size_t k = 0; k < size; k++)
            add_word(all, (uint32_t)all->vertex_count + indices[reverse ? size - 1 - k : k]);
        all->face_count++;
    }
}

static void add_vertices(polygons *all, const struct aiMesh *part, const transform *place)
{
    for (size_t v = 0; all->vertex_rows && v < part->mNumVertices; v++) {
        const struct aiVector3D p = part->mVertices[v];
        double xyz[3];
        for (size_t i = 0; i < 3; i++) {
            const double *row = place->m[i];
            xyz[i] = row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
        }
        memcpy(all->vertex_rows + (all->vertex_count + v) * sizeof xyz, xyz, sizeof xyz);
    }
    all->vertex_count += part->mNumVertices;
}

/* False if the scene is too deep or too large. */
static bool add_node(polygons *all, const struct aiScene *scene, const struct aiNode *node,
                     transform place, int depth)
{
    for (size_t i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *part = scene->mMeshes[node->mMeshes[i]];
        add_faces(all, part, is_mirror(&place) != is_rewound(scene, node));
        add_vertices(all, part, &place);
        if (all->vertex_count > TVSEG_MAX_TRIANGLES || all->face_words / 4 > TVSEG_MAX_TRIANGLES)
            return false;
    }
    for (size_t i = 0; i < node->mNumChildren; i++) {
        const struct aiNode *child = node->mChildren[i];
        if (depth == MAX_DEPTH ||
            !add_node(all, scene, child, compose(&place, &child->mTransformation), depth + 1))
            return false;
    }
    return true;
}

static bool add_scene(polygons *all, const struct aiScene *scene)
{
    return !scene->mRootNode || add_node(all, scene, scene->mRootNode, place_root(scene), 0);
}

static size_t put_header(char *at, const polygons *counted)
{
    return (size_t)snprintf(at, LONGEST_HEADER,
                            "ply\nformat binary_%s_endian 1.0\n"
                            "element vertex %zu\n"
                            "property double x\nproperty double y\nproperty double z\n"
                            "element face %zu\n"
                            "property list int int vertex_indices\nend_header\n",
                            __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little",
                            counted->vertex_count, counted->face_count);
}

bool scene_to_ply(const char *path, const struct aiScene *scene, bytes *ply)
{
    polygons counted = {0};
    if (!add_scene(&counted, scene))
        return FAIL("%s: the scene has more than %d faces or vertices, or more than %d levels",
                    input_name(path), TVSEG_MAX_TRIANGLES, MAX_DEPTH);
    if (counted.face_count == 0)
        return FAIL("%s: the scene has no faces", input_name(path));
    const uint64_t vertex_bytes = (uint64_t)counted.vertex_count * sizeof(double[3]);
    const uint64_t row_bytes = vertex_bytes + (uint64_t)counted.face_words * sizeof(uint32_t);
    ply->data = row_bytes < PTRDIFF_MAX ? malloc(LONGEST_HEADER + (size_t)row_bytes) : NULL;
    if (!ply->data)
        return FAIL("out of memory");
    const size_t header = put_header(ply->data, &counted);
    ply->capacity = ply->size = header + (size_t)row_bytes;
    polygons all = {.vertex_rows = ply->data + header,
                    .face_rows = ply->data + header + vertex_bytes};
    return add_scene(&all, scene);
}
