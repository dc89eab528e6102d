#include "base/thread.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>

#include "base/own_stack.h"

_Static_assert(sizeof(pthread_once_t) <= sizeof(struct rf_once) && PTHREAD_ONCE_INIT == 0,
               "struct rf_once cannot stand for a pthread_once_t");

void rf_once(struct rf_once *once, void (*function)(void))
{
    pthread_once((pthread_once_t *)once, function);
}

static void call_hook(void *value)
{
    const struct rf_thread_hook *hook = value;
    hook->function();
}

bool rf_thread_hook_prepare(struct rf_thread_hook *hook)
{
    pthread_key_t key;
    if (!hook->is_ready && pthread_key_create(&key, call_hook) == 0) {
        hook->key = key;
        hook->is_ready = true;
    }
    return hook->is_ready;
}

void rf_thread_hook_set(struct rf_thread_hook *hook, bool is_wanted)
{
    if (hook->is_ready)
        pthread_setspecific(hook->key, is_wanted ? hook : NULL);
}

void rf_call_isolated(void (*work)(void *data), void *data)
{
    fenv_t arithmetic;
    sigset_t all;
    sigset_t blocked;
    sigfillset(&all);
    fegetenv(&arithmetic);
    fesetenv(FE_DFL_ENV);
    pthread_sigmask(SIG_SETMASK, &all, &blocked);
    work(data);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    fesetenv(&arithmetic);
}

struct call {
    void (*work)(void *data);
    void *data;
    size_t stack_size;
    pthread_t thread;
    bool started;
};

static void *run(void *argument)
{
    const struct call *call = argument;
    call->work(call->data);
    return NULL;
}

static void start(void *argument)
{
    struct call *call = argument;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    call->started = pthread_attr_setstacksize(&attributes, call->stack_size) == 0 &&
                    pthread_create(&call->thread, &attributes, run, call) == 0;
    pthread_attr_destroy(&attributes);
}

bool rf_call_on_own_stack(uint64_t size, void (*work)(void *data), void *data)
{
    struct call call = {.work = work, .data = data, .stack_size = size};
    if (call.stack_size == size)
        rf_call_isolated(start, &call);
    if (!call.started)
        return false;

    /* The work uses the caller's frames, so the wait cannot be cancelled. */
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    pthread_join(call.thread, NULL);
    pthread_setcancelstate(cancellation, NULL);
    return true;
}
