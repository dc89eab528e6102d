#include "glsl_program.h"

#include <stdlib.h>

const struct rf_glsl_options test_glsl_options = {
    .gpu_shader4 = true,
    .texture_array = true,
    .draw_buffers = true,
    .max_draw_buffers = RF_MAX_DRAW_BUFFERS,
    .max_varying_components = 4 * RF_MAX_GENERIC_VARYINGS,
    .max_array_components = 24 << 10,
    .max_uniform_vectors = RF_GLSL_MAX_UNIFORM_VECTORS,
};

struct rf_glsl_program *compile_and_link(const struct rf_glsl_shader *shaders, size_t count,
                                         struct rf_glsl_link_request request, char **log)
{
    struct rf_glsl_compiled *compiled[3];
    size_t done = 0;
    while (done < count &&
           (compiled[done] = rf_glsl_compile(&test_glsl_options, &shaders[done], log))) {
        free(*log);
        done++;
    }
    request.shaders = compiled;
    request.shader_count = count;
    struct rf_glsl_program *program =
        done == count ? rf_glsl_link(&test_glsl_options, &request, log) : NULL;
    while (done)
        rf_glsl_compiled_free(compiled[--done]);
    return program;
}
