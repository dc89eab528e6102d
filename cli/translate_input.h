/* Program files, as editors save them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct rf_program_text {
    char *bytes; /* from malloc(); not terminated */
    size_t length;
};

/* Reads a file, or standard input for "-", as single bytes with no byte-order mark. What is not
 * ASCII stays so, which only a comment allows. Of a file that is too long to be a program, it reads
 * enough to show that. Returns false with errno set. */
bool rf_read_program_text(const char *path, struct rf_program_text *text);
