/* One run of the compiler: its memory, its log and its way out.
 *
 * The first error, or a failed allocation, jumps back to rf_glsl_run(). Everything else in this
 * folder can therefore assume that the functions it calls succeed. */
#pragma once

#include <setjmp.h>

#include "base/array.h"
#include "base/macros.h"
#include "base/map.h"
#include "translate/glsl.h"

enum {
    RF_GLSL_MAX_NESTING = 512,        /* of expressions and of statements */
    RF_GLSL_MAX_SHALLOW_NESTING = 64, /* of types, calls, macro arguments and #if */
    RF_GLSL_MAX_TOKENS = 1 << 20,     /* read or made by the preprocessor, for one shader */
    RF_GLSL_MAX_SCALARS = 1 << 15,    /* of one variable */
    /* Every walk of a tree recurses. At RF_GLSL_MAX_NESTING, the deepest takes a tenth of this. */
    RF_GLSL_STACK_SIZE = 8 << 20,
};

/* Memory that is freed all at once. All zeroes is an empty arena. */
struct rf_glsl_arena {
    struct rf_glsl_block *blocks;
    size_t size;
};

/* A place in the shader that is being read. All zeroes is no place. */
struct rf_glsl_location {
    const char *at;
    int string; /* these two are what #line says */
    int line;
};

#define RF_GLSL_NOWHERE ((struct rf_glsl_location){0})

/* `items` is NULL until something is appended, and NUL-terminated from then on. */
struct rf_glsl_text {
    char *items;
    size_t count;
    size_t capacity;
};

/* Each spelling has one name, so names are compared by address. */
struct rf_glsl_name {
    const char *text;
    size_t length;
    unsigned keyword; /* enum rf_glsl_keyword */

    /* What the name means in the shader that is being read. */
    struct rf_glsl_macro *macro;
    struct rf_glsl_symbol *symbol;
    struct rf_glsl_function *overloads;
};

struct rf_glsl_session {
    const struct rf_glsl_options *options;
    const char *source; /* the text that locations point into */
    struct rf_glsl_arena arena;
    struct rf_map names;
    struct rf_map objects; /* see rf_glsl_recall() */
    struct rf_map copies;  /* see tree/copy.c */
    struct rf_glsl_text log;
    unsigned warning_count;
    unsigned last_id;
    /* The components of the arrays and structs that are declared or used whole. The back end and
     * the drivers handle them one by one, so they cost more than their tokens suggest. */
    unsigned aggregate_scalars;
    jmp_buf escape;
};

/* Calls `work` in a new session, through rf_call_on_own_stack(), and returns whether it finished.
 * `log` is as for rf_glsl_compile(). If the work finished and `kept` is not NULL, that takes over
 * the session's arena. */
bool rf_glsl_run(const struct rf_glsl_options *options,
                 void (*work)(struct rf_glsl_session *session, void *data), void *data,
                 struct rf_glsl_arena *kept, char **log);

_Noreturn void rf_glsl_fail(struct rf_glsl_session *session, struct rf_glsl_location location,
                            const char *format, ...) RF_PRINTF(3, 4);
_Noreturn void rf_glsl_out_of_memory(struct rf_glsl_session *session);
void rf_glsl_warn(struct rf_glsl_session *session, struct rf_glsl_location location,
                  const char *format, ...) RF_PRINTF(3, 4);

/* Zeroed memory from the session's arena. */
void *rf_glsl_allocate(struct rf_glsl_session *session, size_t size);
void *rf_glsl_duplicate(struct rf_glsl_session *session, const void *data, size_t size);
void rf_glsl_arena_free(struct rf_glsl_arena *arena);

/* Appends a value to an RF_ARRAY whose items are in the session's arena. */
#define RF_GLSL_PUSH(session, array, ...)                                              \
    (rf_glsl_reserve(session, &(array)->items, &(array)->capacity, (array)->count + 1, \
                     sizeof *(array)->items),                                          \
     (array)->items[(array)->count] = (__VA_ARGS__), (void)(array)->count++)

/* `items` is the address of the array's pointer. */
void rf_glsl_reserve(struct rf_glsl_session *session, void *items, size_t *capacity, size_t wanted,
                     size_t item_size);

void rf_glsl_append(struct rf_glsl_session *session, struct rf_glsl_text *text, const char *format,
                    ...) RF_PRINTF(3, 4);
const char *rf_glsl_format(struct rf_glsl_session *session, const char *format, ...)
    RF_PRINTF(2, 3);

static inline const char *rf_glsl_string(const struct rf_glsl_text *text)
{
    return text->items ? text->items : "";
}

struct rf_glsl_name *rf_glsl_intern(struct rf_glsl_session *session, const char *text,
                                    size_t length);
struct rf_glsl_name *rf_glsl_name(struct rf_glsl_session *session, const char *text);

/* A map for whatever is made once in a session. Keys are strings that start with what they are
 * for, as in "array 12 4". */
void *rf_glsl_recall(struct rf_glsl_session *session, const char *key);
void rf_glsl_remember(struct rf_glsl_session *session, const char *key, void *object);
