/* Wall time. */
#ifndef TVS_CORE_CLOCK_H
#define TVS_CORE_CLOCK_H

/* Seconds from an arbitrary start; never runs backwards. */
double tvs_clock(void);

#endif
