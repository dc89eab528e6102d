/* The maps and grids of evaluators. */
#include <stdlib.h>

#include "api/commands.h"
#include "core/parameters.h"
#include "eval/private.h"

struct rf_map_kind rf_map_kind(unsigned number)
{
    static const struct rf_map_kind conventional[RF_CONVENTIONAL_MAPS] = {
        {RF_ATTRIBUTE_COLOR, 4, {1, 1, 1, 1}},     {RF_ATTRIBUTE_COLOR_INDEX, 1, {1}},
        {RF_ATTRIBUTE_NORMAL, 3, {0, 0, 1}},       {RF_ATTRIBUTE_TEXCOORD0, 1, {0}},
        {RF_ATTRIBUTE_TEXCOORD0, 2, {0}},          {RF_ATTRIBUTE_TEXCOORD0, 3, {0}},
        {RF_ATTRIBUTE_TEXCOORD0, 4, {0, 0, 0, 1}}, {RF_ATTRIBUTE_POSITION, 3, {0}},
        {RF_ATTRIBUTE_POSITION, 4, {0, 0, 0, 1}},
    };
    if (number < RF_CONVENTIONAL_MAPS)
        return conventional[number];
    return (struct rf_map_kind){number - RF_CONVENTIONAL_MAPS, 4, {0, 0, 0, 1}};
}

struct target {
    unsigned dimensions; /* 0 for a bad enum */
    unsigned number;
};

static struct target find_target(GLenum target)
{
    static const GLenum conventional[] = {GL_MAP1_COLOR_4, GL_MAP2_COLOR_4};
    static const GLenum generic[] = {GL_MAP1_VERTEX_ATTRIB0_4_NV, GL_MAP2_VERTEX_ATTRIB0_4_NV};
    for (unsigned i = 0; i < 2; i++) {
        if (target - conventional[i] < RF_CONVENTIONAL_MAPS)
            return (struct target){i + 1, target - conventional[i]};
        if (target - generic[i] < RF_ATTRIBUTE_COUNT)
            return (struct target){i + 1, RF_CONVENTIONAL_MAPS + target - generic[i]};
    }
    return (struct target){0};
}

int64_t rf_map_extent(GLenum target, GLint u_stride, GLint u_order, GLint v_stride, GLint v_order)
{
    struct target found = find_target(target);
    int size = rf_map_kind(found.number).size;
    if (!found.dimensions || RF_MIN(u_stride, v_stride) < size || RF_MIN(u_order, v_order) < 1 ||
        RF_MAX(u_order, v_order) > RF_MAX_EVAL_ORDER)
        return -1;
    return (int64_t)u_stride * (u_order - 1) + (int64_t)v_stride * (v_order - 1) + size;
}

/* The arguments of glMap1 or glMap2. */
struct definition {
    unsigned dimensions;
    struct rf_evaluator_map map;
    GLint strides[2];
    const GLfloat *floats; /* the points are in one of these two */
    const GLdouble *doubles;
};

/* OpenGL 2.1, section 5.1, also wants texture unit 0 to be active. NVIDIA's own samples draw the
 * teapot of GLUT while another one is. */
static bool check_definition(struct rf_context *ctx, GLenum target, const struct definition *given)
{
    const struct rf_evaluator_map *map = &given->map;
    if (find_target(target).dimensions != given->dimensions)
        rf_invalid_enum(ctx, "map", target);
    else if (map->domain[0][0] == map->domain[0][1] || map->domain[1][0] == map->domain[1][1])
        rf_error(ctx, GL_INVALID_VALUE, "the domain is empty");
    else if (rf_map_extent(target, given->strides[0], map->orders[0], given->strides[1],
                           map->orders[1]) < 0)
        rf_error(ctx, GL_INVALID_VALUE,
                 "a stride is less than a point's size, or an order is not from 1 to %d",
                 RF_MAX_EVAL_ORDER);
    else if (!given->floats && !given->doubles)
        rf_error(ctx, GL_INVALID_VALUE, "the control points are a null pointer");
    else
        return true;
    return false;
}

