/* Compilers recurse, and the program may call from a thread with a small stack. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Calls `work` on a new stack of this size, and waits for it. That is in a thread which takes no
 * signals, or on Windows in a fibre. It has the default floating-point environment whatever the
 * caller's is. Returns false, without the call, if no such stack can be had. */
bool rf_call_on_own_stack(uint64_t size, void (*work)(void *data), void *data);
