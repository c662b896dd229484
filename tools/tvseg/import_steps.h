/* The steps of an import. Those that can fail say what went wrong. */
#ifndef TOOLS_TVSEG_IMPORT_STEPS_H
#define TOOLS_TVSEG_IMPORT_STEPS_H

#include <assimp/scene.h>

#include "load_bytes.h"

/* x -> linear part x + last column */
typedef struct transform {
    double m[3][4];
} transform;

#define IDENTITY ((transform){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}})

static inline transform compose(const transform *outer, const struct aiMatrix4x4 *n)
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

/* If an input is gzipped, leaves what it unpacks to in `content`, which holds a stream already. */
bool unpack_if_gzipped(const char *path, bytes *content);

/* Where the root node belongs in the file's own axes and unit. */
transform place_root(const struct aiScene *scene);

/* Whether the faces of a node run the other way round than in the file. */
bool is_rewound(const struct aiScene *scene, const struct aiNode *node);

/* Joins all the surfaces of a scene, each in its place. */
bool scene_to_ply(const char *path, const struct aiScene *scene, bytes *ply);

#endif
