#include "image.h"

#include <errno.h>
#include <fcntl.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "interrupt.h"
#include "message.h"
#include "paths.h"

typedef struct bytes {
    void *data;
    size_t size;
} bytes;

/* The functions that return false below leave the cause in errno. */

static bool write_and_close(int descriptor, bytes content)
{
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file)
        return false;
    const bool written = fwrite(content.data, 1, content.size, file) == content.size;
    return fclose(file) == 0 && written;
}

static mode_t mode_of_new_files(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool replace_file(const place *target, mode_t mode, bytes content)
{
    char path[sizeof *target] = "", temporary[sizeof *target] = "";
    append(path, sizeof path, "%s/%s", target->folder, target->name);
    append(temporary, sizeof temporary, "%s/.tvseg-XXXXXX", target->folder);
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return false;
    (void)fchmod(descriptor, mode); /* some file systems have no modes */
    if (write_and_close(descriptor, content) && rename(temporary, path) == 0)
        return true;
    const int failure = errno;
    unlink(temporary);
    errno = failure;
    return false;
}

static bool save_bytes(const char *path, bytes content)
{
    struct stat old;
    place target;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(open(path, O_WRONLY | O_NOCTTY), content);
    hold_interrupts(true);
    const bool saved =
        find_place(path, &target) &&
        replace_file(&target, exists ? old.st_mode & 0777 : mode_of_new_files(), content);
    hold_interrupts(false);
    return saved;
}

bool save_image(const image *picture, const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)picture->width,
                     .height = (png_uint_32)picture->height,
                     .format = PNG_FORMAT_RGB};
    bytes content = {.size = PNG_IMAGE_PNG_SIZE_MAX(png)};
    content.data = malloc(content.size);
    const bool saved =
        (content.data || FAIL("out of memory")) &&
        (png_image_write_to_memory(&png, content.data, &content.size, 0, picture->rgb, 0, NULL) ||
         FAIL("%s: cannot encode: %s", path, png.message)) &&
        (save_bytes(path, content) || FAIL("%s: cannot write: %s", path, strerror(errno)));
    free(content.data);
    return saved;
}
