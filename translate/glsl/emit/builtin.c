/* The built-in functions other than lookups. */
#include <math.h>

#include "glsl/emit/emitter.h"

struct call {
    struct rf_spirv *spirv;
    struct rf_glsl_value *arguments;
    struct rf_glsl_value result;
};

/* Each of these gives one component of the result, from the same component of each argument. */

static struct rf_value emit_zero(struct rf_spirv *spirv, const struct rf_value x[3])
{
    (void)spirv;
    (void)x;
    return rf_float(0);
}

static struct rf_value emit_select(struct rf_spirv *spirv, const struct rf_value x[3])
{
    return rf_select(spirv, x[2], x[1], x[0]);
}

static struct rf_value emit_saturate(struct rf_spirv *spirv, const struct rf_value x[3])
{
    return rf_saturate(spirv, x[0]);
}

static struct rf_value emit_fmod(struct rf_spirv *spirv, const struct rf_value x[3])
{
    struct rf_value whole =
        rf_call1(spirv, GLSLstd450Trunc, rf_binary(spirv, SpvOpFDiv, x[0], x[1]));
    return rf_binary(spirv, SpvOpFSub, x[0], rf_binary(spirv, SpvOpFMul, x[1], whole));
}

static struct rf_value emit_log10(struct rf_spirv *spirv, const struct rf_value x[3])
{
    return rf_binary(spirv, SpvOpFMul, rf_call1(spirv, GLSLstd450Log2, x[0]),
                     rf_float(M_LN2 / M_LN10));
}

/* Vulkan allows log(x + sqrt(x * x + 1)), which cancels for a negative x. */
static struct rf_value emit_asinh(struct rf_spirv *spirv, const struct rf_value x[3])
{
    struct rf_value size = rf_call1(spirv, GLSLstd450Asinh, rf_call1(spirv, GLSLstd450FAbs, x[0]));
    return rf_binary(spirv, SpvOpFMul, rf_call1(spirv, GLSLstd450FSign, x[0]), size);
}

/* A power of a negative number is undefined, but shaders square differences with pow(). */
static struct rf_value emit_pow(struct rf_spirv *spirv, const struct rf_value x[3])
{
    if (rf_is_constant(x[1], rf_float_to_bits(2)))
        return rf_binary(spirv, SpvOpFMul, x[0], x[0]);
    return rf_call2(spirv, GLSLstd450Pow, x[0], x[1]);
}

/* Each of these gives the whole result. */

static void emit_dot(const struct call *call)
{
    const struct rf_glsl_value *x = call->arguments;
    *call->result.scalars = rf_dot(call->spirv, x[0].scalars, x[1].scalars, x->type->scalars);
}

static void reduce(const struct call *call, SpvOp op)
{
    const struct rf_glsl_value *x = call->arguments;
    struct rf_value *result = call->result.scalars;
    *result = x->scalars[0];
    for (unsigned i = 1; i < x->type->scalars; i++)
        *result = rf_binary(call->spirv, op, *result, x->scalars[i]);
}

static void emit_any(const struct call *call)
{
    reduce(call, SpvOpLogicalOr);
}

static void emit_all(const struct call *call)
{
    reduce(call, SpvOpLogicalAnd);
}

static void emit_outer_product(const struct call *call)
{
    const struct rf_glsl_value *x = call->arguments;
    unsigned rows = x->type->scalars;
    for (unsigned i = 0; i < call->result.type->scalars; i++)
        call->result.scalars[i] =
            rf_binary(call->spirv, SpvOpFMul, x[0].scalars[i % rows], x[1].scalars[i / rows]);
}

static void emit_transpose(const struct call *call)
{
    const struct rf_glsl_shape *shape = &call->arguments->type->shape;
    for (unsigned i = 0; i < call->result.type->scalars; i++)
        call->result.scalars[i % shape->rows * shape->columns + i / shape->rows] =
            call->arguments->scalars[i];
}

