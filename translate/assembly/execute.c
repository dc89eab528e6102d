/* Vertex state programs, which have the instructions and the arithmetic of !!VP1.0. */
#include <float.h>
#include <math.h>

#include "base/macros.h"
#include "translate/assembly.h"

enum {
    TEMPORARIES = 13 /* R0 to R11, then A0 */
};

struct machine {
    union rf_vector temporaries[TEMPORARIES];
    union rf_vector input;
    union rf_vector *parameters;
};

static float flush(float value)
{
    return fabsf(value) < FLT_MIN ? copysignf(0, value) : value;
}

static float multiply(float a, float b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

/* Sorts as -NaN, -INF, -0, +0, +INF, +NaN. */
static uint32_t rank(float value)
{
    uint32_t bits = rf_float_to_bits(value);
    return signbit(value) ? ~bits : bits | RF_BIT(31);
}

static union rf_vector *locate(struct machine *machine, const struct rf_ir_register *reg)
{
    if (reg->file == RF_IR_INPUT)
        return &machine->input;
    if (reg->file == RF_IR_TEMPORARY)
        return &machine->temporaries[reg->index];
    if (!reg->length)
        return &machine->parameters[reg->index];
    int index = machine->temporaries[reg->address].i[0] + reg->offset;
    return index >= 0 && index < reg->length ? &machine->parameters[index] : NULL;
}

static union rf_vector load(struct machine *machine, const struct rf_ir_operand *operand)
{
    const union rf_vector *source = operand->reg.file ? locate(machine, &operand->reg) : NULL;
    union rf_vector value;
    for (int i = 0; i < 4; i++) {
        float component = source ? flush(source->f[operand->swizzle[i]]) : 0;
        component = operand->absolute ? fabsf(component) : component;
        value.f[i] = operand->negate ? -component : component;
    }
    return value;
}

static float dot(const float *a, const float *b, int count)
{
    float sum = multiply(a[0], b[0]);
    for (int i = 1; i < count; i++)
        sum += multiply(a[i], b[i]);
    return sum;
}

static union rf_vector exponential(float x)
{
    float power = flush(exp2f(floorf(x)));
    float fraction = power == 0 || isinf(power) ? 0 : x - floorf(x);
    return (union rf_vector){.f = {power, fraction, power * exp2f(fraction), 1}};
}

static union rf_vector logarithm(float x)
{
    float mantissa = x == 0 || isinf(x) ? 1 : x / exp2f(logbf(x));
    return (union rf_vector){.f = {logbf(x), mantissa, log2f(x), 1}};
}

static union rf_vector light(const float *a)
{
    const float highest_power = 128 - 1 / 256.0f;
    float diffuse = a[0] < 0 ? 0 : a[0];
    float power = RF_CLAMP(a[3], -highest_power, highest_power);
    float specular = diffuse > 0 ? exp2f(multiply(power, log2f(a[1] < 0 ? 0 : a[1]))) : 0;
    return (union rf_vector){.f = {1, diffuse, specular, 1}};
}

static float compute_component(enum rf_opcode opcode, const float *a, const float *b,
                               const float *c, int i)
{
    switch (opcode) {
    case RF_OP_ADD:
        return a[i] + b[i];
    case RF_OP_DP3:
        return dot(a, b, 3);
    case RF_OP_DP4:
        return dot(a, b, 4);
    case RF_OP_MAD:
        return multiply(a[i], b[i]) + c[i];
    case RF_OP_MAX:
        return a[i] >= b[i] ? a[i] : b[i];
    case RF_OP_MIN:
        return a[i] < b[i] ? a[i] : b[i];
    case RF_OP_MUL:
        return multiply(a[i], b[i]);
    case RF_OP_RCP:
        return 1 / a[0];
    case RF_OP_RSQ:
        return 1 / sqrtf(a[0]);
    case RF_OP_SGE:
        return rank(a[i]) >= rank(b[i]);
    case RF_OP_SLT:
        return rank(a[i]) < rank(b[i]);
    default:
        return a[i];
    }
}

static union rf_vector compute(enum rf_opcode opcode, const float *a, const float *b,
                               const float *c)
{
    union rf_vector result;
    switch (opcode) {
    case RF_OP_ARL:
        return (union rf_vector){
            .i = {RF_CLAMP(floorf(a[0]), RF_IR_MIN_ADDRESS, RF_IR_MAX_ADDRESS)}};
    case RF_OP_DST:
        return (union rf_vector){.f = {1, multiply(a[1], b[1]), a[2], b[3]}};
    case RF_OP_EXP:
        return exponential(a[0]);
    case RF_OP_LIT:
        return light(a);
    case RF_OP_LOG:
        return logarithm(a[0]);
    default:
        for (int i = 0; i < 4; i++)
            result.f[i] = flush(compute_component(opcode, a, b, c, i));
        return result;
    }
}

void rf_assembly_execute(const struct rf_assembly *program, const float input[4],
                         union rf_vector *parameters)
{
    struct machine machine = {.parameters = parameters};
    memcpy(machine.input.f, input, sizeof machine.input);

    for (size_t i = 0; i < program->ir.instructions.count; i++) {
        const struct rf_ir_instruction *instruction = &program->ir.instructions.items[i];
        union rf_vector a = load(&machine, &instruction->operands[0]);
        union rf_vector b = load(&machine, &instruction->operands[1]);
        union rf_vector c = load(&machine, &instruction->operands[2]);
        union rf_vector result = compute(instruction->opcode, a.f, b.f, c.f);

        const struct rf_ir_register *reg = &instruction->destination.reg;
        union rf_vector *file = reg->file == RF_IR_PARAMETER ? parameters : machine.temporaries;
        RF_FOR_EACH_BIT (component, instruction->destination.mask)
            file[reg->index].u[component] = result.u[component];
    }
}
