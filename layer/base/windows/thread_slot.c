#include "base/thread_slot.h"

#include <stddef.h>
#include <windows.h>
#include <winternl.h>

uintptr_t rf_thread_slot_offset;

static DWORD slot;

__attribute__((constructor)) static void allocate_slot(void)
{
    slot = TlsAlloc();
    if (slot < TLS_MINIMUM_AVAILABLE)
        rf_thread_slot_offset = offsetof(TEB, TlsSlots) + slot * sizeof(void *);
}

/* TlsGetValue() clears the program's last error. */
void *rf_distant_thread_slot(void)
{
    const DWORD error = GetLastError();
    void *value = TlsGetValue(slot);
    SetLastError(error);
    return value;
}

void rf_set_thread_slot(void *value)
{
    TlsSetValue(slot, value);
}
