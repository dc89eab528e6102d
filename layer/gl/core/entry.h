/* What the generated entry points are made of. */
#pragma once

#include "vertex/immediate.h"

/* A few bytes of the static TLS that glibc keeps for libraries like this one; any other model
 * costs a call in each glVertex. */
extern _Thread_local struct rf_context *rf_current_context
    __attribute__((tls_model("initial-exec")));

struct rf_function_row {
    const char *name;
    void (*function)(void);
};

struct rf_enum_row {
    GLenum value;
    const char *name;
};

/* Both are sorted. */
extern const struct rf_function_row rf_function_rows[];
extern const size_t rf_function_row_count;
extern const struct rf_enum_row rf_enum_rows[];
extern const size_t rf_enum_row_count;

void rf_not_implemented(const char *name, atomic_flag *logged);

/* Starts a command that is illegal between glBegin and glEnd. */
static inline bool rf_start_command(struct rf_context *ctx, const char *name)
{
    if (RF_UNLIKELY(ctx->inside_begin)) {
        ctx->command = name;
        rf_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
        return false;
    }
    ctx->command = name;
    rf_flush_vertices(ctx);
    return true;
}

/* Callers clean up their own arguments, so one signature serves for all. */
#define RF_MISSING_ENTRY(name)                        \
    static intptr_t missing_##name(void)              \
    {                                                 \
        static atomic_flag logged = ATOMIC_FLAG_INIT; \
        rf_not_implemented("gl" #name, &logged);      \
        return 0;                                     \
    }
