#include "base/environment.h"

#include <errno.h>
#include <stdlib.h>

#include "base/text.h"

static const char *unless_empty(const char *value)
{
    return value && *value ? value : NULL;
}

const char *rf_variable(const char *name)
{
    return unless_empty(getenv(name));
}

const char *rf_path_variable(const char *name)
{
    return unless_empty(secure_getenv(name));
}

const char *rf_program_name(void)
{
    return program_invocation_short_name;
}

/* A relative path would follow the program's working folder, so it counts as none. */
char *rf_cache_folder(void)
{
    const char *cache = rf_path_variable("XDG_CACHE_HOME");
    if (cache && *cache == '/')
        return rf_text_format("%s/refloat", cache);
    const char *home = rf_path_variable("HOME");
    return home && *home == '/' ? rf_text_format("%s/.cache/refloat", home) : NULL;
}
