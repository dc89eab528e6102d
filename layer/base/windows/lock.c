#include "base/lock.h"

#include "base/clock.h"
#include "windows/arithmetic.h"
#include "windows/shutdown.h"

enum {
    /* The bit of the x87 control word that tells 64 bits of precision from Windows's usual 53, and
     * those that mean nothing. */
    X87_IGNORED = 0x100 | 0xf0c0
};

static CRITICAL_SECTION driver_lock;

/* These belong to the thread that holds the lock. */
static unsigned depth;
static bool arithmetic_is_replaced;
static struct rf_arithmetic callers_arithmetic;

__attribute__((constructor)) void rf_reset_lock(void)
{
    InitializeCriticalSection(&driver_lock);
    depth = 0;
    arithmetic_is_replaced = false;
}

/* Direct3D leaves the x87 unit in single precision, and Borland's compilers have it trap. The
 * driver's own code uses SSE2, but MinGW's pow() and its kin do not. All code that calls them holds
 * the lock, so the lock brings sound modes with it. */
static void enter(void)
{
    if (depth++)
        return;
    const struct rf_arithmetic modes = rf_get_arithmetic();
    if ((modes.x87 ^ RF_DEFAULT_ARITHMETIC.x87) & ~X87_IGNORED ||
        (modes.sse & ~_MM_EXCEPT_MASK) != RF_DEFAULT_ARITHMETIC.sse) {
        callers_arithmetic = modes;
        arithmetic_is_replaced = true;
        rf_set_arithmetic(RF_DEFAULT_ARITHMETIC);
    }
}

void rf_lock(void)
{
    EnterCriticalSection(&driver_lock);
    enter();
}

void rf_unlock(void)
{
    if (--depth == 0 && arithmetic_is_replaced) {
        arithmetic_is_replaced = false;
        rf_set_arithmetic(callers_arithmetic);
    }
    LeaveCriticalSection(&driver_lock);
}

bool rf_lock_within(int seconds)
{
    const uint64_t deadline = rf_clock() + seconds * RF_SECOND;
    while (!TryEnterCriticalSection(&driver_lock)) {
        if (RtlDllShutdownInProgress() || rf_clock() >= deadline)
            return false;
        Sleep(1);
    }
    enter();
    return true;
}
