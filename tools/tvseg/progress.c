#include "progress.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "clock.h"

static const double SECONDS_BETWEEN_FRAMES = 0.1;

progress progress_start(bool quiet)
{
    const char *terminal = getenv("TERM");
    const bool is_dumb = terminal && strcmp(terminal, "dumb") == 0;
    return (progress){.enabled = !quiet && !is_dumb && isatty(STDERR_FILENO)};
}

/* A line that wrapped could not be drawn over. */
static int usable_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

void progress_stage(const progress *line, const char *stage)
{
    if (line->enabled)
        fprintf(stderr, "\r%.*s\033[K", usable_columns(), stage);
}

bool progress_update(tvseg_solver *solver, void *context)
{
    static const char bar[] = "########################";
    progress *line = context;
    if (!line->enabled || seconds_since(line->drawn_at) < SECONDS_BETWEEN_FRAMES)
        return true;
    line->drawn_at = now();
    const double done = fmin(fmax(tvseg_solver_progress(solver), 0), 1);
    const int width = sizeof bar - 1;
    char text[128];
    snprintf(text, sizeof text, "[%-*.*s] %3.0f%%  iteration %zu, energy %.6g", width,
             (int)(done * width), bar, floor(100 * done), tvseg_solver_iterations(solver),
             tvseg_solver_energy(solver));
    progress_stage(line, text);
    return true;
}

void progress_clear(const progress *line)
{
    progress_stage(line, "");
}
