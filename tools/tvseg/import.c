/* Transforms are applied here, in doubles: Assimp's own step rounds to floats and reorders faces.
 */
#include "import.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <stdlib.h>

#include "message.h"

enum { MAX_DEPTH = 1000 };

/* x -> linear part x + last column */
typedef struct transform {
    double m[3][4];
} transform;

/* While the arrays are NULL, polygons are only counted. */
typedef struct polygons {
    double (*positions)[3];
    uint32_t *corners, *sizes;
    size_t vertex_count, corner_count, face_count;
} polygons;

static transform compose(const transform *outer, const struct aiMatrix4x4 *n)
{
    const double inner[3][4] = {
        {n->a1, n->a2, n->a3, n->a4}, {n->b1, n->b2, n->b3, n->b4}, {n->c1, n->c2, n->c3, n->c4}};
    transform both = {{{0}}};
    for (size_t i = 0; i < 3; i++) {
        both.m[i][3] = outer->m[i][3];
        for (size_t j = 0; j < 4; j++)
            for (size_t k = 0; k < 3; k++)
                both.m[i][j] += outer->m[i][k] * inner[k][j];
    }
    return both;
}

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

/* Points and lines are left out. A mirror would turn faces inside out, so it reverses them. */
static void add_faces(polygons *all, const struct aiMesh *part, bool reverse)
{
    for (size_t f = 0; f < part->mNumFaces; f++) {
        const unsigned size = part->mFaces[f].mNumIndices, *indices = part->mFaces[f].mIndices;
        if (size < 3)
            continue;
        if (all->sizes)
            all->sizes[all->face_count] = size;
        for (size_t k = 0; all->corners && k < size; k++)
            all->corners[all->corner_count + k] =
                (uint32_t)all->vertex_count + indices[reverse ? size - 1 - k : k];
        all->corner_count += size;
        all->face_count++;
    }
}

static void add_vertices(polygons *all, const struct aiMesh *part, const transform *place)
{
    for (size_t v = 0; all->positions && v < part->mNumVertices; v++) {
        const struct aiVector3D p = part->mVertices[v];
        for (size_t i = 0; i < 3; i++) {
            const double *row = place->m[i];
            all->positions[all->vertex_count + v][i] =
                row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
        }
    }
    all->vertex_count += part->mNumVertices;
}

/* False if the scene is too deep or too large. */
static bool add_node(polygons *all, const struct aiScene *scene, const struct aiNode *node,
                     const transform *outer, int depth)
{
    const transform place = compose(outer, &node->mTransformation);
    for (size_t i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *part = scene->mMeshes[node->mMeshes[i]];
        add_faces(all, part, is_mirror(&place));
        add_vertices(all, part, &place);
        if (all->vertex_count > TVSEG_MAX_TRIANGLES || all->face_count > TVSEG_MAX_TRIANGLES)
            return false;
    }
    for (size_t i = 0; i < node->mNumChildren; i++)
        if (depth == MAX_DEPTH || !add_node(all, scene, node->mChildren[i], &place, depth + 1))
            return false;
    return true;
}

static bool add_scene(polygons *all, const struct aiScene *scene)
{
    static const transform identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    return !scene->mRootNode || add_node(all, scene, scene->mRootNode, &identity, 0);
}

static bool build_mesh(const char *path, const polygons *all, const tvseg_mesh_options *repairs,
                       tvseg_mesh **mesh)
{
    tvseg_error error;
    return tvseg_mesh_create_polygons(all->positions, TVSEG_SCALAR_DOUBLE, 0, all->vertex_count,
                                      all->corners, all->sizes, all->face_count, repairs, mesh,
                                      &error) == TVSEG_OK ||
           FAIL("%s: %s", path, error.message);
}

static bool convert_scene(const char *path, const struct aiScene *scene,
                          const tvseg_mesh_options *repairs, tvseg_mesh **mesh)
{
    polygons counted = {0};
    if (!add_scene(&counted, scene))
        return FAIL("%s: the scene has more than %d faces or vertices, or more than %d levels",
                    path, TVSEG_MAX_TRIANGLES, MAX_DEPTH);
    if (counted.face_count == 0 || counted.corner_count == 0 || counted.vertex_count == 0)
        return FAIL("%s: the scene has no faces", path);
    polygons all = {.positions = calloc(counted.vertex_count, sizeof *all.positions),
                    .corners = calloc(counted.corner_count, sizeof *all.corners),
                    .sizes = calloc(counted.face_count, sizeof *all.sizes)};
    const bool built = ((all.positions && all.corners && all.sizes) || FAIL("out of memory")) &&
                       add_scene(&all, scene) && build_mesh(path, &all, repairs, mesh);
    free(all.positions);
    free(all.corners);
    free(all.sizes);
    return built;
}

static const struct aiScene *read_scene(const char *path)
{
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    /* Assimp would otherwise invent a surface for bare bones, and turn COLLADA's axes. */
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
    const struct aiScene *scene =
        aiImportFileExWithProperties(path, aiProcess_ValidateDataStructure, NULL, properties);
    aiReleasePropertyStore(properties);
    return scene;
}

bool import_mesh(const char *path, const tvseg_mesh_options *repairs, const char *refusal,
                 tvseg_mesh **mesh)
{
    const struct aiScene *scene = read_scene(path);
    if (!scene)
        return FAIL("%s; nor can Assimp read it: %s", refusal, aiGetErrorString());
    const bool converted = convert_scene(path, scene, repairs, mesh);
    aiReleaseImport(scene);
    return converted;
}
