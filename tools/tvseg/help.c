#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "import.h"
#include "options.h"
#include "picture/picture.h"

enum { HELP_COLUMN = 27, LINE_WIDTH = 80 };

static const char SEGMENT_INTRODUCTION[] =
    "Usage: tvseg segment MESH [options]   split a surface into regions by normals\n"
    "       tvseg info MESH [options]      show what is in a mesh, and its repairs\n"
    "\n"
    "MESH is an OBJ, PLY, STL or OFF file, or with Assimp glTF, 3MF, FBX and more.\n"
    "\n"
    "Examples:\n"
    "  tvseg segment part.stl -o part.png\n"
    "  tvseg segment scan.ply --labels axes -o scan.vtk --regions regions.csv\n"
    "  tvseg segment scan.ply --labels fibonacci:50 --smoothness 0.4 -o out.ply\n";

static const char SEGMENT_CLOSING[] =
    "\n"
    "Ctrl-C stops the solver and writes the best result so far; a second one quits.\n"
    "Exit status: 0 with a result, 1 for bad input or a failed write, 2 for misuse.\n"
    "More in 'man tvseg'.\n";

static const char INFO_INTRODUCTION[] =
    "Usage: tvseg info MESH [options]\n"
    "\n"
    "Shows the size of a mesh, what was found in it and what was repaired.\n";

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
    if (entry->heading)
        printf("\n%s:\n", entry->heading);
    int column = entry->short_name ? printf("  %s, %s", entry->short_name, entry->name)
                                   : printf("  %s", entry->name);
    if (entry->value_name)
        column += printf(" %s", entry->value_name);
    print_wrapped(entry->help, column);
}

exit_status show_help(command topic)
{
    fputs(topic == COMMAND_INFO ? INFO_INTRODUCTION : SEGMENT_INTRODUCTION, stdout);
    for (const option *entry = options; entry < options + option_count; entry++)
        if (topic != COMMAND_INFO || entry->serves_info)
            print_option(entry);
    if (topic != COMMAND_INFO)
        fputs(SEGMENT_CLOSING, stdout);
    return EXIT_DONE;
}

exit_status show_version(void)
{
    printf("tvseg %s\n", tvseg_version_string());
    printf("PNG pictures: %s\n", HAVE_PNG ? "yes" : "no");
    printf("Assimp formats: %s\n", HAVE_ASSIMP ? "yes" : "no");
    return EXIT_DONE;
}
