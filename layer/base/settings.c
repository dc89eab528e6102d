#include "base/settings.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/environment.h"

const char *const rf_profile_names[] = {"default", "nv30", "g80", NULL};
static const char *const path_names[] = {"auto", "fragment", "compute", NULL};
static const char *const wine_names[] = {"dll", "glx", NULL};
static const char *const level_names[] = {"none", "error", "warning", "info", "debug", NULL};
static const char *const debug_names[] = {"discrete", "sync", "nosimd", "nocache", NULL};
/* Those at odd places mean true. */
static const char *const switch_names[] = {"0",   "1",     "off",  "on", "no",
                                           "yes", "false", "true", NULL};

#define FIELD(kind_, field) .kind = RF_SETTING_##kind_, .offset = offsetof(struct rf_options, field)

const struct rf_setting rf_settings[] = {
    {"profile", "REFLOAT_PROFILE", FIELD(CHOICE, profile), .words = rf_profile_names,
     .argument = "NAME", .help = "Which GeForce to be: default, nv30 or g80"},
    {"device", "REFLOAT_DEVICE", FIELD(TEXT, device), .argument = "DEVICE",
     .help = "The Vulkan device: a number, or part of a name"},
    {"gl-version", "REFLOAT_GL_VERSION", FIELD(VERSION, gl_version), .argument = "X.Y",
     .help = "Report X.Y as the number in GL_VERSION"},
    {"vendor", "REFLOAT_VENDOR", FIELD(TEXT, vendor), .argument = "TEXT",
     .help = "Report TEXT as GL_VENDOR"},
    {"path", "REFLOAT_PATH", FIELD(CHOICE, path), .words = path_names, .argument = "PATH",
     .help = "How full-screen passes run: auto, fragment or compute"},
    {"wine", "REFLOAT_WINE", FIELD(CHOICE, wine), .words = wine_names, .argument = "ROUTE",
     .help = "Under Wine: dll, or glx for Wine's own opengl32", .is_launchers = true},
    {"log", "REFLOAT_LOG", FIELD(CHOICE, log_level), .words = level_names, .argument = "LEVEL",
     .help = "none, error, warning, debug, or info for each GL error", .is_diagnostic = true},
    {"log-file", "REFLOAT_LOG_FILE", FIELD(PATH, log_file), .argument = "FILE",
     .help = "Append messages and counters to FILE too"},
    {"stats", "REFLOAT_STATS", FIELD(SWITCH, stats), .words = switch_names,
     .help = "Print counters on stderr at exit"},
    {"dump", "REFLOAT_DUMP", FIELD(PATH, dump_directory), .argument = "DIR",
     .help = "Save each program's text and SPIR-V in DIR"},
    {"validate", "REFLOAT_VALIDATE", FIELD(SWITCH, validate), .words = switch_names,
     .help = "Validate Vulkan use; any finding fails the run"},
    {"debug", "REFLOAT_DEBUG", FIELD(SET, debug), .words = debug_names, .is_diagnostic = true},
};

/* The C library's answer would depend on the program's locale. */
static int fold(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool is_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, "-_ ");
        b += strspn(b, "-_ ");
        if (!*a || fold(*a) != fold(*b))
            return !*a && !*b;
    }
}

const struct rf_setting *rf_setting_find(const char *name)
{
    for (const struct rf_setting *row = rf_settings; row < rf_settings + RF_SETTING_COUNT; row++) {
        if (is_same_name(name, row->name) || is_same_name(name, row->variable))
            return row;
    }
    return NULL;
}

static bool is_word(const char *word, const char *text, size_t length)
{
    size_t same = 0;
    while (same < length && word[same] == fold(text[same]))
        same++;
    return same == length && !word[same];
}

/* Returns the word's index, or -1 with the problem. */
static int find_word(const char *const words[], const char *text, size_t length, char *problem)
{
    for (int i = 0; words[i]; i++) {
        if (is_word(words[i], text, length))
            return i;
    }
    int used = snprintf(problem, RF_SETTING_PROBLEM_SIZE,
                        "cannot be '%.*s'; it takes: ", (int)RF_MIN(length, 60), text);
    for (int i = 0; words[i]; i++)
        used += snprintf(problem + used, RF_SETTING_PROBLEM_SIZE - used, "%s%s", i ? ", " : "",
                         words[i]);
    return -1;
}

/* The words that are right count even if another is wrong. */
static bool store_set(const char *const words[], const char *value, uint32_t *set, char *problem)
{
    bool understood = true;
    *set = 0;
    while (*(value += strspn(value, ", "))) {
        const size_t length = strcspn(value, ", ");
        const int index = find_word(words, value, length, problem);
        if (index >= 0)
            *set |= RF_BIT(index);
        else
            understood = false;
        value += length;
    }
    return understood;
}

static bool check_version(const char *value, char *problem)
{
    if (value[0] >= '1' && value[0] <= '9' && value[1] == '.' && value[2] >= '0' &&
        value[2] <= '9' && !value[3])
        return true;
    snprintf(problem, RF_SETTING_PROBLEM_SIZE, "cannot be '%.60s'; it takes a number such as 1.5",
             value);
    return false;
}

static void *field_of(const struct rf_setting *setting, struct rf_options *options)
{
    return (char *)options + setting->offset;
}

static void replace_text(const char **field, const char *value)
{
    free((char *)*field);
    *field = value ? strdup(value) : NULL;
}

bool rf_setting_store(const struct rf_setting *setting, const char *value,
                      struct rf_options *options, char problem[RF_SETTING_PROBLEM_SIZE])
{
    void *field = field_of(setting, options);
    if (setting->kind == RF_SETTING_SET)
        return store_set(setting->words, value, field, problem);
    if (setting->kind == RF_SETTING_VERSION && !check_version(value, problem))
        return false;
    if (!setting->words) {
        replace_text(field, value);
        return true;
    }
    const int index = find_word(setting->words, value, strlen(value), problem);
    if (index >= 0 && setting->kind == RF_SETTING_SWITCH)
        *(bool *)field = index % 2;
    else if (index >= 0)
        *(unsigned *)field = index;
    return index >= 0;
}

bool rf_setting_read_variable(const struct rf_setting *setting, struct rf_options *options,
                              char problem[RF_SETTING_PROBLEM_SIZE])
{
    const char *value = setting->kind == RF_SETTING_PATH ? rf_path_variable(setting->variable)
                                                         : rf_variable(setting->variable);
    if (!value || rf_setting_store(setting, value, options, problem))
        return true;
    /* As is usual for variables, any value that does not mean off turns a switch on. */
    return setting->kind == RF_SETTING_SWITCH && rf_setting_store(setting, "1", options, problem);
}

void rf_settings_release(struct rf_options *options)
{
    for (const struct rf_setting *row = rf_settings; row < rf_settings + RF_SETTING_COUNT; row++) {
        if (!row->words)
            replace_text(field_of(row, options), NULL);
    }
}
