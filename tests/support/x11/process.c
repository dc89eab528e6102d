#include "support/process.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

bool rf_run_in_child(const struct rf_child *child)
{
    FILE *errors = child->check_errors ? tmpfile() : NULL;
    if (child->check_errors && !errors)
        return false;
    fflush(NULL);
    pid_t process = fork();
    if (process == 0) {
        if (errors)
            dup2(fileno(errors), STDERR_FILENO);
        exit(!child->run(child->argument));
    }
    int status = 0;
    bool passed = process > 0 && waitpid(process, &status, 0) == process && status == 0;
    if (errors) {
        rewind(errors);
        passed &= child->check_errors(errors);
        fclose(errors);
    }
    return passed;
}

void *rf_map_zeros(size_t size)
{
    void *zeros = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return zeros == MAP_FAILED ? NULL : zeros;
}

void rf_unmap_zeros(void *zeros, size_t size)
{
    munmap(zeros, size);
}