static void define_map(struct rf_context *ctx, GLenum target, struct definition given)
{
    if (!check_definition(ctx, target, &given))
        return;
    unsigned number = find_target(target).number;
    size_t size = rf_map_kind(number).size;
    const GLint *orders = given.map.orders;
    float *next = given.map.points = malloc(size * orders[0] * orders[1] * sizeof *next);
    if (!next) {
        rf_out_of_memory(ctx);
        return;
    }
    for (GLint point = 0; point < orders[0] * orders[1]; point++) {
        size_t start = (size_t)(point / orders[1]) * given.strides[0] +
                       (size_t)(point % orders[1]) * given.strides[1];
        for (size_t i = start; i < start + size; i++)
            *next++ = given.floats ? given.floats[i] : (float)given.doubles[i];
    }
    struct rf_evaluator_map *map = &rf_eval_state(ctx)->maps[given.dimensions - 1][number];
    free(map->points);
    *map = given.map;
}

void rf_gl_Map1f(struct rf_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
                 GLint order, const GLfloat *points)
{
    struct rf_evaluator_map map = {.orders = {order, 1}, .domain = {{u1, u2}, {0, 1}}};
    define_map(ctx, target, (struct definition){1, map, {stride, stride}, .floats = points});
}

void rf_gl_Map1d(struct rf_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
                 GLint order, const GLdouble *points)
{
    struct rf_evaluator_map map = {.orders = {order, 1}, .domain = {{u1, u2}, {0, 1}}};
    define_map(ctx, target, (struct definition){1, map, {stride, stride}, .doubles = points});
}

void rf_gl_Map2f(struct rf_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
                 GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
                 const GLfloat *points)
{
    struct rf_evaluator_map map = {.orders = {uorder, vorder}, .domain = {{u1, u2}, {v1, v2}}};
    define_map(ctx, target, (struct definition){2, map, {ustride, vstride}, .floats = points});
}

void rf_gl_Map2d(struct rf_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
                 GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
                 const GLdouble *points)
{
    struct rf_evaluator_map map = {.orders = {uorder, vorder}, .domain = {{u1, u2}, {v1, v2}}};
    define_map(ctx, target, (struct definition){2, map, {ustride, vstride}, .doubles = points});
}

static void get_map(struct rf_context *ctx, GLenum target, GLenum query, struct rf_arguments result)
{
    struct target found = find_target(target);
    if (!found.dimensions) {
        rf_invalid_enum(ctx, "map", target);
        return;
    }
    const struct rf_evaluator_map *map =
        &rf_eval_state(ctx)->maps[found.dimensions - 1][found.number];
    struct rf_map_kind kind = rf_map_kind(found.number);
    if (query == GL_ORDER)
        rf_return_values(result, RF_VALUE_INT, map->orders, found.dimensions);
    else if (query == GL_DOMAIN)
        rf_return_values(result, RF_VALUE_FLOAT, map->domain, 2 * found.dimensions);
    else if (query == GL_COEFF)
        rf_return_values(result, RF_VALUE_FLOAT, map->points ? map->points : kind.initial,
                         kind.size * map->orders[0] * map->orders[1]);
    else
        rf_invalid_enum(ctx, "map query", query);
}

void rf_gl_GetMapiv(struct rf_context *ctx, GLenum target, GLenum query, GLint *v)
{
    get_map(ctx, target, query, RF_VECTOR_OF(GL_INT, v));
}

void rf_gl_GetMapfv(struct rf_context *ctx, GLenum target, GLenum query, GLfloat *v)
{
    get_map(ctx, target, query, RF_VECTOR_OF(GL_FLOAT, v));
}

void rf_gl_GetMapdv(struct rf_context *ctx, GLenum target, GLenum query, GLdouble *v)
{
    get_map(ctx, target, query, RF_VECTOR_OF(GL_DOUBLE, v));
}

