/* Starting the program. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli.h"

static const int passed_on[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM};

/* The system may know how to run the file, as it does a .NET program where Mono is installed.
 * execvp would hand one that it does not know to the shell. */
static int become_windows_program(char **command)
{
    execv(command[0], command);
    size_t count = 0;
    while (command[count])
        count++;
    char **with_wine = calloc(count + 2, sizeof *with_wine);
    if (with_wine) {
        with_wine[0] = "wine";
        memcpy(with_wine + 1, command, count * sizeof *command);
        execvp(with_wine[0], with_wine);
    }
    rf_complain("'%s' is a Windows program, and Wine does not start (%s); install wine", command[0],
                strerror(errno));
    free(with_wine);
    return RF_EXIT_CANNOT_RUN;
}

int rf_become(char **command)
{
    if (rf_is_windows_program(command[0]))
        return become_windows_program(command);
    execvp(command[0], command);
    int error = errno;
    rf_complain("cannot run '%s': %s", command[0], strerror(error));
    return error == ENOENT ? RF_EXIT_NOT_FOUND : RF_EXIT_CANNOT_RUN;
}

int rf_supervise(char **command)
{
    sigset_t watched;
    sigset_t original;
    sigemptyset(&watched);
    sigaddset(&watched, SIGCHLD);
    for (size_t i = 0; i < RF_COUNT(passed_on); i++)
        sigaddset(&watched, passed_on[i]);
    sigprocmask(SIG_BLOCK, &watched, &original);

    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL); /* the one signal that we cannot pass on */
        sigprocmask(SIG_SETMASK, &original, NULL);
        _exit(rf_become(command));
    }
    if (child < 0)
        rf_complain("cannot run '%s': %s", command[0], strerror(errno));

    int status = W_EXITCODE(RF_EXIT_CANNOT_RUN, 0);
    while (child > 0 && waitpid(child, &status, WNOHANG) == 0) {
        siginfo_t signal;
        /* What the terminal sends has reached the child already. */
        if (sigwaitinfo(&watched, &signal) > 0 && signal.si_signo != SIGCHLD &&
            signal.si_code != SI_KERNEL)
            kill(child, signal.si_signo);
    }
    sigprocmask(SIG_SETMASK, &original, NULL);
    return status;
}
