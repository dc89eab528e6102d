#include "base/process.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

#include "posix/lock.h"

/* The function of glibc with which C++ registers the destructors of thread_local variables. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
extern int __cxa_thread_atexit_impl(void (*function)(void *), void *argument, void *library)
    __attribute__((weak));
extern void *__dso_handle;
/* NOLINTEND(bugprone-reserved-identifier) */

static const struct rf_process_hooks *_Atomic watcher;
static _Thread_local bool thread_is_watched;

static void at_exit(void)
{
    const struct rf_process_hooks *hooks = watcher;
    if (hooks)
        hooks->at_exit();
}

static void in_child(void)
{
    watcher->after_fork_in_child();
    rf_reset_lock();
}

void rf_renew_exit_hook(void)
{
    atexit(at_exit);
}

void rf_watch_process(const struct rf_process_hooks *hooks)
{
    watcher = hooks;
    rf_renew_exit_hook();
    pthread_atfork(hooks->before_fork, hooks->after_fork_in_parent, in_child);
}

/* exit() runs the destructors of its own thread before any exit handler. A handler that one of them
 * adds is the newest, and so runs first. */
static void at_thread_exit(void *unused)
{
    (void)unused;
    rf_renew_exit_hook();
}

/* This is also a constructor, because the thread that loads the driver is usually the main one,
 * which calls exit() but may never draw. */
__attribute__((constructor)) void rf_watch_exit_from_this_thread(void)
{
    if (thread_is_watched || !__cxa_thread_atexit_impl)
        return;
    thread_is_watched = true;
    __cxa_thread_atexit_impl(at_thread_exit, NULL, &__dso_handle);
}
