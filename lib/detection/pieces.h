/* From the layout to the answer: connected pieces, with their parameters in the mesh's unit. */
#ifndef TVS_DETECTION_PIECES_H
#define TVS_DETECTION_PIECES_H

#include "detection/layout.h"

tvseg_status tvs_assemble_pieces(const tvs_layout *layout, double min_area, tvs_answer *answer,
                                 tvseg_error *error);

#endif
