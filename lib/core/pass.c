#include "core/pass.h"

#include "core/isa.h"

/* A pass runs in waves of blocks, with a look at the deadline after each. The partial sums of a
 * wave lie on the stack. */
enum { MAX_WAVE_BLOCKS = 256, WAVE_NANOSECONDS = 40000000 };

typedef struct wave {
    size_t begin, grain;
    tvs_sum_fn *body;
    void *context;
    tvs_sums *partial;
} wave;

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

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

bool tvs_pass_run(tvs_pass *pass, size_t count, size_t grain, size_t nanoseconds, tvs_sum_fn *body,
                  void *context)
{
    const size_t share = (WAVE_NANOSECONDS / nanoseconds / TVS_MAX_LANES + 1) * TVS_MAX_LANES;
    grain = smaller(grain * (count / grain / MAX_WAVE_BLOCKS + 1), share);
    const size_t blocks = smaller(share / grain * (size_t)pass->threads, MAX_WAVE_BLOCKS);
    while (pass->done < count) {
        run_wave(pass, smaller(blocks * grain, count - pass->done), grain, body, context);
        if (pass->done < count && tvs_deadline_passed(&pass->deadline))
            return false;
    }
    return true;
}
