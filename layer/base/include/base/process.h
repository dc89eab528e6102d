/* The end of the process, and its forks. */
#pragma once

struct rf_process_hooks {
    /* Called as the process exits, before other libraries destroy their globals, and while other
     * threads may still run. It can be called more than once. */
    void (*at_exit)(void);

    /* Windows has ended the other threads by the time that it lets a library know of the exit, and
     * shuts down the newest libraries next. This is called there, after `at_exit` or in its place,
     * and from then on no other library is safe to call. The driver lock is free, whoever held it.
     */
    void (*at_shutdown)(void);

    /* Called around a fork, on systems that have one. The child starts with the driver lock free,
     * whoever held it. */
    void (*before_fork)(void);
    void (*after_fork_in_parent)(void);
    void (*after_fork_in_child)(void);
};

/* Call it once. The hooks must last as long as the process. */
void rf_watch_process(const struct rf_process_hooks *hooks);

/* Libraries register the destructors of their globals at any time, and the newest run first. These
 * two keep `at_exit` ahead of them.
 *
 * The first does so for good, but only if it is this thread that exits. It is cheap to repeat. The
 * second works for any thread, but only for the destructors that exist so far, and each call takes
 * a little memory. */
void rf_watch_exit_from_this_thread(void);
void rf_renew_exit_hook(void);
