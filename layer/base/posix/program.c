#include "base/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *rf_program_folder(void)
{
    char *path = realpath("/proc/self/exe", NULL);
    if (path)
        *strrchr(path, '/') = '\0';
    return path;
}

/* ELF has no field for it. */
int64_t rf_program_link_date(void)
{
    return 0;
}

const char *rf_program_guest_folder(void)
{
    return NULL;
}

bool rf_program_may_lack_console(void)
{
    return false;
}

void rf_program_write_error(const char *text)
{
    fputs(text, stderr);
}
