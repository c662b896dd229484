#include "tuning/learn.h"

tvseg_status tvs_learn_labels(const tvs_lesson *lesson, tvseg_labelset **labelset,
                              tvseg_error *error)
{
    (void)lesson, (void)labelset;
    return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED, "labels cannot be learned yet: set them");
}
