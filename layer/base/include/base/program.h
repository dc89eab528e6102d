/* The program that the driver is loaded into. Each system has a program.c of its own. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The folder that holds the program's file, from malloc(). NULL if it cannot be told. */
char *rf_program_folder(void);

/* When the program was linked, in seconds since 1970. 0 if its file does not say, or cannot be
 * believed. */
int64_t rf_program_link_date(void);

/* Where `refloat run` wants the cache and the log of a program under Wine, so that nothing is left
 * in the prefix or beside the program. It may not exist yet. NULL for any other program. */
const char *rf_program_guest_folder(void);

/* True on systems where what a program writes to standard error often goes nowhere. */
bool rf_program_may_lack_console(void);

/* Writes to the program's standard error, in one piece. Callers want console.h. */
void rf_program_write_error(const char *text);
