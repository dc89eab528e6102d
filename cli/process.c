/* Starting the program. */
#include <errno.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli.h"

static const int passed_on[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM};

int rf_become(char **command)
{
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
