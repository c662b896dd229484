#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "import.h"
#include "options.h"
#include "picture/picture.h"

enum { HELP_COLUMN = 27, LINE_WIDTH = 80 };

static const char *const introductions[COMMAND_COUNT] = {
    [COMMAND_SEGMENT] =
        "Usage: tvseg segment INPUT [options]   split a surface into regions by normals\n"
        "       tvseg shapes INPUT [options]    find its planes, cylinders and more\n"
        "       tvseg denoise MESH [options]    remove noise, and keep creases\n"
        "       tvseg info INPUT [options]      show what is in a file, and its repairs\n"
        "\n"
        "INPUT is a mesh (OBJ, PLY, STL, OFF; with Assimp glTF, 3MF, FBX and more) or a\n"
        "point cloud (XYZ, PTS, CSV, PLY, PCD, LAS). It may be gzipped, and - is standard\n"
        "input. These are the options of segment; 'tvseg shapes --help' and so on show\n"
        "the others'.\n"
        "\n"
        "Examples:\n"
        "  tvseg segment part.stl -o part.png\n"
        "  tvseg segment scan.ply --denoise --labels axes -o scan.vtk\n"
        "  tvseg segment cliff.las --unoriented --regions joints.csv -o cliff.png\n",
    [COMMAND_SHAPES] =
        "Usage: tvseg shapes INPUT [options]\n"
        "\n"
        "Finds the planes, cylinders, cones, spheres and tori of a mesh or a point cloud.\n"
        "\n"
        "Examples:\n"
        "  tvseg shapes part.stl --regions shapes.csv -o part.png\n"
        "  tvseg shapes roofs.las --kinds plane -o roofs.geojson\n",
    [COMMAND_DENOISE] =
        "Usage: tvseg denoise MESH [options]\n"
        "\n"
        "Moves the vertices of a noisy mesh onto a surface that is smooth between its\n"
        "creases. It writes the mesh as it was read, welded and in triangles, without\n"
        "the input's colours and other properties.\n"
        "\n"
        "Example:\n"
        "  tvseg denoise scan.ply -o smooth.ply -o smooth.png\n",
    [COMMAND_INFO] =
        "Usage: tvseg info INPUT [options]\n"
        "\n"
        "Shows the size of a mesh or a point cloud, what was found in it and what was\n"
        "repaired.\n",
};

static const char CLOSING[] =
    "\n"
    "Ctrl-C stops the work and writes the best result so far; a second one quits.\n"
    "Exit status: 0 with a result, 1 for bad input or a failed write, 2 for misuse.\n"
    "More in 'man tvseg'.\n";

static void print_wrapped(const char *text, int column)
{
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        const int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += printf("%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_option(const option *entry)
{
    int column = entry->short_name ? printf("  %s, %s", entry->short_name, entry->name)
                                   : printf("  %s", entry->name);
    if (entry->value_name)
        column += printf(" %s", entry->value_name);
    print_wrapped(entry->help, column);
}

/* A heading is printed only if an option follows it. */
static void print_options(command topic)
{
    const char *heading = NULL;
    for (const option *entry = options; entry < options + option_count; entry++) {
        heading = entry->heading ? entry->heading : heading;
        if (!serves(entry, topic))
            continue;
        if (heading)
            printf("\n%s:\n", heading);
        heading = NULL;
        print_option(entry);
    }
}

exit_status show_help(command topic)
{
    topic = topic == COMMAND_NONE ? COMMAND_SEGMENT : topic;
    fputs(introductions[topic], stdout);
    print_options(topic);
    if (topic != COMMAND_INFO)
        fputs(CLOSING, stdout);
    return EXIT_DONE;
}

exit_status show_version(void)
{
    printf("tvseg %s\n", tvseg_version_string());
    printf("PNG pictures: %s\n", HAVE_PNG ? "yes" : "no");
    printf("Assimp formats: %s\n", HAVE_ASSIMP ? "yes" : "no");
    return EXIT_DONE;
}
