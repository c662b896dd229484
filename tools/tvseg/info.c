#include "commands.h"
#include "findings.h"
#include "load.h"

exit_status run_info(const settings *wanted)
{
    tvseg_mesh *mesh;
    if (!load_mesh(wanted->mesh, wanted, &mesh))
        return EXIT_FAILED;
    if (wanted->json) {
        json out = {0};
        json_open(&out, NULL, '{');
        json_findings(&out, wanted->mesh, mesh);
        json_close(&out, '}');
    } else {
        print_findings(mesh);
    }
    warn_of_findings(mesh);
    tvseg_mesh_free(mesh);
    return EXIT_DONE;
}
