/* The sums of parallel.h and pass.h. Both run in waves of blocks, whose partial sums lie on the
 * stack. A pass looks at its deadline after each wave. */
#include "core/clamp.h"
#include "core/isa.h"
#include "core/pass.h"

enum { MAX_BLOCKS = 256, MAX_WAVE_BLOCKS = 128, WAVE_NANOSECONDS = 40000000 };

typedef struct wave {
    size_t begin, grain;
    tvs_sum_fn *body;
    void *context;
    tvs_sums *partial;
} wave;

static void sum_block(void *context, tvs_block block)
{
    const wave *job = context;
    tvs_sums sums = {{0}};
    job->body(job->context,
              (tvs_block){job->begin + block.begin, job->begin + block.end, block.worker}, sums.of);
    job->partial[block.begin / job->grain] = sums;
}

static void run_wave(tvs_pass *pass, size_t count, size_t grain, tvs_sum_fn *body, void *context)
{
    tvs_sums partial[MAX_WAVE_BLOCKS];
    tvs_parallel_for(pass->threads, count, grain, sum_block,
                     &(wave){pass->done, grain, body, context, partial});
    for (size_t i = 0; i * grain < count; i++)
        for (size_t k = 0; k < TVS_MAX_SUMS; k++)
            pass->sums.of[k] += partial[i].of[k];
    pass->done += count;
}

static bool run_waves(tvs_pass *pass, size_t count, size_t grain, size_t blocks, tvs_sum_fn *body,
                      void *context)
{
    while (pass->done < count) {
        run_wave(pass, tvs_smaller(blocks * grain, count - pass->done), grain, body, context);
        if (pass->done < count && tvs_deadline_passed(&pass->deadline))
            return false;
    }
    return true;
}

/* The least multiple of the grain that makes no more than MAX_BLOCKS. */
static size_t block_size(size_t count, size_t grain)
{
    return count > 0 ? grain * ((count - 1) / grain / MAX_BLOCKS + 1) : grain;
}

tvs_sums tvs_parallel_sum(int threads, size_t count, size_t grain, tvs_sum_fn *body, void *context)
{
    tvs_pass pass = {.threads = threads};
    run_waves(&pass, count, block_size(count, grain), MAX_WAVE_BLOCKS, body, context);
    return pass.sums;
}

bool tvs_pass_run(tvs_pass *pass, size_t count, size_t grain, size_t nanoseconds, tvs_sum_fn *body,
                  void *context)
{
    /* The items that one thread takes in a wave. */
    const size_t share = (WAVE_NANOSECONDS / nanoseconds / TVS_MAX_LANES + 1) * TVS_MAX_LANES;
    const size_t size = tvs_smaller(block_size(count, grain), share);
    const size_t blocks = tvs_smaller(share / size * (size_t)pass->threads, MAX_WAVE_BLOCKS);
    return run_waves(pass, count, size, blocks, body, context);
}
