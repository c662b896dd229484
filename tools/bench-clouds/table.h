/* The time and memory that the command takes for the cliff, from file to file. */
#ifndef BENCH_CLOUDS_TABLE_H
#define BENCH_CLOUDS_TABLE_H

#include <stdbool.h>
#include <stddef.h>

void table_print_head(void);

/* `command` is the path of tvseg. False, after a message, if anything fails. */
bool table_print_row(const char *command, size_t points);

#endif
