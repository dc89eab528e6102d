/* What the process was started with. A string stays valid until the program changes its
 * environment. */
#pragma once

/* The value of a variable, or NULL if it is unset or empty. */
const char *rf_variable(const char *name);

/* The same for one that names a file to write. It is ignored in a process that has more rights
 * than the user who started it. */
const char *rf_path_variable(const char *name);

/* The name of the program's file, without its folder. */
const char *rf_program_name(void);

/* The folder for the driver's cached files, from malloc(). It may not exist yet. NULL if the user
 * has no place for one. */
char *rf_cache_folder(void);
