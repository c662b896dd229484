#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "clock.h"

/* Programs such as timeout(1) signal both the process and its group, which is one request. */
enum { ECHO_MILLISECONDS = 100 };

static _Atomic(tvseg_solver *) target_solver;
static _Atomic(tvseg_denoiser *) target_denoiser;
static atomic_int running_handlers;
static atomic_llong first_millisecond;
static atomic_bool held, must_quit;

static void quit_if_due(void)
{
    if (must_quit && !held) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
}

static void stop_gently(void)
{
    static const char notice[] = "\ntvseg: finishing; press Ctrl-C again to quit at once\n";
    running_handlers++;
    tvseg_solver_cancel(target_solver);
    tvseg_denoiser_cancel(target_denoiser);
    running_handlers--;
    (void)!write(STDERR_FILENO, notice, sizeof notice - 1);
}

static void on_interrupt(int number)
{
    (void)number;
    const int saved_errno = errno;
    const long long millisecond = (long long)(1000 * now()) + 1;
    long long first = 0;
    if (atomic_compare_exchange_strong(&first_millisecond, &first, millisecond)) {
        stop_gently();
    } else if (millisecond - first > ECHO_MILLISECONDS) {
        must_quit = true;
        quit_if_due();
    }
    errno = saved_errno;
}

static void follow_change_of_target(void)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    while (running_handlers > 0)
        continue; /* one on another thread may still hold the old target */
}

void catch_interrupts_for_solver(tvseg_solver *solver)
{
    target_solver = solver;
    follow_change_of_target();
}

void catch_interrupts_for_denoiser(tvseg_denoiser *denoiser)
{
    target_denoiser = denoiser;
    follow_change_of_target();
}

void hold_interrupts(bool hold)
{
    held = hold;
    quit_if_due();
}
