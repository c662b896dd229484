#include "options.h"

#include "message.h"

const char *const command_names[] = {"", "segment", "shapes", "denoise", "info"};
const char *const model_names[] = {"ltv", "atv", NULL};
const char *const method_names[] = {"default", "cp", "admm-gradient", "admm-newton", NULL};
const char *const kind_names[] = {"plane", "cylinder", "cone", "sphere", "torus", NULL};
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

enum {
    SEGMENT = 1 << COMMAND_SEGMENT,
    SHAPES = 1 << COMMAND_SHAPES,
    DENOISE = 1 << COMMAND_DENOISE,
    LABELLING = SEGMENT | SHAPES,
    WRITING = LABELLING | DENOISE,
    ALL = WRITING | 1 << COMMAND_INFO,
};

#define FOR(set) .commands = (set)

/* An option whose help depends on the command has several entries, which read its value alike. */
const option options[] = {
    {"--output", "-o", TAKES("FILE", VALUE_PATHS, outputs), FOR(LABELLING), .heading = "Output",
     .help = "write a .png picture; a .ply, .obj or .vtk mesh; .geojson outlines; a .csv table; or "
             ".txt with one label a line; may be repeated"},
    {"--output", "-o", TAKES("FILE", VALUE_PATHS, outputs), FOR(DENOISE),
     .help = "write a .ply, .obj or .vtk mesh, or a .png picture; may be repeated"},
    {"--regions", PATH(regions), FOR(LABELLING),
     .help = "write a CSV table of the connected regions"},
    {"--stereonet", PATH(stereonet), FOR(LABELLING),
     .help = "draw the poles of the surface as a PNG"},
    {"--assignment", PATH(assignment), FOR(SEGMENT),
     .help = "write each triangle's label weights as CSV"},
    {"--save-labels", PATH(saved_labels), FOR(SEGMENT),
     .help = "write the labels, for --labels to read"},
    {"--keep-input", FLAG(keep_input), FOR(LABELLING),
     .help = "write PLY as the input with labels added: its own vertices, faces and properties"},
    {"--vertex-colours", FLAG(vertex_colours), FOR(LABELLING),
     .help = "colour the vertices of PLY too, for viewers that show no colours on faces"},
    {"--binary-ply", FLAG(binary_ply), FOR(WRITING),
     .help = "write smaller PLY, which fewer programs read"},
    {"--picture-width", WHOLE(picture_width, 96, 6000), FOR(WRITING),
     .help = "in pixels (default 1800)"},
    {"--picture-up", CHOICE("AXIS", picture_up, up_names), FOR(WRITING),
     .help = "auto (default), x, y or z: the axis that points up"},
    {"--ground-truth", TAKES("MESH", VALUE_PATH, ground_truth), FOR(SEGMENT),
     .help = "compare with the nearest labels of a clean mesh that has the same triangles"},
    {"--quiet", "-q", FLAG(quiet), FOR(WRITING), .help = "print only warnings and errors"},

    {"--labels", TAKES("SPEC", VALUE_LABELS, labels), FOR(SEGMENT), .heading = "Labels and model",
     .help = "auto (default) or auto:N to learn them; axes, equator:N or fibonacci:N; or a file "
             "with one direction a line"},
    {"--model", CHOICE("NAME", model, model_names), FOR(SEGMENT),
     .help = "ltv (default) charges a cut by the angle across it; atv charges all cuts alike and "
             "proves its result"},
    {"--smoothness", REAL("X", smoothness, MOST_FACTOR), FOR(SEGMENT),
     .help = "more gives larger regions; try 0.4 for ltv and 0.1 for atv (default: chosen from "
             "the noise)"},
    {"--beta", REAL("LENGTH", beta, INFINITY), FOR(SEGMENT),
     .help = "the same as a length: smoothness x edge length"},
    {"--min-region-area", REAL("AREA", min_region_area, INFINITY), FOR(SEGMENT),
     .help = "merge smaller regions into a neighbour"},
    {"--crease-angle", REAL("DEGREES", crease_angle, 180), FOR(SEGMENT),
     .help = "make cuts cheaper where the surface bends more"},
    {"--cost", CHOICE("NAME", cost, cost_names), FOR(SEGMENT),
     .help = "angle (default) or squared-angle"},
    {"--unoriented", FLAG(unoriented), FOR(SEGMENT), .help = "treat opposite normals alike"},
    {"--constraints", PATH(constraints), FOR(SEGMENT),
     .help = "read lines 'pin TRIANGLE LABEL' and 'forbid TRIANGLE LABEL'"},

    {"--kinds", TAKES("LIST", VALUE_CHOICES, kinds), .choices = kind_names, FOR(SHAPES),
     .heading = "Shapes", .help = "some of plane,cylinder,cone,sphere,torus (default: all)"},
    {"--max-distance", TAKES("LENGTH", VALUE_POSITIVE, max_distance), .most = INFINITY, FOR(SHAPES),
     .help = "how far the surface may lie from its shape (default: chosen from the noise)"},
    {"--min-region-area", REAL("AREA", min_region_area, INFINITY), FOR(SHAPES),
     .help = "the least area of a shape"},
    {"--smoothness", REAL("X", smoothness, MOST_FACTOR), FOR(SHAPES),
     .help = "more gives shorter borders; start from the value in the summary"},

    {"--denoise", FLAG(denoise), FOR(SEGMENT), .heading = "Denoising",
     .help = "fit a surface to a noisy mesh first, and label its normals"},
    {"--denoise-strength", REAL("X", denoise_strength, TVSEG_MAX_DENOISING_STRENGTH),
     FOR(SEGMENT | DENOISE),
     .help = "a factor on the smoothing that the noise calls for (default 1)"},

    {"--tolerance", POSITIVE(tolerance, 1), FOR(SEGMENT), .heading = "Solver",
     .help = "the gap (atv) or residual (ltv) at which to stop"},
    {"--iteration-limit", WHOLE(iteration_limit, 0, UINT32_MAX), FOR(LABELLING),
     .help = "0 for none (default 20000)"},
    {"--time-limit", REAL("SECONDS", time_limit, INFINITY), FOR(WRITING),
     .help = "0 for none (default)"},
    {"--method", CHOICE("NAME", method, method_names), FOR(SEGMENT),
     .help = "default, or one of the paper's: cp for atv; admm-newton or admm-gradient for ltv"},
    {"--linear-solver", CHOICE("NAME", linear_solver, linear_solver_names), FOR(SEGMENT),
     .help = "auto (default), cg or cholmod, for ltv"},
    {"--tau", POSITIVE(parameters[TVSEG_PARAMETER_TAU], MOST_FACTOR), FOR(SEGMENT),
     .help = "cp's primal step"},
    {"--sigma", POSITIVE(parameters[TVSEG_PARAMETER_SIGMA], MOST_FACTOR), FOR(SEGMENT),
     .help = "cp's dual step"},
    {"--theta", REAL("X", parameters[TVSEG_PARAMETER_THETA], 1), FOR(SEGMENT),
     .help = "cp's extrapolation, from 0 to 1"},
    {"--rho", POSITIVE(parameters[TVSEG_PARAMETER_RHO], MOST_FACTOR), FOR(SEGMENT),
     .help = "the admm methods' penalty"},

    {"--weld-tolerance", REAL("LENGTH", weld_tolerance, INFINITY), FOR(ALL), .heading = "Input",
     .help = "close cracks this wide (default: chosen from the mesh)"},
    {"--no-weld", FLAG(no_weld), FOR(ALL), .help = "join no vertices"},
    {"--no-orient", FLAG(no_orient), FOR(ALL), .help = "leave mixed winding as it is"},
    {"--viewpoint", TAKES("X,Y,Z", VALUE_POINT, viewpoint), FOR(LABELLING),
     .help = "where the scanner stood: a cloud's normals are turned towards it"},

    {"--json", FLAG(json), FOR(ALL), .heading = "General",
     .help = "report as one JSON object on standard output"},
    {"--threads", WHOLE(threads, 0, TVSEG_MAX_THREADS), FOR(ALL),
     .help = "the most threads to use; 0 for OpenMP's number (default)"},
    {"--help", "-h", FLAG(help), FOR(ALL), .help = "show this help"},
    {"--version", FLAG(version), FOR(ALL), .help = "show the version and the optional features"},
};

const size_t option_count = COUNT_OF(options);

_Static_assert(COUNT_OF(options) <= MAX_OPTIONS, "the parser marks each option that it has seen");
