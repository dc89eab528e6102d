#include "support/process.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

/* Tells a child which call of rf_run_in_child() it was started for, counting from 1. */
static const char call_variable[] = "TEST_CHILD_CALL";

/* Returns NULL if the process does not start. */
static HANDLE start_again(int call, HANDLE errors)
{
    char number[16];
    snprintf(number, sizeof number, "%d", call);
    STARTUPINFOW startup = {
        .cb = sizeof startup,
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
        .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
        .hStdError = errors,
    };
    PROCESS_INFORMATION started = {0};
    fflush(NULL);
    SetEnvironmentVariableA(call_variable, number);
    if (CreateProcessW(NULL, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &startup,
                       &started))
        CloseHandle(started.hThread);
    SetEnvironmentVariableA(call_variable, NULL);
    return started.hProcess;
}

static bool ends_well(HANDLE process)
{
    DWORD status = 1;
    if (process) {
        WaitForSingleObject(process, INFINITE);
        GetExitCodeProcess(process, &status);
        CloseHandle(process);
    }
    return status == 0;
}

static bool run_and_check(int call, bool (*check_errors)(FILE *errors))
{
    HANDLE from_child, to_parent;
    if (!CreatePipe(&from_child, &to_parent, NULL, 0))
        return false;
    SetHandleInformation(to_parent, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    HANDLE process = start_again(call, to_parent);
    CloseHandle(to_parent);

    FILE *errors = _fdopen(_open_osfhandle((intptr_t)from_child, _O_RDONLY | _O_TEXT), "r");
    bool passed = errors && check_errors(errors);
    if (errors)
        fclose(errors);
    return ends_well(process) && passed;
}

bool rf_run_in_child(const struct rf_child *child)
{
    static int call;
    call++;
    const char *wanted = getenv(call_variable);
    if (wanted && atoi(wanted) == call)
        exit(!child->run(child->argument));
    if (wanted)
        return true;
    if (child->check_errors)
        return run_and_check(call, child->check_errors);
    return ends_well(start_again(call, GetStdHandle(STD_ERROR_HANDLE)));
}

void *rf_map_zeros(size_t size)
{
    return VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void rf_unmap_zeros(void *zeros, size_t size)
{
    VirtualFree(zeros, 0, MEM_RELEASE);
}
