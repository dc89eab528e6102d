#include "base/thread_slot.h"

_Thread_local void *rf_thread_slot_value;

void rf_set_thread_slot(void *value)
{
    rf_thread_slot_value = value;
}
