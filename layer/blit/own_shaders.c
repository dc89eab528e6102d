#include "own_shaders.h"

#include "base/macros.h"

/* clang-format off */
static const uint32_t paint_vertex[] =
#include "shaders/paint.vert.inc"
;
static const uint32_t fill_float[] =
#include "shaders/fill_float.frag.inc"
;
static const uint32_t fill_int[] =
#include "shaders/fill_int.frag.inc"
;
static const uint32_t fill_uint[] =
#include "shaders/fill_uint.frag.inc"
;
static const uint32_t fill_stencil[] =
#include "shaders/fill_stencil.frag.inc"
;
static const uint32_t paint_float[] =
#include "shaders/paint_float.frag.inc"
;
static const uint32_t paint_int[] =
#include "shaders/paint_int.frag.inc"
;
static const uint32_t paint_uint[] =
#include "shaders/paint_uint.frag.inc"
;
static const uint32_t paint_rgb9e5[] =
#include "shaders/paint_rgb9e5.frag.inc"
;
static const uint32_t paint_depth[] =
#include "shaders/paint_depth.frag.inc"
;
static const uint32_t paint_stencil[] =
#include "shaders/paint_stencil.frag.inc"
;
static const uint32_t paint_accumulate[] =
#include "shaders/paint_accumulate.frag.inc"
;
static const uint32_t shuffle_rows[] =
#include "shaders/shuffle_rows.comp.inc"
;
/* clang-format on */

#define MODULE(kind, array) .stage = RF_GPU_##kind, .words = (array), .word_count = RF_COUNT(array)
#define HAS(binding, kind) .descriptors.at[RF_OWN_##binding] = RF_DESCRIPTOR_##kind
#define FILL(array) MODULE(FRAGMENT, array), HAS(PARAMETERS, UNIFORM_BUFFER)
#define PAINT(array) FILL(array), HAS(SOURCE, TEXTURE)

static const struct rf_gpu_shader_desc descs[RF_OWN_SHADER_COUNT] = {
    [RF_SHADER_PAINT_VERTEX] = {MODULE(VERTEX, paint_vertex)},
    [RF_SHADER_FILL_FLOAT] = {FILL(fill_float)},
    [RF_SHADER_FILL_INT] = {FILL(fill_int)},
    [RF_SHADER_FILL_UINT] = {FILL(fill_uint)},
    [RF_SHADER_FILL_STENCIL] = {MODULE(FRAGMENT, fill_stencil)},
    [RF_SHADER_PAINT_FLOAT] = {PAINT(paint_float)},
    [RF_SHADER_PAINT_INT] = {PAINT(paint_int)},
    [RF_SHADER_PAINT_UINT] = {PAINT(paint_uint)},
    [RF_SHADER_PAINT_RGB9E5] = {PAINT(paint_rgb9e5)},
    [RF_SHADER_PAINT_DEPTH] = {PAINT(paint_depth)},
    [RF_SHADER_PAINT_STENCIL] = {PAINT(paint_stencil)},
    [RF_SHADER_PAINT_ACCUMULATE] = {PAINT(paint_accumulate), HAS(TARGET, TEXTURE)},
    [RF_SHADER_SHUFFLE_ROWS] = {MODULE(COMPUTE, shuffle_rows), HAS(PARAMETERS, UNIFORM_BUFFER),
                                HAS(SOURCE, READ_BUFFER), HAS(TARGET, WRITTEN_BUFFER)},
};

struct rf_gpu_shader *rf_own_shader(struct rf_gpu *gpu, enum rf_own_shader shader)
{
    static struct rf_gpu_shader *made[RF_OWN_SHADER_COUNT];
    if (!made[shader])
        made[shader] = rf_gpu_shader_create(gpu, &descs[shader]);
    return made[shader];
}
