/* glGetString. */
#include <stdlib.h>

#include "api/commands.h"
#include "assembly/assembly.h"
#include "base/options.h"
#include "base/text.h"
#include "entry/advice.h"

const GLubyte *rf_gl_GetString(struct rf_context *ctx, GLenum name)
{
    const char *vendor = rf_options()->vendor;
    switch (name) {
    case GL_VENDOR:
        /* BrookGPU, for one, picks its coordinate arithmetic by searching for "NVIDIA". */
        return (const GLubyte *)(vendor ? vendor : "Refloat (NVIDIA compatible)");
    case GL_RENDERER:
        return (const GLubyte *)ctx->renderer;
    case GL_VERSION:
        return (const GLubyte *)ctx->version;
    case GL_SHADING_LANGUAGE_VERSION:
        return (const GLubyte *)(rf_has(ctx, RF_EXT_gpu_shader4) ? "1.30" : "1.20");
    case GL_EXTENSIONS:
        rf_note_extension_query();
        return (const GLubyte *)ctx->extension_string;
    case GL_PROGRAM_ERROR_STRING_NV:
        return (const GLubyte *)rf_assembly_error_string(ctx);
    default:
        rf_invalid_enum(ctx, "string name", name);
        return NULL;
    }
}

bool rf_context_list_extensions(struct rf_context *context, const char *names)
{
    char *longer = rf_text_format("%s%s", context->extension_string, names);
    if (!longer)
        return false;
    free(context->extension_string);
    context->extension_string = longer;
    return true;
}
