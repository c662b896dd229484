#include "options.h"

#include "message.h"

const char *const model_names[] = {"ltv", "atv", NULL};
const char *const method_names[] = {"default", "cp", "admm-gradient", "admm-newton", NULL};
static const char *const cost_names[] = {"angle", "squared-angle", NULL};
static const char *const linear_solver_names[] = {"auto", "cg", "cholmod", NULL};
static const char *const up_names[] = {"auto", "x", "y", "z", NULL};

#define MOST_FACTOR 1e9 /* what the library takes */

#define TAKES(value, type, member) \
    .value_name = (value), .kind = (type), .field = offsetof(settings, member)
#define FLAG(member) TAKES(NULL, VALUE_NONE, member)
#define PATH(member) TAKES("FILE", VALUE_PATH, member)
#define CHOICE(value, member, words) TAKES(value, VALUE_CHOICE, member), .choices = (words)
#define REAL(value, member, limit) TAKES(value, VALUE_REAL, member), .most = (limit)
#define POSITIVE(member, limit) TAKES("X", VALUE_POSITIVE, member), .most = (limit)
#define WHOLE(member, from, to) TAKES("N", VALUE_WHOLE, member), .least = (from), .most = (to)

const option options[] = {
    {"--output", "-o", TAKES("FILE", VALUE_PATHS, outputs), .heading = "Output",
     .help = "write a .png picture, a .ply, .obj or .vtk mesh, or a .csv table of triangles; may "
             "be repeated"},
    {"--regions", PATH(regions), .help = "write a CSV table of the connected regions"},
    {"--assignment", PATH(assignment), .help = "write each triangle's label weights as CSV"},
    {"--save-labels", PATH(saved_labels), .help = "write the labels, for --labels to read"},
    {"--binary-ply", FLAG(binary_ply), .help = "write smaller PLY, which fewer programs read"},
    {"--picture-width", WHOLE(picture_width, 96, 6000), .help = "in pixels (default 1800)"},
    {"--picture-up", CHOICE("AXIS", picture_up, up_names),
     .help = "auto (default), x, y or z: the axis that points up"},
    {"--ground-truth", TAKES("MESH", VALUE_PATH, ground_truth),
     .help = "compare with the nearest labels of a clean mesh that has the same triangles"},
    {"--quiet", "-q", FLAG(quiet), .help = "print only warnings and errors"},

    {"--labels", TAKES("SPEC", VALUE_LABELS, labels), .heading = "Labels and model",
     .help = "auto (default) or auto:N to learn them; axes, equator:N or fibonacci:N; or a file "
             "with one direction a line"},
    {"--model", CHOICE("NAME", model, model_names),
     .help = "ltv (default) charges a cut by the angle across it; atv charges all cuts alike and "
             "proves its result"},
    {"--smoothness", REAL("X", smoothness, MOST_FACTOR),
     .help = "more gives larger regions; try 0.4 for ltv and 0.1 for atv (default: chosen from "
             "the noise)"},
    {"--beta", REAL("LENGTH", beta, INFINITY),
     .help = "the same as a length: smoothness x edge length"},
    {"--min-region-area", REAL("AREA", min_region_area, INFINITY),
     .help = "merge smaller regions into a neighbour"},
    {"--crease-angle", REAL("DEGREES", crease_angle, 180),
     .help = "make cuts cheaper where the surface bends more"},
    {"--cost", CHOICE("NAME", cost, cost_names), .help = "angle (default) or squared-angle"},
    {"--unoriented", FLAG(unoriented), .help = "treat opposite normals alike"},
    {"--constraints", PATH(constraints),
     .help = "read lines 'pin TRIANGLE LABEL' and 'forbid TRIANGLE LABEL'"},

    {"--tolerance", POSITIVE(tolerance, 1), .heading = "Solver",
     .help = "the gap (atv) or residual (ltv) at which to stop"},
    {"--iteration-limit", WHOLE(iteration_limit, 0, UINT32_MAX),
     .help = "0 for none (default 20000)"},
    {"--time-limit", REAL("SECONDS", time_limit, INFINITY), .help = "0 for none (default)"},
    {"--method", CHOICE("NAME", method, method_names),
     .help = "default, or one of the paper's: cp for atv; admm-newton or admm-gradient for ltv"},
    {"--linear-solver", CHOICE("NAME", linear_solver, linear_solver_names),
     .help = "auto (default), cg or cholmod, for ltv"},
    {"--tau", POSITIVE(parameters[TVSEG_PARAMETER_TAU], MOST_FACTOR), .help = "cp's primal step"},
    {"--sigma", POSITIVE(parameters[TVSEG_PARAMETER_SIGMA], MOST_FACTOR), .help = "cp's dual step"},
    {"--theta", REAL("X", parameters[TVSEG_PARAMETER_THETA], 1),
     .help = "cp's extrapolation, from 0 to 1"},
    {"--rho", POSITIVE(parameters[TVSEG_PARAMETER_RHO], MOST_FACTOR),
     .help = "the admm methods' penalty"},

    {"--weld-tolerance", REAL("LENGTH", weld_tolerance, INFINITY), .serves_info = true,
     .heading = "Mesh repair", .help = "close cracks this wide (default: chosen from the mesh)"},
    {"--no-weld", FLAG(no_weld), .serves_info = true, .help = "join no vertices"},
    {"--no-orient", FLAG(no_orient), .serves_info = true, .help = "leave mixed winding as it is"},

    {"--json", FLAG(json), .serves_info = true, .heading = "General",
     .help = "report as one JSON object on standard output"},
    {"--threads", WHOLE(threads, 0, TVSEG_MAX_THREADS), .serves_info = true,
     .help = "the most threads to use; 0 for OpenMP's number (default)"},
    {"--help", "-h", FLAG(help), .serves_info = true, .help = "show this help"},
    {"--version", FLAG(version), .serves_info = true,
     .help = "show the version and the optional features"},
};

const size_t option_count = COUNT_OF(options);

_Static_assert(COUNT_OF(options) <= MAX_OPTIONS, "the parser marks each option that it has seen");
