#include "import.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <limits.h>
#include <string.h>

#include "import_steps.h"
#include "message.h"

bool is_importable(const char *extension)
{
    return *extension && aiIsExtensionSupported(extension);
}

/* Left to guess, Assimp takes IFC for DXF. */
static const char *format_hint(const char *extension, const bytes *content)
{
    static const char ifc[] = "ISO-10303-21";
    if (content->size >= strlen(ifc) && memcmp(content->data, ifc, strlen(ifc)) == 0)
        return "ifc";
    return extension + (*extension == '.');
}

/* By its path, a file can refer to others beside it. */
static const struct aiScene *read_scene(const char *path, const char *extension,
                                        const bytes *content)
{
    const unsigned steps = aiProcess_ValidateDataStructure;
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    /* Assimp would otherwise invent a surface for bare bones. */
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const struct aiScene *scene =
        content->data
            ? aiImportFileFromMemoryWithProperties(content->data, (unsigned)content->size, steps,
                                                   format_hint(extension, content), properties)
            : aiImportFileExWithProperties(path, steps, NULL, properties);
    aiReleasePropertyStore(properties);
    return scene;
}

static bool fits_assimp(const char *path, const bytes *content)
{
    return (content->size < UINT_MAX && (content->size > 0 || !content->data)) ||
           FAIL("%s: the file is %s", input_name(path),
                content->size ? "too large for Assimp, at 4 GiB or more" : "empty");
}

bool import_as_ply(const char *path, const char *extension, bytes *content, const char *refusal,
                   bytes *ply)
{
    if (!fits_assimp(path, content) || !unpack_if_gzipped(path, content) ||
        !fits_assimp(path, content))
        return false;
    const struct aiScene *scene = read_scene(path, extension, content);
    if (!scene)
        return *extension ? FAIL("%s; nor can Assimp read it: %s", refusal, aiGetErrorString())
                          : FAIL("%s; nor can Assimp read it", refusal);
    const bool converted = scene_to_ply(path, scene, ply);
    aiReleaseImport(scene);
    return converted;
}
