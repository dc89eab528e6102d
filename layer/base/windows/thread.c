#include "base/thread.h"

#include "base/own_stack.h"
#include "windows/arithmetic.h"
#include "windows/shutdown.h"

_Static_assert(sizeof(INIT_ONCE) == sizeof(struct rf_once),
               "struct rf_once cannot stand for an INIT_ONCE");

void rf_once(struct rf_once *once, void (*function)(void))
{
    BOOL is_first;
    if (InitOnceBeginInitialize((INIT_ONCE *)once, 0, &is_first, NULL) && is_first) {
        function();
        InitOnceComplete((INIT_ONCE *)once, 0, NULL);
    }
}

/* Unlike DllMain, a destructor of fibre-local storage runs outside the loader's lock, and so may
 * wait for the driver's. It is also called as the process exits, when the hook must not be. */
static void WINAPI call_hook(void *value)
{
    const struct rf_thread_hook *hook = value;
    if (hook && !RtlDllShutdownInProgress())
        hook->function();
}

bool rf_thread_hook_prepare(struct rf_thread_hook *hook)
{
    if (!hook->is_ready) {
        hook->key = FlsAlloc(call_hook);
        hook->is_ready = hook->key != FLS_OUT_OF_INDEXES;
    }
    return hook->is_ready;
}

void rf_thread_hook_set(struct rf_thread_hook *hook, bool is_wanted)
{
    if (hook->is_ready)
        FlsSetValue(hook->key, is_wanted ? hook : NULL);
}

void rf_call_isolated(void (*work)(void *data), void *data)
{
    const struct rf_arithmetic modes = rf_get_arithmetic();
    rf_set_arithmetic(RF_DEFAULT_ARITHMETIC);
    work(data);
    rf_set_arithmetic(modes);
}

struct call {
    void (*work)(void *data);
    void *data;
    void *caller;
};

static void WINAPI run(void *argument)
{
    const struct call *call = argument;
    rf_call_isolated(call->work, call->data);
    SwitchToFiber(call->caller);
}

/* GCC 12 takes the offset that this reads from a segment for a null pointer's. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
static void *current_fiber(void)
{
    return GetCurrentFiber();
}
#pragma GCC diagnostic pop

/* The stack is a fibre's. A new thread would first visit every DLL under the loader's lock, which
 * is slow, and never ends if the caller is itself a DllMain. */
bool rf_call_on_own_stack(uint64_t size, void (*work)(void *data), void *data)
{
    struct call call = {work, data, ConvertThreadToFiberEx(NULL, FIBER_FLAG_FLOAT_SWITCH)};
    const bool is_converted = call.caller != NULL;
    if (!is_converted && IsThreadAFiber())
        call.caller = current_fiber();
    void *fiber = call.caller && size <= SIZE_MAX
                      ? CreateFiberEx(0, size, FIBER_FLAG_FLOAT_SWITCH, run, &call)
                      : NULL;
    if (fiber) {
        SwitchToFiber(fiber);
        DeleteFiber(fiber);
    }
    if (is_converted)
        ConvertFiberToThread();
    return fiber != NULL;
}
