#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

char *rf_text_vformat(const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    const int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);
    if (text)
        vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *rf_text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = rf_text_vformat(format, arguments);
    va_end(arguments);
    return text;
}
