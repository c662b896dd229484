/* Choosing among the builds of a table of kernels at run time. */
#ifndef TVS_CORE_ISA_H
#define TVS_CORE_ISA_H

#include <stddef.h>

/* A processor that has one level has those below it. */
typedef enum tvs_isa { TVS_ISA_PLAIN, TVS_ISA_AVX2, TVS_ISA_AVX512 } tvs_isa;

/* The most floats in a vector of any level: pad to this what kernels read in whole vectors. */
enum { TVS_MAX_LANES = 16 };

static inline size_t tvs_isa_lanes(tvs_isa isa)
{
    return isa == TVS_ISA_AVX512 ? 16 : isa == TVS_ISA_AVX2 ? 8 : 1;
}

/* The highest level that both the build and the processor have. */
tvs_isa tvs_isa_best(void);

#define TVS_DECLARE_KERNELS(type, name) extern const type name##_plain, name##_avx2, name##_avx512

#ifdef TVS_X86_KERNELS
#define TVS_KERNELS_FOR(name, isa)            \
    ((isa) == TVS_ISA_AVX512 ? &name##_avx512 \
     : (isa) == TVS_ISA_AVX2 ? &name##_avx2   \
                             : &name##_plain)
#else
#define TVS_KERNELS_FOR(name, isa) ((void)(isa), &name##_plain)
#endif

#endif
