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

static void draw_bar(progress *line, double fraction, const char *detail)
{
    static const char bar[] = "########################";
    if (!line->enabled || seconds_since(line->drawn_at) < SECONDS_BETWEEN_FRAMES)
        return;
    line->drawn_at = now();
    const double done = fmin(fmax(fraction, 0), 1);
    const int width = sizeof bar - 1;
    char text[128];
    snprintf(text, sizeof text, "[%-*.*s] %3.0f%%  %s", width, (int)(done * width), bar,
             floor(100 * done), detail);
    progress_stage(line, text);
}

bool progress_update(tvseg_solver *solver, void *context)
{
    char detail[64];
    snprintf(detail, sizeof detail, "iteration %zu, energy %.6g", tvseg_solver_iterations(solver),
             tvseg_solver_energy(solver));
    draw_bar(context, tvseg_solver_progress(solver), detail);
    return true;
}

bool progress_update_fit(tvseg_denoiser *denoiser, void *context)
{
    draw_bar(context, tvseg_denoiser_progress(denoiser), "denoising");
    return true;
}

void progress_clear(const progress *line)
{
    progress_stage(line, "");
}
