/* What the parts of the random-call test share. */
#pragma once

#include "support/gl.h"

enum {
    RF_MAX_PARAMETERS = 12,
    RF_NAME_COUNT = 5,
    /* The only buffer that is ever bound for indices, which therefore all stay small. */
    RF_INDEX_BUFFER = 100,
};

/* Arguments may be wrong in any way that GL can detect. A pointer always has enough memory behind
 * it, unless it is an offset into a buffer object. */
enum rf_kind {
    RF_ENUM,
    RF_BITS,
    RF_NAME,
    RF_SETTING, /* a number or an enum */
    RF_SMALL,
    RF_INTEGER,
    RF_REAL,
    RF_FLOATS,
    RF_DOUBLES,
    RF_INTEGERS,
    RF_ENUMS,
    RF_BYTES,
    RF_TEXT,
    RF_TEXTS,
    RF_ARRAY,
    RF_INDICES,
    RF_INDEX_LISTS,
    RF_UNPACKED,
    RF_PACKED,
    RF_OUTPUT,
    RF_NULL_POINTER,
};

struct rf_enums {
    const GLenum *values;
    size_t count;
};

struct rf_argument {
    int64_t integer;
    double real;
    void *pointer;
};

struct rf_command {
    const char *name;
    void (*call)(void (*function)(void), const struct rf_argument *arguments);
    int parameter_count;
    struct {
        enum rf_kind kind;
        struct rf_enums enums;
    } parameters[RF_MAX_PARAMETERS];
};

extern const struct rf_command rf_commands[];
extern const size_t rf_command_count;
extern const struct rf_enums rf_all_enums;

void rf_seed(uint64_t seed);
uint32_t rf_below(size_t limit);

#define RF_ONE_OF(...) \
    ((const int64_t[]){__VA_ARGS__}[rf_below(sizeof((int64_t[]){__VA_ARGS__}) / sizeof(int64_t))])

/* `can_query` is false between glBegin and glEnd. */
void rf_choose_arguments(const struct rf_command *command, bool can_query,
                         struct rf_argument *arguments);

/* Steers a call away from putting anything but small indices in RF_INDEX_BUFFER. */
void rf_keep_indices_small(const struct rf_command *command, struct rf_argument *arguments);

/* Memory that is large enough for any small argument. */
const float *rf_random_floats(void);

/* Makes some valid calls that chance alone would seldom string together, and names them. */
const char *rf_play_scene(void);

/* Tries every enum on each query, in a context of its own. Call before the first snapshot. */
void rf_find_queries(void);

/* Records all that can be queried. If `compare`, returns the name of something that has changed
 * since the last call; otherwise, or if nothing has, NULL. */
const char *rf_take_snapshot(bool compare);
