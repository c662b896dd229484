#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "outputs.h"
#include "paths.h"

/* Each output has two slots: for itself, and for the materials beside an OBJ file. Returns NULL for
 * an empty slot. */
static const char *path_in_slot(const output_plan *plan, size_t slot, char materials[PATH_MAX])
{
    const output *file = &plan->outputs[slot / 2];
    if (slot % 2 == 0 || !file->path)
        return file->path;
    if (file->kind != OUTPUT_RESULT || file->format != TVSEG_FORMAT_OBJ)
        return NULL;
    snprintf(materials, PATH_MAX, "%.*s.mtl", (int)(strlen(file->path) - strlen(".obj")),
             file->path);
    return materials;
}

static bool spares_inputs(const char *path, const settings *wanted)
{
    const char *inputs[] = {wanted->mesh, wanted->labels.path, wanted->ground_truth,
                            wanted->constraints};
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (inputs[i] && is_same_file(path, strcmp(inputs[i], "-") ? inputs[i] : "/dev/stdin"))
            return FAIL("writing %s would overwrite the input %s", path, inputs[i]);
    if (wanted->json && is_same_file(path, "/dev/stdout"))
        return FAIL("%s is standard output, which --json needs for itself", path);
    return true;
}

static bool differs_from_earlier(const output_plan *plan, size_t slot, const char *path)
{
    char materials[PATH_MAX];
    for (size_t earlier = 0; earlier < slot; earlier++) {
        const char *other = path_in_slot(plan, earlier, materials);
        if (other && is_same_file(other, path))
            return FAIL("the outputs %s and %s are the same file", other, path);
    }
    return true;
}

bool are_outputs_distinct(const output_plan *plan, const settings *wanted)
{
    char materials[PATH_MAX];
    for (size_t slot = 0; slot < 2 * plan->count; slot++) {
        const char *path = path_in_slot(plan, slot, materials);
        if (path && !(spares_inputs(path, wanted) && differs_from_earlier(plan, slot, path)))
            return false;
    }
    return true;
}

/* Sets errno if it is not. A file is replaced, so its folder must be writable too. */
static bool is_writable(const char *path)
{
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        return false;
    errno = EISDIR;
    if (exists && S_ISDIR(status.st_mode))
        return false;
    if (is_same_file(path, "/dev/stdout"))
        return true;
    if (exists && access(path, W_OK) != 0)
        return false;
    place found;
    return (exists && !S_ISREG(status.st_mode)) ||
           (find_place(path, &found) && access(found.folder, W_OK | X_OK) == 0);
}

bool are_outputs_writable(const output_plan *plan)
{
    char materials[PATH_MAX];
    for (size_t slot = 0; slot < 2 * plan->count; slot++) {
        const char *path = path_in_slot(plan, slot, materials);
        if (path && !is_writable(path))
            return FAIL("%s: cannot write: %s", path,
                        errno == ENOENT ? "its folder does not exist" : strerror(errno));
    }
    return true;
}