static void emit_determinant(const struct call *call)
{
    struct rf_spirv *spirv = call->spirv;
    unsigned size = call->arguments->type->shape.rows;
    uint32_t columns[4];
    for (unsigned i = 0; i < size; i++)
        columns[i] = rf_compose(spirv, &call->arguments->scalars[i * size], RF_SPIRV_FLOAT, size);
    uint32_t type = rf_spirv_type(
        spirv, SpvOpTypeMatrix, RF_WORDS(rf_spirv_vector_type(spirv, RF_SPIRV_FLOAT, size), size));
    uint32_t matrix =
        rf_spirv_pure(spirv, SpvOpCompositeConstruct, type, (struct rf_words){columns, size});
    uint32_t id = rf_spirv_pure(spirv, SpvOpExtInst, RF_SPIRV_FLOAT,
                                RF_WORDS(RF_SPIRV_GLSL, GLSLstd450Determinant, matrix));
    *call->result.scalars = rf_value_of(spirv, id, RF_SPIRV_FLOAT);
}

static void emit_modf(const struct call *call)
{
    struct rf_spirv *spirv = call->spirv;
    for (unsigned i = 0; i < call->result.type->scalars; i++) {
        struct rf_value x = call->arguments[0].scalars[i];
        struct rf_value whole = call->arguments[1].scalars[i] = rf_call1(spirv, GLSLstd450Trunc, x);
        struct rf_value fraction = rf_binary(spirv, SpvOpFSub, x, whole);
        call->result.scalars[i] =
            rf_select(spirv, rf_unary(spirv, SpvOpIsInf, x), rf_float(0), fraction);
    }
}

static void emit_sincos(const struct call *call)
{
    const struct rf_glsl_value *x = call->arguments;
    for (unsigned i = 0; i < x->type->scalars; i++) {
        x[1].scalars[i] = rf_call1(call->spirv, GLSLstd450Sin, x->scalars[i]);
        x[2].scalars[i] = rf_call1(call->spirv, GLSLstd450Cos, x->scalars[i]);
    }
}

/* As in the LIT instruction, 0 to the power 0 is 1. */
static void emit_lit(const struct call *call)
{
    struct rf_spirv *spirv = call->spirv;
    struct rf_value diffuse = *call->arguments[0].scalars;
    struct rf_value base = *call->arguments[1].scalars;
    struct rf_value exponent = *call->arguments[2].scalars;
    struct rf_value of_zero = rf_select(
        spirv, rf_binary(spirv, SpvOpFOrdEqual, exponent, rf_float(0)), rf_float(1), rf_float(0));
    struct rf_value power = rf_call2(spirv, GLSLstd450Pow, base, exponent);
    power =
        rf_select(spirv, rf_binary(spirv, SpvOpFOrdGreaterThan, base, rf_float(0)), power, of_zero);

    struct rf_value *result = call->result.scalars;
    result[0] = result[3] = rf_float(1);
    result[1] = rf_call2(spirv, GLSLstd450NMax, diffuse, rf_float(0));
    result[2] = rf_select(spirv, rf_binary(spirv, SpvOpFOrdLessThanEqual, diffuse, rf_float(0)),
                          rf_float(0), power);
}

#define STANDARD(name) .standard[RF_GLSL_FLOAT] = GLSLstd450##name
#define BY_BASE(on_float, on_int, on_uint)                           \
    STANDARD(on_float), .standard[RF_GLSL_INT] = GLSLstd450##on_int, \
                        .standard[RF_GLSL_UINT] = GLSLstd450##on_uint

