#include "base/console.h"

#include <stdarg.h>
#include <stdio.h>

void rf_console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
}
