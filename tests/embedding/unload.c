/* A host that loads the library as a plug-in, makes it start threads, and unloads it. The host has
 * no OpenMP of its own, so that would go too, while its threads are still inside it. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <tvseg/tvseg.h>

enum { SIDE = 200, VERTICES = SIDE * SIDE, TRIANGLES = 2 * (SIDE - 1) * (SIDE - 1) };

static double positions[VERTICES][3];
static uint32_t corners[TRIANGLES / 2][6];

static void make_grid(void)
{
    for (uint32_t v = 0, cell = 0; v < VERTICES; v++) {
        const uint32_t row = v / SIDE, column = v % SIDE;
        positions[v][0] = column;
        positions[v][1] = row;
        if (row + 1 < SIDE && column + 1 < SIDE)
            memcpy(corners[cell++], (uint32_t[]){v, v + 1, v + SIDE, v + 1, v + SIDE + 1, v + SIDE},
                   sizeof *corners);
    }
}

static bool use_and_unload(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        return false;
    __typeof__(tvseg_mesh_create) *create;
    __typeof__(tvseg_mesh_free) *release;
    *(void **)&create = dlsym(library, "tvseg_mesh_create");
    *(void **)&release = dlsym(library, "tvseg_mesh_free");
    tvseg_mesh *mesh;
    if (!create || !release || create(*positions, VERTICES, *corners, TRIANGLES, &mesh, NULL))
        return false;
    release(mesh);
    return dlclose(library) == 0;
}

int main(int count, char **arguments)
{
    make_grid();
    for (int round = 0; round < 2; round++) {
        if (count != 2 || !use_and_unload(arguments[1])) {
            fprintf(stderr, "cannot use the library: %s\n", dlerror());
            return 1;
        }
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL); /* so that its threads run */
    }
    return 0;
}
