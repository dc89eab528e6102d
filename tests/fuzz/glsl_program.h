#pragma once

#include "translate/glsl.h"

/* What a context offers at most, but for SwiftShader's limit on arrays. */
extern const struct rf_glsl_options test_glsl_options;

/* Compiles up to three shaders, links them with the rest of `request`, and frees them. `log` is
 * that of the step that failed, or else of the link. */
struct rf_glsl_program *compile_and_link(const struct rf_glsl_shader *shaders, size_t count,
                                         struct rf_glsl_link_request request, char **log);
