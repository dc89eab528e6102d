/* What the generated entry points are made of. */
#pragma once

#include "base/thread_slot.h"
#include "vertex/immediate.h"

/* This thread's context, or NULL. */
static inline struct rf_context *rf_current_context(void)
{
    return rf_thread_slot();
}

struct rf_function_row {
    const char *name;
    void (*function)(void);
};

/* Sorted by name. */
extern const struct rf_function_row rf_function_rows[];
extern const size_t rf_function_row_count;

void rf_not_implemented(const char *name, atomic_flag *logged);

/* These define and name the entry point of a function that is not implemented. One signature serves
 * for all of them, as long as the caller removes the arguments. On Windows the function does, and
 * programs there expect to be given no entry point at all. */
#ifdef _WIN32
#define RF_MISSING_ENTRY(name)
#define RF_MISSING(name) NULL
#else
#define RF_MISSING_ENTRY(name)                        \
    static intptr_t missing_##name(void)              \
    {                                                 \
        static atomic_flag logged = ATOMIC_FLAG_INIT; \
        rf_not_implemented("gl" #name, &logged);      \
        return 0;                                     \
    }
#define RF_MISSING(name) missing_##name
#endif
