#include "base/environment.h"

#include <stdlib.h>
#include <windows.h>

#include "base/map.h"
#include "base/text.h"
#include "base/thread.h"
#include "windows/wide.h"

enum {
    LONGEST_TEXT = 32768 /* of a variable or a path, in characters */
};

static char *program_path;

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
    wchar_t *value = calloc(LONGEST_TEXT, sizeof *value);
    const bool is_set =
        wide_name && value && GetEnvironmentVariableW(wide_name, value, LONGEST_TEXT);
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

static char *with_slashes(char *path)
{
    for (char *at = path; at && (at = strchr(at, '\\'));)
        *at = '/';
    return path;
}

static void find_program(void)
{
    wchar_t *path = calloc(LONGEST_TEXT, sizeof *path);
    if (path && GetModuleFileNameW(NULL, path, LONGEST_TEXT))
        program_path = with_slashes(rf_narrow(path));
    free(path);
}

/* The slash before the program's name in `program_path`, or NULL if that is not known. */
static const char *last_slash(void)
{
    static struct rf_once once;
    rf_once(&once, find_program);
    return program_path ? strrchr(program_path, '/') : NULL;
}

const char *rf_program_name(void)
{
    const char *slash = last_slash();
    return slash ? slash + 1 : "";
}

char *rf_cache_folder(void)
{
    const char *data = rf_path_variable("LOCALAPPDATA");
    return data ? with_slashes(rf_text_format("%s/refloat", data)) : NULL;
}
