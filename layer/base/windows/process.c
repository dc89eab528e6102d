/* A DLL hears of the exit after the DLLs that were loaded later, which include the Vulkan driver.
 * But before any of them, Windows calls the destructors of the exiting thread's fibre-local
 * storage, so that is where the hooks run. */
#include "base/process.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "windows/shutdown.h"

static const struct rf_process_hooks *_Atomic watcher;
static DWORD exit_slot;

/* This is also a destructor, in case the thread that exits was not watched. */
__attribute__((destructor)) static void shut_down(void)
{
    const struct rf_process_hooks *hooks = atomic_exchange(&watcher, NULL);
    if (hooks) {
        rf_reset_lock();
        hooks->at_shutdown();
    }
}

static void WINAPI at_thread_exit(void *unused)
{
    (void)unused;
    const struct rf_process_hooks *hooks = watcher;
    if (hooks && RtlDllShutdownInProgress()) {
        hooks->at_exit();
        shut_down();
    }
}

static void allocate_slot(void)
{
    exit_slot = FlsAlloc(at_thread_exit);
}

void rf_watch_exit_from_this_thread(void)
{
    static struct rf_once once;
    rf_once(&once, allocate_slot);
    FlsSetValue(exit_slot, &exit_slot);
}

void rf_watch_process(const struct rf_process_hooks *hooks)
{
    watcher = hooks;
    rf_watch_exit_from_this_thread();
}

/* No destructor of another library can get ahead of the hooks. */
void rf_renew_exit_hook(void)
{
}
