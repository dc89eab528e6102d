/* The end of the process, and its forks. */
#pragma once

struct rf_process_hooks {
    /* Called as the process exits, before other libraries destroy their globals, and while other
     * threads may still run. It can be called more than once. */
    void (*at_exit)(void);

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
