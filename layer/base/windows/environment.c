#include "base/environment.h"

#include <stdlib.h>
#include <windows.h>

#include "base/map.h"
#include "base/text.h"
#include "windows/wide.h"

enum {
    LONGEST_VALUE = 32768 /* in characters */
};

/* Takes a string from malloc(), and returns an equal one that lasts as long as the process. */
static const char *keep(char *text)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    static struct rf_map texts;
    if (!text)
        return NULL;
    AcquireSRWLockExclusive(&lock);
    const char *kept = rf_map_get(&texts, text, strlen(text));
    if (!kept && rf_map_put(&texts, text, strlen(text), text))
        kept = text;
    else
        free(text);
    ReleaseSRWLockExclusive(&lock);
    return kept;
}

const char *rf_variable(const char *name)
{
    wchar_t *wide_name = rf_widen(name);
    wchar_t *value = calloc(LONGEST_VALUE, sizeof *value);
    const bool is_set =
        wide_name && value && GetEnvironmentVariableW(wide_name, value, LONGEST_VALUE);
    const char *text = is_set ? keep(rf_narrow(value)) : NULL;
    free(wide_name);
    free(value);
    return text;
}

/* A process with more rights does not inherit the environment of the one that asked for it. */
const char *rf_path_variable(const char *name)
{
    return rf_variable(name);
}

char *rf_cache_folder(void)
{
    const char *data = rf_path_variable("LOCALAPPDATA");
    return data ? rf_with_slashes(rf_text_format("%s/refloat", data)) : NULL;
}
