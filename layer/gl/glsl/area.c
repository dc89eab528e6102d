#include "glsl/glsl.h"

const struct rf_feedback_layout *rf_glsl_feedback_layout(struct rf_context *ctx)
{
    (void)ctx;
    return NULL;
}

const struct rf_area rf_glsl_area = {0};
