/* Texture environments and the colour sum. Fog is the emitter's, which programs share. */
#include "fixed/expression.h"
#include "translate/fixed.h"

struct environment {
    struct rf_ir_program *program;
    const struct rf_fixed_fragment_key *key;
    unsigned unit;
    struct rf_ir_operand primary;
    struct rf_ir_operand previous;
};

static const struct {
    enum rf_opcode opcode;
    uint8_t argument_count;
    bool stays_in_range; /* of [0, 1], given arguments in it */
} functions[] = {
    [RF_COMBINE_REPLACE] = {RF_OP_MOV, 1, true},
    [RF_COMBINE_MODULATE] = {RF_OP_MUL, 2, true},
    [RF_COMBINE_ADD] = {RF_OP_ADD, 2, false},
    [RF_COMBINE_ADD_SIGNED] = {RF_OP_ADD, 2, false},
    [RF_COMBINE_INTERPOLATE] = {RF_OP_LRP, 3, true},
    [RF_COMBINE_SUBTRACT] = {RF_OP_SUB, 2, false},
    [RF_COMBINE_DOT3] = {RF_OP_DP3, 2, false},
};

unsigned rf_combine_argument_count(enum rf_combine_function function)
{
    return functions[function].argument_count;
}

static struct rf_ir_operand bounded(const struct environment *environment, bool may_exceed,
                                    struct rf_ir_operand value)
{
    return environment->key->clamp && may_exceed ? rf_saturated(environment->program, value)
                                                 : value;
}

static struct rf_ir_operand lookup(const struct environment *environment, unsigned unit)
{
    const struct rf_fixed_unit_key *key = &environment->key->units[unit];
    struct rf_ir_instruction instruction = {
        .opcode = RF_OP_TXP,
        .texture = {.unit = unit, .target = key->target, .shadow = key->shadow},
        .operands = {rf_ir_read(RF_IR_INPUT, RF_VARYING_TEXCOORD0 + unit)},
    };
    return bounded(environment, key->unbounded, rf_evaluate(environment->program, instruction));
}

static struct rf_ir_operand source_of(const struct environment *environment, unsigned source)
{
    switch (source) {
    case RF_SOURCE_PREVIOUS:
        return environment->previous;
    case RF_SOURCE_PRIMARY:
        return environment->primary;
    case RF_SOURCE_CONSTANT:
        return rf_state(environment->program, RF_STATE_TEXENV_COLOR, 0, 0, environment->unit);
    default:
        return lookup(environment, source - RF_SOURCE_TEXTURE0);
    }
}

static struct rf_ir_operand argument_of(const struct environment *environment,
                                        const struct rf_combine_argument *argument)
{
    struct rf_ir_program *program = environment->program;
    struct rf_ir_operand value = source_of(environment, argument->source);
    if (argument->alpha)
        value = rf_component(value, 3);
    return argument->complement ? RF_COMPUTE(program, SUB, rf_number(program, 1), value) : value;
}

static struct rf_ir_operand combine(const struct environment *environment,
                                    const struct rf_combiner *combiner)
{
    struct rf_ir_program *program = environment->program;
    enum rf_combine_function function = combiner->function;
    struct rf_ir_operand arguments[3] = {0};
    for (unsigned i = 0; i < functions[function].argument_count; i++) {
        struct rf_ir_operand value = argument_of(environment, &combiner->arguments[i]);
        if (function == RF_COMBINE_DOT3 || (function == RF_COMBINE_ADD_SIGNED && i == 1))
            value = RF_COMPUTE(program, SUB, value, rf_number(program, 0.5f));
        /* LRP takes its weight first. */
        arguments[function == RF_COMBINE_INTERPOLATE ? (i + 1) % 3 : i] = value;
    }

    float scale = (function == RF_COMBINE_DOT3 ? 4 : 1) << combiner->shift;
    struct rf_ir_operand result = rf_compute(program, functions[function].opcode, arguments);
    result = RF_COMPUTE(program, MUL, result, rf_number(program, scale));
    return bounded(environment, combiner->shift || !functions[function].stays_in_range, result);
}

bool rf_build_fixed_fragment(struct rf_ir_program *program, const struct rf_fixed_fragment_key *key)
{
    program->source.stage = RF_STAGE_FRAGMENT;
    program->fog = key->fog;

    struct environment environment = {.program = program, .key = key};
    environment.primary =
        bounded(&environment, key->unbounded_colors, rf_ir_read(RF_IR_INPUT, RF_VARYING_COLOR));
    environment.previous = environment.primary;
    for (; environment.unit < RF_MAX_TEXTURE_COORDS; environment.unit++) {
        const struct rf_fixed_unit_key *unit = &key->units[environment.unit];
        struct rf_ir_operand color = combine(&environment, &unit->color);
        if (!unit->dot3_alpha)
            color = rf_merged(program, color, RF_MASK_W, combine(&environment, &unit->alpha));
        environment.previous = color;
    }

    struct rf_ir_operand color = environment.previous;
    if (key->color_sum) {
        struct rf_ir_operand secondary = rf_ir_read(RF_IR_INPUT, RF_VARYING_SECONDARY_COLOR);
        color = rf_merged(program, color, RF_MASK_XYZ, RF_COMPUTE(program, ADD, color, secondary));
    }
    rf_output(program, 0, color);
    return rf_ir_finish(program);
}
