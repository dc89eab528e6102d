/* The last stage of a process, in which Windows has ended every thread but one, wherever it was. */
#pragma once

#include <windows.h>

/* ntdll.dll exports it, but no header declares it. */
BOOLEAN NTAPI RtlDllShutdownInProgress(void);

/* Frees the driver lock, which a dead thread may hold. */
void rf_reset_lock(void);
