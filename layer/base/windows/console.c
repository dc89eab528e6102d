#include "base/console.h"

#include <stdlib.h>
#include <windows.h>

#include "base/text.h"

/* The program may have any C library, or none, so this goes to the system's own handle. */
void rf_console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = rf_text_vformat(format, arguments);
    va_end(arguments);
    DWORD written;
    if (text)
        WriteFile(GetStdHandle(STD_ERROR_HANDLE), text, strlen(text), &written, NULL);
    free(text);
}
