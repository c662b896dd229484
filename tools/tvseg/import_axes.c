/* Assimp brings many formats to its own convention: right-handed, with y up, and often in metres.
 * Labels and lengths must mean what they do in the file, so that is undone here. */
#include <math.h>
#include <string.h>

#include "import_steps.h"
#include "message.h"

typedef enum conversion {
    UNCONVERTED,
    IN_ROOT,  /* the root node's transform is Assimp's own */
    MIRRORED, /* z is negated throughout, and the winding reversed */
    TURNED,   /* the root node has the file's transform, then a scale, then a turn of z to y */
} conversion;

/* By a part of the name of Assimp's importer. */
static const struct {
    const char *importer;
    conversion kind;
} conversions[] = {
    {"(DXF)", IN_ROOT},       {"3DS", IN_ROOT},         {"ASE Importer", IN_ROOT},
    {"Collada", IN_ROOT},     {"FBX", IN_ROOT},         {"Quake Mesh", IN_ROOT},
    {"II Mesh", IN_ROOT},     {"Inter-Quake", IN_ROOT}, {"MD5", IN_ROOT},
    {"Wolfenstein", IN_ROOT}, {"XFile", MIRRORED},      {"LightWave", MIRRORED},
    {"BlitzBasic", MIRRORED}, {"MMD", MIRRORED},        {"Unreal", MIRRORED},
    {"(IFC)", TURNED},
};

static const char *importer_of(const struct aiScene *scene)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (size_t i = 0; facts && i < facts->mNumProperties; i++)
        if (strcmp(facts->mKeys[i].data, "SourceAsset_Format") == 0 &&
            facts->mValues[i].mType == AI_AISTRING)
            return ((const struct aiString *)facts->mValues[i].mData)->data;
    return "";
}

static conversion conversion_of(const struct aiScene *scene)
{
    for (size_t i = 0; i < COUNT_OF(conversions); i++)
        if (strstr(importer_of(scene), conversions[i].importer))
            return conversions[i].kind;
    return UNCONVERTED;
}

/* The file's transform is rigid, so the length of any column is the scale. Assimp's right angle is
 * a float, and its cosine not quite 0. */
static transform turn_back(const struct aiMatrix4x4 *root)
{
    const double right_angle = (float)M_PI_2;
    const double scale = hypot(root->a1, hypot(root->b1, root->c1));
    const double s = scale > 0 ? 1 / scale : 1, c = s * cos(right_angle);
    return (transform){{{s, 0, 0, 0}, {0, c, -s, 0}, {0, s, c, 0}}};
}

transform place_root(const struct aiScene *scene)
{
    const struct aiMatrix4x4 *root = &scene->mRootNode->mTransformation;
    transform undo = IDENTITY;
    switch (conversion_of(scene)) {
    case IN_ROOT:
        return undo;
    case MIRRORED:
        undo.m[2][2] = -1;
        break;
    case TURNED:
        undo = turn_back(root);
        break;
    case UNCONVERTED:
        break;
    }
    return compose(&undo, root);
}

/* The root has an NFF file's polygons, and other nodes have the solids that Assimp makes itself. */
bool is_rewound(const struct aiScene *scene, const struct aiNode *node)
{
    return node == scene->mRootNode && strstr(importer_of(scene), "Neutral File Format");
}
