/* The area of assembly programs: its creation and release, its glGet rows, and the programs that it
 * gives to a draw. */
#include "assembly/programs.h"
#include "core/values.h"

static const GLenum default_targets[RF_STAGE_COUNT] = {
    [RF_STAGE_VERTEX] = GL_VERTEX_PROGRAM_ARB,
    [RF_STAGE_FRAGMENT] = GL_FRAGMENT_PROGRAM_ARB,
};

static bool init(struct rf_context *ctx)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    state->error_position = -1;
    for (int i = 0; i < RF_TRACKED_MATRICES; i++)
        state->tracking[i].transform = GL_IDENTITY_NV;

    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        struct rf_program *program = rf_program_create(0, default_targets[stage]);
        if (!program)
            return false;
        state->defaults[stage] = program;
        state->bound[stage] = program;
        program->references++;
    }
    return true;
}

static void release(struct rf_context *ctx)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    for (int stage = 0; state && stage < RF_STAGE_COUNT; stage++) {
        rf_program_release(ctx, state->bound[stage]);
        rf_program_release(ctx, state->defaults[stage]);
    }
}

static void release_shared(struct rf_context *ctx)
{
    if (rf_program_names(ctx))
        rf_names_clear(ctx, rf_program_names(ctx), rf_program_release);
}

static bool bind_stage(struct rf_context *ctx, enum rf_stage stage)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    struct rf_program *program = state->bound[stage];
    if (!program->code || program->code->kind != (enum rf_program_kind)stage) {
        rf_error(ctx, GL_INVALID_OPERATION,
                 "%s programs are enabled, but none is loaded as program %u",
                 stage == RF_STAGE_VERTEX ? "vertex" : "fragment", program->name);
        return false;
    }
    const union rf_vector *locals = rf_program_locals(program);
    ctx->bindings.stages[stage] = (struct rf_bound_stage){
        .program = &program->stage,
        .environment = state->environment[stage],
        .local = locals,
        .named = program->code->named.count ? program->code->named.items : locals,
    };
    return true;
}

/* The target that fragment processing uses on a unit, or RF_TEXTURE_TARGET_COUNT. */
static enum rf_texture_target fragment_target(const struct rf_context *ctx, unsigned unit)
{
    const struct rf_stage_program *program = ctx->bindings.stages[RF_STAGE_FRAGMENT].program;
    if (program) {
        RF_FOR_EACH_BIT (slot, program->source->texture_slots) {
            if (program->source->slots[slot].unit == unit)
                return program->source->slots[slot].target;
        }
    } else if (unit < RF_MAX_TEXTURE_COORDS) {
        /* The targets of fixed function are numbered by rising priority, so the highest one that is
         * enabled wins. */
        for (int target = RF_TEXTURE_CUBE; target >= 0; target--) {
            if (ctx->state.texture.units[unit].enabled[target])
                return target;
        }
    }
    return RF_TEXTURE_TARGET_COUNT;
}

static bool check_vertex_textures(struct rf_context *ctx)
{
    const struct rf_shader_source *source = ctx->bindings.stages[RF_STAGE_VERTEX].program->source;
    RF_FOR_EACH_BIT (unit, source->texture_slots) {
        enum rf_texture_target other = fragment_target(ctx, unit);
        if (other != RF_TEXTURE_TARGET_COUNT && other != source->slots[unit].target) {
            rf_error(ctx, GL_INVALID_OPERATION,
                     "vertices and fragments use different targets of texture unit %u", unit);
            return false;
        }
    }
    return true;
}

/* The GLSL area is prepared first. A stage that it has filled keeps its shader, even if an assembly
 * program is enabled. */
static bool prepare(struct rf_context *ctx)
{
    const struct rf_program_state *enabled = &ctx->state.program;
    const struct rf_bound_stage *stages = ctx->bindings.stages;
    if (enabled->fragment_program && !stages[RF_STAGE_FRAGMENT].program &&
        !bind_stage(ctx, RF_STAGE_FRAGMENT))
        return false;
    if (!enabled->vertex_program || stages[RF_STAGE_VERTEX].program)
        return true;
    rf_update_tracked_matrices(ctx);
    return bind_stage(ctx, RF_STAGE_VERTEX) && check_vertex_textures(ctx);
}

const char *rf_assembly_error_string(struct rf_context *ctx)
{
    return rf_assembly_state(ctx)->error_string;
}

static void *locate_binding(struct rf_context *ctx, GLenum name)
{
    enum rf_stage stage =
        name == GL_VERTEX_PROGRAM_BINDING_NV ? RF_STAGE_VERTEX : RF_STAGE_FRAGMENT;
    return &rf_assembly_state(ctx)->bound[stage]->name;
}

static const struct rf_value_row values[] = {
    {GL_PROGRAM_ERROR_POSITION_ARB, RF_STORED(struct rf_assembly_state, error_position)},
    {GL_VERTEX_PROGRAM_BINDING_NV, RF_LOCATED(RF_VALUE_INT, 1, locate_binding)},
    {GL_FRAGMENT_PROGRAM_BINDING_NV, RF_LOCATED(RF_VALUE_INT, 1, locate_binding)},
    {GL_MAX_FRAGMENT_PROGRAM_LOCAL_PARAMETERS_NV, RF_CONSTANT(RF_ASSEMBLY_BANK_SIZE)},
};

const struct rf_area rf_assembly_area = {
    .context_size = sizeof(struct rf_assembly_state),
    .shared_size = sizeof(struct rf_names),
    .init = init,
    .release = release,
    .release_shared = release_shared,
    .prepare = prepare,
    .values = values,
    .value_count = RF_COUNT(values),
};
