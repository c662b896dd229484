#include "core/isa.h"

tvs_isa tvs_isa_best(void)
{
#ifdef TVS_X86_KERNELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return TVS_ISA_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return TVS_ISA_AVX2;
#endif
    return TVS_ISA_PLAIN;
}
