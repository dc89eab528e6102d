/* refloat.conf: a setting on each line, as `name = value`. */
#pragma once

#include "base/options.h"

/* Stores what the folder's file says, if it has one. Relative paths start from the folder.
 *
 * Returns warnings that are ready to print, from malloc(), or NULL if there are none. They are not
 * printed here because a later line, or a variable, may name the log file. */
char *rf_settings_file_read(const char *folder, struct rf_options *options);
