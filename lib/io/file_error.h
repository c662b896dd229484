/* Errors about files. */
#ifndef TVS_IO_FILE_ERROR_H
#define TVS_IO_FILE_ERROR_H

#include "core/error.h"

/* Sets the error "action: reason", with the reason that errno gives. */
void tvs_error_from_errno(tvseg_error *error, const char *action);

#define TVS_SYSTEM_ERROR(error, action) (tvs_error_from_errno(error, action), TVSEG_ERROR_IO)

/* Passes on a status, with the path put before the message of a failure. */
tvseg_status tvs_name_file(tvseg_status status, const char *path, tvseg_error *error);

#endif
