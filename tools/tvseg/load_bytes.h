/* The names of inputs, and those that the command holds in memory itself. */
#ifndef TOOLS_TVSEG_LOAD_BYTES_H
#define TOOLS_TVSEG_LOAD_BYTES_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}, and ends with free(data). */
typedef struct bytes {
    char *data;
    size_t size, capacity;
} bytes;

/* Makes room for at least one more byte. */
bool grow_bytes(bytes *content);

/* "-" is standard input. */
bool is_standard_input(const char *path);

/* What messages call an input. */
const char *input_name(const char *path);

typedef struct file_extension {
    char text[16];
} file_extension;

/* The last extension but for .gz, with its dot; or empty. */
file_extension input_extension(const char *path);

/* Fails if an earlier input has used up standard input. Other paths pass. */
bool claim_input(const char *path);

/* Whether an input can be read only once, as a pipe can. */
bool is_stream(const char *path);

/* Reads an input to its end, or says what went wrong. */
bool load_bytes(const char *path, bytes *content);

#endif
