/* The one list of settings, from which come the command's options, the REFLOAT_* variables and the
 * lines of refloat.conf. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/options.h"

enum rf_setting_kind {
    RF_SETTING_SWITCH,  /* a bool */
    RF_SETTING_CHOICE,  /* an enum: one of `words` */
    RF_SETTING_SET,     /* a uint32_t, with a bit for each of `words` */
    RF_SETTING_TEXT,    /* a string */
    RF_SETTING_PATH,    /* a string that names something to write */
    RF_SETTING_VERSION, /* a string of the form X.Y */
};

struct rf_setting {
    const char *name; /* of the option and of the line in the file */
    const char *variable;
    enum rf_setting_kind kind;
    size_t offset;            /* in struct rf_options */
    const char *const *words; /* ending with NULL */
    const char *argument;     /* what the help calls the value; NULL for a switch */
    const char *help;         /* NULL if the command has no option for it */
    bool is_diagnostic;       /* a wrong variable does not stop `refloat run` */
    bool is_launchers;        /* it is too late for it by the time that the file is read */
};

enum {
    RF_SETTING_COUNT = 12,
    RF_SETTING_PROBLEM_SIZE = 256,
};

extern const struct rf_setting rf_settings[RF_SETTING_COUNT];

/* Takes the name of the option or of the variable, in any letter case and with any dashes. */
const struct rf_setting *rf_setting_find(const char *name);

/* Stores a value, or a copy of it that replaces the last. If the value is wrong, returns false with
 * the rest of a sentence in `problem`: "cannot be 'x'; it takes: ...". */
bool rf_setting_store(const struct rf_setting *setting, const char *value,
                      struct rf_options *options, char problem[RF_SETTING_PROBLEM_SIZE]);

/* The same for the value of the setting's variable. Does nothing if that is unset. */
bool rf_setting_read_variable(const struct rf_setting *setting, struct rf_options *options,
                              char problem[RF_SETTING_PROBLEM_SIZE]);

/* Frees the copies that the two above have made. */
void rf_settings_release(struct rf_options *options);
