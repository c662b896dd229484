/* The tvseg command. It stays in the C locale, so numbers read and print alike everywhere. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "arguments.h"
#include "commands.h"

static exit_status run_job(const settings *wanted)
{
    output_plan plan;
    if (!plan_outputs(wanted, &plan) || !are_outputs_distinct(&plan, wanted))
        return EXIT_USAGE;
    job work = {0};
    const bool done = are_outputs_writable(&plan) && start_job(&work, wanted) &&
                      do_outputs_suit(&plan, work.mesh) &&
                      (wanted->command == COMMAND_DENOISE ? do_denoising(&work, &plan)
                                                          : do_labelling(&work, &plan));
    release_job(&work);
    if (done && plan.count == 0 && wants_summary(wanted) && !wanted->ground_truth)
        say("", "nothing was written; add -o FILE, such as -o out.png or -o out.ply");
    return done ? EXIT_DONE : EXIT_FAILED;
}

static exit_status run(char **words)
{
    settings wanted;
    if (!parse_arguments(words, &wanted)) {
        say("", "Try 'tvseg --help'.");
        return EXIT_USAGE;
    }
    if (wanted.help)
        return show_help(wanted.command);
    if (wanted.version)
        return show_version();
    return wanted.command == COMMAND_INFO ? run_info(&wanted) : run_job(&wanted);
}

static bool flush_standard_output(void)
{
    errno = EIO; /* for a failure that is already past */
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           FAIL("cannot write to standard output: %s", strerror(errno));
}

int main(int argc, char **argv)
{
    /* A closed pipe and a limit on file size are failed writes like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const exit_status status = run(argv + (argc > 0));
    return (int)(flush_standard_output() ? status : EXIT_FAILED);
}
