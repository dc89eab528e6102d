#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/console.h"
#include "base/options.h"

bool rf_log_enabled(enum rf_log_level level)
{
    return level <= rf_options()->log_level;
}

void rf_log(enum rf_log_level level, const char *format, ...)
{
    static const char *const labels[RF_LOG_DEBUG + 1] = {
        [RF_LOG_ERROR] = "error: ",
        [RF_LOG_WARNING] = "warning: ",
        [RF_LOG_INFO] = "",
        [RF_LOG_DEBUG] = "debug: ",
    };
    if (!rf_log_enabled(level))
        return;

    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    rf_console_print("refloat: %s%s\n", labels[level], text);
}
