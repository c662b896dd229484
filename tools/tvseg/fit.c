#include "clock.h"
#include "interrupt.h"
#include "job.h"
#include "message.h"

static bool configure(tvseg_denoiser *denoiser, const job *work, tvseg_error *error)
{
    const settings *wanted = work->wanted;
    return !(tvseg_denoiser_set_threads(denoiser, (int)given_or(wanted->threads, 0), error) ||
             tvseg_denoiser_set_strength(denoiser, given_or(wanted->denoise_strength, 1), error) ||
             tvseg_denoiser_set_time_limit(denoiser, seconds_left(work), error));
}

bool fit_surface(job *work, tvseg_denoiser **denoiser)
{
    const double start = now();
    tvseg_error error;
    if (!worked(tvseg_denoiser_create(work->mesh, denoiser, &error), &error))
        return false;
    catch_interrupts_for_denoiser(*denoiser);
    progress_stage(&work->line, "denoising");
    const bool fitted = configure(*denoiser, work, &error) &&
                        !tvseg_denoiser_run(*denoiser, progress_update_fit, &work->line, &error);
    progress_clear(&work->line);
    catch_interrupts_for_denoiser(NULL);
    work->seconds.denoise = seconds_since(start);
    return fitted || FAIL("%s", error.message);
}
