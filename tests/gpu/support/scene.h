/* The device, and short ways to fill, draw to and check its images. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/macros.h"
#include "base/stats.h"
#include "gpu/command.h"

enum {
    SIZE = 8, /* of most images */
    /* These span the whole range, and two of them are equal modulo 64. */
    STEP_BINDING = 1,
    CAPTURE_BINDING = 64,
    TARGET_BINDING = 65,
    SOURCE_BINDING = 127,
    COLOR_LOCATION = 3,
};

/* See tests/gpu/shaders. */
enum shader_name {
    PLAIN_VERT,
    CAPTURE_VERT,
    COLOR_FRAG,
    LOOKUP_FRAG,
    LOAD_FRAG,
    STEP_COMP,
    SHADER_COUNT,
};

extern struct rf_gpu *gpu;

/* A group setup for cmocka. */
int open_gpu(void **state);

struct rf_gpu_shader *create_shader(enum shader_name name);
struct rf_gpu_shader *shared_shader(enum shader_name name);

struct rf_gpu_image *create_image(enum rf_format format, uint32_t width, uint32_t height);
enum rf_format depth_stencil_format(void);
struct rf_gpu_region region_of(struct rf_gpu_image *image, int x, int y, int width, int height);
struct rf_gpu_region whole(struct rf_gpu_image *image);
struct rf_gpu_view view_of(struct rf_gpu_image *image);

/* The memory has no padding. */
bool write_region(struct rf_gpu_region region, const void *data);
bool read_region(struct rf_gpu_region region, void *data);

/* Has the device read one range and write another of the same size, by way of an image. */
bool copy_on_device(struct rf_gpu_slice to, struct rf_gpu_slice from);

/* Gives each RGBA32F texel of a SIZE x SIZE image the value (x, y, 0, 0). */
bool write_coordinates(struct rf_gpu_image *image);
void expect_texel(struct rf_gpu_image *image, int x, int y, float r, float g, float b, float a);

/* A draw and all that it points to. It starts as a rectangle of one colour over all of a target. */
struct scene {
    struct rf_gpu_draw draw;
    struct rf_gpu_targets targets;
    struct rf_gpu_raster_state state;
    struct rf_gpu_input inputs[RF_GPU_MAX_INPUTS];
    struct rf_gpu_resource resources[RF_MAX_BINDINGS];
    float positions[4][4];
    float color[4];
    float step[4];
};

void start_scene(struct scene *scene, struct rf_gpu_image *target);
void sample_from(struct scene *scene, struct rf_gpu_image *source);

/* Streams the colour, the step and any positions that have no buffer, and draws. */
bool draw_scene(struct scene *scene);

/* target(x, y) = source(x + shift, y) + addend, by a dispatch. */
bool dispatch_step(struct rf_gpu_image *target, struct rf_gpu_image *source, int shift,
                   float addend);

uint64_t counter(enum rf_stat stat);

/* Runs a function in a child process that exits with its result. Returns the wait status. */
int in_child(int (*function)(void));
