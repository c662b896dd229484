/** @file
 * See io.h.
 */
#include <tvseg/io.h>
