#include <math.h>
#include <stdio.h>

#include "experiments.h"

/* Welford's update. */
void sample_add(sample *s, double value)
{
    const double before = value - s->mean;
    s->count++;
    s->mean += before / s->count;
    s->squares += before * (value - s->mean);
}

void sample_print(const sample *s, int decimals)
{
    printf(" %.*f", decimals, s->mean);
    if (s->count > 1)
        printf(" ± %.*f", decimals, sqrt(s->squares / (s->count - 1)));
    printf(" |");
}
