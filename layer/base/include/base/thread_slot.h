/* One pointer for each thread, which starts as NULL. It holds the current context, which every
 * glVertex reads, so reading it takes no call. Other variables can be _Thread_local. */
#pragma once

#include <stdint.h>

void rf_set_thread_slot(void *value);

#ifdef _WIN32

/* MinGW emulates _Thread_local with three calls. But the first 64 slots of TlsAlloc() lie in the
 * block that a segment register points to, and this is the offset of ours. It is 0 if ours is a
 * later one. */
extern uintptr_t rf_thread_slot_offset;
void *rf_distant_thread_slot(void);

static inline void *rf_thread_slot(void)
{
    void *value;
    if (__builtin_expect(!rf_thread_slot_offset, 0))
        return rf_distant_thread_slot();
#ifdef _WIN64
    __asm__ volatile("mov %%gs:(%1), %0" : "=r"(value) : "r"(rf_thread_slot_offset));
#else
    __asm__ volatile("mov %%fs:(%1), %0" : "=r"(value) : "r"(rf_thread_slot_offset));
#endif
    return value;
}

#else

/* The initial-exec model takes a few bytes of the static TLS that glibc keeps spare for libraries
 * that are loaded late. Any other model would cost a call. */
extern _Thread_local void *rf_thread_slot_value __attribute__((tls_model("initial-exec")));

static inline void *rf_thread_slot(void)
{
    return rf_thread_slot_value;
}

#endif