/* A row has one of these ways to emit its function. */
static const struct way {
    uint8_t standard[RF_GLSL_UINT + 1]; /* enum GLSLstd450, by the base of the first argument */
    uint8_t binary;                     /* enum rf_glsl_token_kind of an operator */
    uint16_t op;                        /* an SpvOp for each component */
    struct rf_value (*component)(struct rf_spirv *spirv, const struct rf_value x[3]);
    void (*whole)(const struct call *call);
} ways[RF_GLSL_OPERATION_COUNT] = {
    [RF_GLSL_FN_RADIANS] = {STANDARD(Radians)},
    [RF_GLSL_FN_DEGREES] = {STANDARD(Degrees)},
    [RF_GLSL_FN_SIN] = {STANDARD(Sin)},
    [RF_GLSL_FN_COS] = {STANDARD(Cos)},
    [RF_GLSL_FN_TAN] = {STANDARD(Tan)},
    [RF_GLSL_FN_ASIN] = {STANDARD(Asin)},
    [RF_GLSL_FN_ACOS] = {STANDARD(Acos)},
    [RF_GLSL_FN_ATAN] = {STANDARD(Atan)},
    [RF_GLSL_FN_ATAN2] = {STANDARD(Atan2)},
    [RF_GLSL_FN_SINH] = {STANDARD(Sinh)},
    [RF_GLSL_FN_COSH] = {STANDARD(Cosh)},
    [RF_GLSL_FN_TANH] = {STANDARD(Tanh)},
    [RF_GLSL_FN_ASINH] = {.component = emit_asinh},
    [RF_GLSL_FN_ACOSH] = {STANDARD(Acosh)},
    [RF_GLSL_FN_ATANH] = {STANDARD(Atanh)},
    [RF_GLSL_FN_SINCOS] = {.whole = emit_sincos},

    [RF_GLSL_FN_POW] = {.component = emit_pow},
    [RF_GLSL_FN_EXP] = {STANDARD(Exp)},
    [RF_GLSL_FN_LOG] = {STANDARD(Log)},
    [RF_GLSL_FN_EXP2] = {STANDARD(Exp2)},
    [RF_GLSL_FN_LOG2] = {STANDARD(Log2)},
    [RF_GLSL_FN_LOG10] = {.component = emit_log10},
    [RF_GLSL_FN_SQRT] = {STANDARD(Sqrt)},
    [RF_GLSL_FN_INVERSESQRT] = {STANDARD(InverseSqrt)},

    [RF_GLSL_FN_ABS] = {BY_BASE(FAbs, SAbs, Bad)},
    [RF_GLSL_FN_SIGN] = {BY_BASE(FSign, SSign, Bad)},
    [RF_GLSL_FN_FLOOR] = {STANDARD(Floor)},
    [RF_GLSL_FN_CEIL] = {STANDARD(Ceil)},
    [RF_GLSL_FN_TRUNCATE] = {STANDARD(Trunc)},
    [RF_GLSL_FN_ROUND] = {STANDARD(RoundEven)},
    [RF_GLSL_FN_FRACT] = {STANDARD(Fract)},
    [RF_GLSL_FN_MOD] = {.op = SpvOpFMod},
    [RF_GLSL_FN_FMOD] = {.component = emit_fmod},
    [RF_GLSL_FN_MODF] = {.whole = emit_modf},
    /* As on a GeForce, these three give the other operand for a NaN. */
    [RF_GLSL_FN_MIN] = {BY_BASE(NMin, SMin, UMin)},
    [RF_GLSL_FN_MAX] = {BY_BASE(NMax, SMax, UMax)},
    [RF_GLSL_FN_CLAMP] = {BY_BASE(NClamp, SClamp, UClamp)},
    [RF_GLSL_FN_SATURATE] = {.component = emit_saturate},
    [RF_GLSL_FN_MIX] = {STANDARD(FMix)},
    [RF_GLSL_FN_SELECT] = {.component = emit_select},
    [RF_GLSL_FN_STEP] = {STANDARD(Step)},
    [RF_GLSL_FN_SMOOTHSTEP] = {STANDARD(SmoothStep)},
    [RF_GLSL_FN_ISNAN] = {.op = SpvOpIsNan},
    [RF_GLSL_FN_ISINF] = {.op = SpvOpIsInf},

    [RF_GLSL_FN_LENGTH] = {STANDARD(Length)},
    [RF_GLSL_FN_DISTANCE] = {STANDARD(Distance)},
    [RF_GLSL_FN_DOT] = {.whole = emit_dot},
    [RF_GLSL_FN_CROSS] = {STANDARD(Cross)},
    [RF_GLSL_FN_NORMALIZE] = {STANDARD(Normalize)},
    [RF_GLSL_FN_FACEFORWARD] = {STANDARD(FaceForward)},
    [RF_GLSL_FN_REFLECT] = {STANDARD(Reflect)},
    [RF_GLSL_FN_REFRACT] = {STANDARD(Refract)},
    [RF_GLSL_FN_LIT] = {.whole = emit_lit},

    [RF_GLSL_FN_PRODUCT] = {.op = SpvOpFMul},
    [RF_GLSL_FN_MUL] = {.binary = RF_GLSL_MULTIPLY},
    [RF_GLSL_FN_OUTER_PRODUCT] = {.whole = emit_outer_product},
    [RF_GLSL_FN_TRANSPOSE] = {.whole = emit_transpose},
    [RF_GLSL_FN_DETERMINANT] = {.whole = emit_determinant},

    [RF_GLSL_FN_LESS] = {.binary = RF_GLSL_LESS},
    [RF_GLSL_FN_LESS_EQUAL] = {.binary = RF_GLSL_LESS_EQUAL},
    [RF_GLSL_FN_GREATER] = {.binary = RF_GLSL_GREATER},
    [RF_GLSL_FN_GREATER_EQUAL] = {.binary = RF_GLSL_GREATER_EQUAL},
    [RF_GLSL_FN_EQUAL] = {.binary = RF_GLSL_EQUAL},
    [RF_GLSL_FN_NOT_EQUAL] = {.binary = RF_GLSL_NOT_EQUAL},
    [RF_GLSL_FN_ANY] = {.whole = emit_any},
    [RF_GLSL_FN_ALL] = {.whole = emit_all},
    [RF_GLSL_FN_NOT] = {.op = SpvOpLogicalNot},

    [RF_GLSL_FN_DFDX] = {.op = SpvOpDPdx},
    [RF_GLSL_FN_DFDY] = {.op = SpvOpDPdy},
    [RF_GLSL_FN_FWIDTH] = {.op = SpvOpFwidth},
    [RF_GLSL_FN_NOISE] = {.component = emit_zero}, /* as on a GeForce */
};