static void set_grid(struct rf_context *ctx, unsigned dimensions, struct rf_grid grid)
{
    if (grid.segments[0] > 0 && grid.segments[1] > 0)
        rf_eval_state(ctx)->attributes.grids[dimensions - 1] = grid;
    else
        rf_error(ctx, GL_INVALID_VALUE, "a grid needs at least one segment");
}

void rf_gl_MapGrid1f(struct rf_context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    set_grid(ctx, 1, (struct rf_grid){{un, 1}, {{u1, u2}, {0, 1}}});
}

void rf_gl_MapGrid1d(struct rf_context *ctx, GLint un, GLdouble u1, GLdouble u2)
{
    rf_gl_MapGrid1f(ctx, un, u1, u2);
}

void rf_gl_MapGrid2f(struct rf_context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                     GLfloat v2)
{
    set_grid(ctx, 2, (struct rf_grid){{un, vn}, {{u1, u2}, {v1, v2}}});
}

void rf_gl_MapGrid2d(struct rf_context *ctx, GLint un, GLdouble u1, GLdouble u2, GLint vn,
                     GLdouble v1, GLdouble v2)
{
    rf_gl_MapGrid2f(ctx, un, u1, u2, vn, v1, v2);
}

static bool init(struct rf_context *ctx)
{
    for (unsigned i = 0; i < 2; i++) {
        set_grid(ctx, i + 1, (struct rf_grid){{1, 1}, {{0, 1}, {0, 1}}});
        for (unsigned number = 0; number < RF_MAP_COUNT; number++)
            rf_eval_state(ctx)->maps[i][number] =
                (struct rf_evaluator_map){{1, 1}, {{0, 1}, {0, 1}}, NULL};
    }
    return true;
}

static void release(struct rf_context *ctx)
{
    for (unsigned i = 0; i < 2; i++) {
        for (unsigned number = 0; number < RF_MAP_COUNT; number++)
            free(rf_eval_state(ctx)->maps[i][number].points);
    }
}

#define SWITCHES(member, how_many) \
    RF_SWITCH(struct rf_eval_state, attributes.member), .names = (how_many), .stride = sizeof(bool)

static const struct rf_value_row values[] = {
    {GL_MAP1_COLOR_4, SWITCHES(enabled[0][0], RF_CONVENTIONAL_MAPS)},
    {GL_MAP2_COLOR_4, SWITCHES(enabled[1][0], RF_CONVENTIONAL_MAPS)},
    {GL_MAP1_VERTEX_ATTRIB0_4_NV, SWITCHES(enabled[0][RF_CONVENTIONAL_MAPS], RF_ATTRIBUTE_COUNT)},
    {GL_MAP2_VERTEX_ATTRIB0_4_NV, SWITCHES(enabled[1][RF_CONVENTIONAL_MAPS], RF_ATTRIBUTE_COUNT)},
    {GL_AUTO_NORMAL, SWITCHES(auto_normal, 1)},
    {GL_MAP1_GRID_SEGMENTS, RF_STORED(struct rf_eval_state, attributes.grids[0].segments[0])},
    {GL_MAP2_GRID_SEGMENTS, RF_STORED(struct rf_eval_state, attributes.grids[1].segments)},
    {GL_MAP1_GRID_DOMAIN, RF_STORED(struct rf_eval_state, attributes.grids[0].domain[0])},
    {GL_MAP2_GRID_DOMAIN, .type = RF_VALUE_FLOAT, .count = 4,
     .offset = offsetof(struct rf_eval_state, attributes.grids[1].domain)},
    {GL_MAX_EVAL_ORDER, RF_CONSTANT(RF_MAX_EVAL_ORDER)},
};

static const struct rf_attribute_group groups[] = {
    {GL_EVAL_BIT, RF_SAVED(struct rf_eval_state, attributes)},
};

const struct rf_area rf_eval_area = {
    .context_size = sizeof(struct rf_eval_state),
    .init = init,
    .release = release,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
