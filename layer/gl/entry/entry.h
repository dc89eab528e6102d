/* What the generated entry points are made of. */
#pragma once

#include "vertex/immediate.h"

/* The initial-exec model takes a few bytes of the static TLS that glibc keeps spare for libraries
 * that are loaded late. Any other model would cost a call in each glVertex. */
extern _Thread_local struct rf_context *rf_current_context
    __attribute__((tls_model("initial-exec")));

struct rf_function_row {
    const char *name;
    void (*function)(void);
};

/* Sorted by name. */
extern const struct rf_function_row rf_function_rows[];
extern const size_t rf_function_row_count;

void rf_not_implemented(const char *name, atomic_flag *logged);

/* Defines the entry point of a function that is not implemented. One signature serves for all of
 * them, as long as the calling convention has the caller remove the arguments. */
#define RF_MISSING_ENTRY(name)                        \
    static intptr_t missing_##name(void)              \
    {                                                 \
        static atomic_flag logged = ATOMIC_FLAG_INIT; \
        rf_not_implemented("gl" #name, &logged);      \
        return 0;                                     \
    }
