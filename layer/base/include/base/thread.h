/* What the driver needs from the program's threads. See also lock.h and own_stack.h. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* All zeroes until its function is called. */
struct rf_once {
    void *state; /* room for the system's own record */
};

/* Calls the function the first time. Other threads that arrive meanwhile wait for it to return. */
void rf_once(struct rf_once *once, void (*function)(void));

/* A function for threads to call as they end. Set `function`, and leave the rest zero. */
struct rf_thread_hook {
    void (*function)(void);
    bool is_ready;
    uintptr_t key;
};

/* Readies a hook, unless it is ready already. Returns false if the system has no room for it. The
 * caller keeps other threads away. */
bool rf_thread_hook_prepare(struct rf_thread_hook *hook);

/* Says whether this thread is to call the hook. Does nothing if the hook is not ready. */
void rf_thread_hook_set(struct rf_thread_hook *hook, bool is_wanted);

/* Calls `work` in this thread, with the program's signals blocked and the default floating-point
 * environment. Threads that the work starts inherit both. */
void rf_call_isolated(void (*work)(void *data), void *data);
