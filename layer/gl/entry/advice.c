/* A program that misses an extension says so in its own way, or not at all, and ends. We cannot see
 * what it searched the string for, but the name is in its file. */
#include "entry/advice.h"

#include <stdlib.h>

#include "base/environment.h"
#include "base/file.h"
#include "base/options.h"
#include "base/program.h"
#include "base/stats.h"
#include "base/text.h"
#include "core/profile.h"
#include "gl/context.h"

enum {
    MAX_PROGRAM_SIZE = 64 << 20
};

static atomic_bool is_last_function_missing;

static bool contains(const char *bytes, size_t size, const char *name)
{
    const char *end = bytes + size;
    size_t length = strlen(name);
    for (const char *at = bytes; (at = memchr(at, *name, end - at)); at++) {
        if ((size_t)(end - at) >= length && !memcmp(at, name, length))
            return true;
    }
    return false;
}

static char *read_program(size_t *size)
{
    char *folder = rf_program_folder();
    char *path = folder ? rf_text_format("%s/%s", folder, rf_program_name()) : NULL;
    char *bytes = path ? rf_file_read(path, MAX_PROGRAM_SIZE, size) : NULL;
    free(path);
    free(folder);
    return bytes;
}

static bool advise_g80(void)
{
    size_t size;
    char *program = read_program(&size);
    const char *wanted = NULL;
    for (unsigned i = 0; program && !wanted && i < RF_EXTENSION_COUNT; i++) {
        const char *name = rf_withheld_extension(i);
        if (name && contains(program, size, name))
            wanted = name;
    }
    free(program);
    if (wanted) {
        rf_log(RF_LOG_WARNING,
               "the program ended without drawing, and may need %s, which the %s profile does not "
               "list: try --profile g80 (in refloat.conf, profile = g80)",
               wanted, rf_profile_names[rf_options()->profile]);
    }
    return wanted;
}

/* A program may take one extension of the GeForce 8 as the promise of another, and stop at the
 * first function that is missing. Told that the card is older, it takes an older path. */
static void advise_nv30(void)
{
    if (rf_options()->profile != RF_PROFILE_NV30 && is_last_function_missing) {
        rf_log(RF_LOG_WARNING,
               "the program ended without drawing, after it asked for a function that Refloat "
               "lacks: try --profile nv30 (in refloat.conf, profile = nv30)");
    }
}

static void advise(void)
{
    bool has_worked = rf_stat_values[RF_STAT_DRAWS] || rf_stat_values[RF_STAT_BYTES_READ_BACK];
    if (!has_worked && !advise_g80())
        advise_nv30();
}

void rf_note_function_query(bool is_found)
{
    is_last_function_missing = !is_found;
}

void rf_note_extension_query(void)
{
    static atomic_flag is_noted = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&is_noted))
        atexit(advise);
}
