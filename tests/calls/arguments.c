/* Random arguments. */
#include <math.h>
#include <string.h>

#include "calls.h"

enum {
    /* Sizes, skips and strides are at most 33, so no image or array reaches this. */
    POOL_SIZE = 1 << 21,
    LIST_SIZE = 64,
};

static uint64_t random_state;

static struct {
    float floats[POOL_SIZE];
    double doubles[POOL_SIZE / 64];
    GLint integers[POOL_SIZE / 64];
    GLenum enums[LIST_SIZE];
    const void *pointers[LIST_SIZE];
    double output[POOL_SIZE];
} pool;

uint32_t rf_below(size_t limit)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((random_state >> 32) * limit >> 32);
}

static int64_t small_integer(void)
{
    return rf_below(16) ? RF_ONE_OF(0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 4, 8, 16)
                        : RF_ONE_OF(-1, -7, 5, 15, 33);
}

static double real_number(void)
{
    static const double odd[] = {NAN, INFINITY, -INFINITY, 1e30, -1e30, 1e-40, 3e9, -0.0, 200};
    if (rf_below(24) == 0)
        return odd[rf_below(sizeof odd / sizeof odd[0])];
    return rf_below(2) ? (double)small_integer() : rf_below(1024) / 384.0 - 1;
}

void rf_seed(uint64_t seed)
{
    random_state = seed;
    for (size_t i = 0; i < POOL_SIZE / 64; i++) {
        pool.floats[i] = (float)real_number();
        pool.doubles[i] = real_number();
        pool.integers[i] = (GLint)rf_below(9);
    }
}

const float *rf_random_floats(void)
{
    return &pool.floats[rf_below(1024)];
}

static GLenum choose_enum(struct rf_enums enums)
{
    if (rf_below(16) == 0)
        return rf_below(8) ? rf_all_enums.values[rf_below(rf_all_enums.count)]
                           : rf_below(UINT32_MAX);
    return enums.values[rf_below(enums.count)];
}

static int64_t choose_setting(void)
{
    if (rf_below(2))
        return small_integer();
    return RF_ONE_OF(GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP, GL_CLAMP_TO_BORDER,
                     GL_REPEAT, GL_COMPARE_R_TO_TEXTURE, GL_LESS, GL_ALPHA, GL_COMBINE, GL_BLEND,
                     GL_DOT3_RGBA, GL_INTERPOLATE, GL_TEXTURE1, GL_SRC_ALPHA, GL_SPHERE_MAP,
                     GL_REFLECTION_MAP, GL_EXP2, GL_FOG_COORD, GL_SEPARATE_SPECULAR_COLOR,
                     GL_REPLICATE_BORDER, GL_S);
}

static void *choose_text(void)
{
    static char texts[][LIST_SIZE] = {
        "",
        "scale",
        "tex",
        "gl_Position",
        "scale[1]",
        "!!FP1.0 END",
        "!!VP1.0 MOV",
        "void main() { gl_FragColor = vec4(1); }",
        "void main() { gl_Position = gl_Vertex; }",
    };
    return texts[rf_below(sizeof texts / sizeof texts[0])];
}

/* An offset if a buffer is bound, which is usually within it. */
static void *memory_or_offset(void *memory, GLenum binding, bool can_query)
{
    if (!can_query || !rf_get_integer(binding) || rf_below(8) == 0)
        return memory;
    return (void *)(uintptr_t)(4 * RF_ONE_OF(0, 0, 0, 1, 4, 1000, 1 << 28));
}

static void *choose_pointer(const struct rf_command *command, enum rf_kind kind, bool can_query)
{
    void *integers = &pool.integers[rf_below(1024)];
    void *floats = (void *)rf_random_floats();
    switch (kind) {
    case RF_DOUBLES:
        return &pool.doubles[rf_below(1024)];
    case RF_INTEGERS:
        return integers;
    case RF_ENUMS:
        for (int i = 0; i < LIST_SIZE; i++)
            pool.enums[i] = RF_ONE_OF(GL_NONE, GL_FRONT_LEFT, GL_COLOR_ATTACHMENT0 + i,
                                      GL_COLOR_ATTACHMENT0 + i);
        return pool.enums;
    case RF_TEXT:
        return choose_text();
    case RF_TEXTS:
    case RF_INDEX_LISTS:
        for (int i = 0; i < LIST_SIZE; i++)
            pool.pointers[i] =
                kind == RF_TEXTS
                    ? choose_text()
                    : memory_or_offset(integers, GL_ELEMENT_ARRAY_BUFFER_BINDING, can_query);
        return pool.pointers;
    case RF_ARRAY:
        return memory_or_offset(floats, GL_ARRAY_BUFFER_BINDING, can_query);
    case RF_INDICES:
        return strstr(command->name, "Draw")
                   ? memory_or_offset(integers, GL_ELEMENT_ARRAY_BUFFER_BINDING, can_query)
                   : integers;
    case RF_UNPACKED:
        return strstr(command->name, "CallLists")
                   ? integers
                   : memory_or_offset(floats, GL_PIXEL_UNPACK_BUFFER_BINDING, can_query);
    case RF_PACKED:
        return strstr(command->name, "Data") || strstr(command->name, "Program") ||
                       strstr(command->name, "Range")
                   ? pool.output
                   : memory_or_offset(pool.output, GL_PIXEL_PACK_BUFFER_BINDING, can_query);
    case RF_OUTPUT:
        return pool.output;
    case RF_NULL_POINTER:
        return NULL;
    default:
        return floats;
    }
}

static int64_t choose_integer(enum rf_kind kind, struct rf_enums enums)
{
    switch (kind) {
    case RF_ENUM:
        return choose_enum(enums);
    case RF_BITS:
        return RF_ONE_OF(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                         GL_ACCUM_BUFFER_BIT | GL_COLOR_BUFFER_BIT, -1, rf_below(UINT32_MAX));
    case RF_NAME:
        return rf_below(RF_NAME_COUNT);
    case RF_SETTING:
        return choose_setting();
    case RF_INTEGER:
        return rf_below(12) ? small_integer()
                            : RF_ONE_OF(INT32_MAX, INT32_MIN, INT32_MAX - 3, 1 << 30, -65537);
    default:
        return small_integer();
    }
}

void rf_choose_arguments(const struct rf_command *command, bool can_query,
                         struct rf_argument *arguments)
{
    for (int i = 0; i < command->parameter_count; i++) {
        enum rf_kind kind = command->parameters[i].kind;
        int64_t integer = choose_integer(kind, command->parameters[i].enums);
        arguments[i] = (struct rf_argument){
            .integer = integer,
            .real = kind == RF_REAL ? real_number() : (double)integer,
            .pointer = kind >= RF_FLOATS ? choose_pointer(command, kind, can_query) : NULL,
        };
    }
}

void rf_keep_indices_small(const struct rf_command *command, struct rf_argument *arguments)
{
    if (command->parameter_count < 2 || arguments[0].integer != GL_ELEMENT_ARRAY_BUFFER)
        return;
    if (strstr(command->name, "BindBuffer"))
        arguments[1].integer = RF_ONE_OF(0, RF_INDEX_BUFFER);
    else if (strstr(command->name, "BufferSubData"))
        arguments[1].integer -= arguments[1].integer % (int64_t)sizeof(GLuint);
}
