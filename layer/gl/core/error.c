/* The GL error flag, and the log lines that explain it. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "api/commands.h"
#include "core/enum_names.h"

void rf_error(struct rf_context *ctx, GLenum error, const char *format, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (!rf_log_enabled(RF_LOG_INFO))
        return;

    char reason[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    rf_log(RF_LOG_INFO, "%s: %s: %s", ctx->command, rf_enum_name(error), reason);
}

void rf_invalid_enum(struct rf_context *ctx, const char *what, GLenum value)
{
    rf_error(ctx, GL_INVALID_ENUM, "%s is not a valid %s", rf_enum_name(value), what);
}

void rf_out_of_memory(struct rf_context *ctx)
{
    RF_LOG_ONCE(RF_LOG_WARNING, "%s ran out of memory, or the device is lost", ctx->command);
    rf_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}

void rf_past_limit(struct rf_context *ctx, const char *what, uint32_t limit)
{
    RF_LOG_ONCE(RF_LOG_WARNING, "%s asked for more than %u %s", ctx->command, limit, what);
    rf_error(ctx, GL_OUT_OF_MEMORY, "the limit is %u %s", limit, what);
}

static int compare_enum(const void *value, const void *row)
{
    GLenum left = *(const GLenum *)value;
    GLenum right = ((const struct rf_enum_row *)row)->value;
    return (left > right) - (left < right);
}

const char *rf_enum_name(GLenum value)
{
    const struct rf_enum_row *row =
        bsearch(&value, rf_enum_rows, rf_enum_row_count, sizeof *row, compare_enum);
    if (row)
        return row->name;

    static _Thread_local char texts[4][sizeof "0x12345678"];
    static _Thread_local unsigned next;
    char *text = texts[next++ % RF_COUNT(texts)];
    snprintf(text, sizeof texts[0], "0x%04X", value);
    return text;
}

GLenum rf_gl_GetError(struct rf_context *ctx)
{
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
