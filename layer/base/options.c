#include "base/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/console.h"
#include "base/environment.h"
#include "base/thread.h"

const char *const rf_profile_names[] = {"default", "nv30", "g80", NULL};
const char *const rf_path_names[] = {"auto", "fragment", "compute", NULL};
static const char *const level_names[] = {"none", "error", "warning", "info", "debug", NULL};
static const char *const switch_names[] = {"discrete", "sync", "nosimd", "nocache", NULL};

static struct rf_options options;

/* The program may change its environment later, so keep a copy. */
static const char *read_text(const char *variable)
{
    const char *value = rf_variable(variable);
    return value ? strdup(value) : NULL;
}

static bool read_flag(const char *variable)
{
    const char *value = rf_variable(variable);
    return value && strcmp(value, "0") != 0;
}

/* Reports straight to the console, because rf_log() needs the options that are being read. */
static int find_word(const char *variable, const char *word, size_t length,
                     const char *const names[])
{
    char choices[128] = "";
    for (int i = 0; names[i]; i++) {
        if (strlen(names[i]) == length && memcmp(names[i], word, length) == 0)
            return i;
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", i ? ", " : "", names[i]);
    }
    rf_console_print("refloat: warning: ignoring '%.*s' in %s, which takes: %s\n", (int)length,
                     word, variable, choices);
    return -1;
}

static int read_choice(const char *variable, const char *const names[], int fallback)
{
    const char *value = rf_variable(variable);
    int index = value ? find_word(variable, value, strlen(value), names) : -1;
    return index < 0 ? fallback : index;
}

static uint32_t read_set(const char *variable, const char *const names[])
{
    uint32_t set = 0;
    const char *word = rf_variable(variable);
    while (word && *(word += strspn(word, ", "))) {
        size_t length = strcspn(word, ", ");
        int index = find_word(variable, word, length, names);
        if (index >= 0)
            set |= RF_BIT(index);
        word += length;
    }
    return set;
}

static void read_options(void)
{
    options = (struct rf_options){
        .profile = read_choice("REFLOAT_PROFILE", rf_profile_names, RF_PROFILE_DEFAULT),
        .path = read_choice("REFLOAT_PATH", rf_path_names, RF_PATH_AUTO),
        .log_level = read_choice("REFLOAT_LOG", level_names, RF_LOG_WARNING),
        .debug = read_set("REFLOAT_DEBUG", switch_names),
        .validate = read_flag("REFLOAT_VALIDATE"),
        .stats = read_flag("REFLOAT_STATS"),
        .device = read_text("REFLOAT_DEVICE"),
        .dump_directory = read_text("REFLOAT_DUMP"),
        .vendor = read_text("REFLOAT_VENDOR"),
    };
}

const struct rf_options *rf_options(void)
{
    static struct rf_once once;
    rf_once(&once, read_options);
    return &options;
}