/* GLSL.std.450 wants vectors where GLSL also takes scalars, but for Refract's ratio. */
static struct rf_glsl_value call_standard(struct rf_glsl_emitter *emitter, enum GLSLstd450 function,
                                          const struct rf_glsl_expression *node,
                                          const struct rf_glsl_value *arguments)
{
    static const uint32_t scalar_types[] = {
        [RF_GLSL_FLOAT] = RF_SPIRV_FLOAT,
        [RF_GLSL_INT] = RF_SPIRV_INT, /* not a word: see SIGNED in spirv/value.c */
        [RF_GLSL_UINT] = RF_SPIRV_UINT,
    };
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t scalar = scalar_types[node->type->shape.base];
    uint32_t words[5] = {RF_SPIRV_GLSL, function};
    for (unsigned i = 0; i < node->count; i++) {
        struct rf_glsl_value argument = arguments[i];
        if (rf_glsl_is_scalar(argument.type) && function != GLSLstd450Refract)
            argument = rf_glsl_apply_constructor(emitter, node->type, &argument, 1);
        words[2 + i] = rf_compose(spirv, argument.scalars, scalar, argument.type->scalars);
    }
    unsigned size = node->type->scalars;
    uint32_t id = rf_spirv_pure(spirv, SpvOpExtInst, rf_spirv_vector_type(spirv, scalar, size),
                                (struct rf_words){words, 2 + node->count});
    struct rf_glsl_value result = rf_glsl_new_value(emitter, node->type);
    for (unsigned i = 0; i < size; i++)
        result.scalars[i] =
            size == 1 ? rf_value_of(spirv, id, scalar) : rf_extract(spirv, id, scalar, i);
    return result;
}

static struct rf_value emit_component(const struct call *call, const struct way *way,
                                      unsigned argument_count, unsigned component)
{
    struct rf_value x[3] = {0};
    for (unsigned i = 0; i < argument_count; i++) {
        unsigned last = call->arguments[i].type->scalars - 1;
        x[i] = call->arguments[i].scalars[RF_MIN(component, last)];
    }
    if (way->component)
        return way->component(call->spirv, x);
    return argument_count == 1 ? rf_unary(call->spirv, way->op, x[0])
                               : rf_binary(call->spirv, way->op, x[0], x[1]);
}

struct rf_glsl_value rf_glsl_apply_builtin(struct rf_glsl_emitter *emitter,
                                           const struct rf_glsl_expression *call,
                                           struct rf_glsl_value *arguments)
{
    const struct way *way = &ways[call->builtin->operation];
    if (way->standard[RF_GLSL_FLOAT])
        return call_standard(emitter, way->standard[arguments->type->shape.base], call, arguments);
    if (way->binary)
        return rf_glsl_apply_binary(emitter, way->binary, call->type, arguments[0], arguments[1]);

    const struct call parts = {emitter->spirv, arguments, rf_glsl_new_value(emitter, call->type)};
    if (way->whole)
        way->whole(&parts);
    for (unsigned i = 0; !way->whole && i < call->type->scalars; i++)
        parts.result.scalars[i] = emit_component(&parts, way, call->count, i);
    return parts.result;
}
