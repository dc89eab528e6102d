/* What can be asked about a program, and about the limits of a target. */
#include "api/commands.h"
#include "assembly/programs.h"

#define COUNTED(member) .offset = offsetof(struct rf_assembly_counts, member)
#define BOTH(limit)  \
    {                \
        limit, limit \
    }

/* The device compiles programs itself, so we know of no native counts or limits, and report the
 * ordinary ones for both. */
static const struct resource {
    GLenum used[2];
    GLenum limit[2];
    GLint limits[RF_STAGE_COUNT];
    size_t offset;
    enum rf_extension extension;
} resources[] = {
#define RESOURCE(name)                                                 \
    .used = {GL_PROGRAM_##name##_ARB, GL_PROGRAM_NATIVE_##name##_ARB}, \
    .limit = {GL_MAX_PROGRAM_##name##_ARB, GL_MAX_PROGRAM_NATIVE_##name##_ARB}
    {RESOURCE(INSTRUCTIONS), BOTH(RF_ASSEMBLY_MAX_INSTRUCTIONS), COUNTED(instructions)},
    {RESOURCE(ALU_INSTRUCTIONS), BOTH(RF_ASSEMBLY_MAX_INSTRUCTIONS), COUNTED(alu_instructions)},
    {RESOURCE(TEX_INSTRUCTIONS), BOTH(RF_ASSEMBLY_MAX_INSTRUCTIONS), COUNTED(texture_instructions)},
    {RESOURCE(TEX_INDIRECTIONS), BOTH(RF_ASSEMBLY_MAX_INSTRUCTIONS), COUNTED(texture_indirections)},
    {RESOURCE(TEMPORARIES), BOTH(RF_ASSEMBLY_MAX_TEMPORARIES), COUNTED(temporaries)},
    {RESOURCE(PARAMETERS), BOTH(RF_ASSEMBLY_MAX_PARAMETERS), COUNTED(parameters)},
    {RESOURCE(ATTRIBS), {RF_ATTRIBUTE_COUNT, RF_VARYING_COUNT}, COUNTED(attributes)},
    {RESOURCE(ADDRESS_REGISTERS),
     {RF_ASSEMBLY_MAX_ADDRESS_REGISTERS, 0},
     COUNTED(address_registers)},
#undef RESOURCE
    {.used = BOTH(GL_PROGRAM_ATTRIB_COMPONENTS_NV),
     BOTH(GL_MAX_PROGRAM_ATTRIB_COMPONENTS_NV),
     BOTH(4 * RF_IR_INPUT_COUNT),
     COUNTED(attribute_components),
     RF_EXT_gpu_shader4},
    {.used = BOTH(GL_PROGRAM_RESULT_COMPONENTS_NV),
     BOTH(GL_MAX_PROGRAM_RESULT_COMPONENTS_NV),
     BOTH(4 * RF_IR_OUTPUT_COUNT),
     COUNTED(result_components),
     RF_EXT_gpu_shader4},
};

static const struct constant {
    GLenum name;
    GLint values[RF_STAGE_COUNT];
    enum rf_extension extension;
} constants[] = {
    {GL_PROGRAM_FORMAT_ARB, BOTH(GL_PROGRAM_FORMAT_ASCII_ARB), RF_CORE},
    {GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB, BOTH(GL_TRUE), RF_CORE},
    {GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB, BOTH(RF_ASSEMBLY_BANK_SIZE), RF_CORE},
    {GL_MAX_PROGRAM_ENV_PARAMETERS_ARB, BOTH(RF_ASSEMBLY_BANK_SIZE), RF_CORE},
    {GL_MAX_PROGRAM_EXEC_INSTRUCTIONS_NV, BOTH(RF_IR_MAX_JUMPS), RF_NV_vertex_program2_option},
    {GL_MAX_PROGRAM_CALL_DEPTH_NV, BOTH(RF_IR_MAX_CALL_DEPTH), RF_NV_vertex_program2_option},
    {GL_MAX_PROGRAM_IF_DEPTH_NV, BOTH(RF_ASSEMBLY_MAX_IF_DEPTH), RF_NV_fragment_program2},
    {GL_MAX_PROGRAM_LOOP_DEPTH_NV, BOTH(RF_ASSEMBLY_MAX_LOOP_DEPTH), RF_NV_fragment_program2},
    {GL_MAX_PROGRAM_LOOP_COUNT_NV, BOTH(RF_IR_MAX_LOOP_COUNT), RF_NV_fragment_program2},
    {GL_MAX_PROGRAM_GENERIC_ATTRIBS_NV,
     {RF_ATTRIBUTE_COUNT, RF_MAX_GENERIC_VARYINGS},
     RF_EXT_gpu_shader4},
    {GL_MAX_PROGRAM_GENERIC_RESULTS_NV, {RF_MAX_GENERIC_VARYINGS, 0}, RF_EXT_gpu_shader4},
};

static GLint text_length(const struct rf_program *program)
{
    return program->code ? (GLint)program->code->ir.source.text_length : 0;
}

static bool get_resource(const struct rf_context *ctx, enum rf_stage stage, GLenum name,
                         GLint *value)
{
    static const struct rf_assembly_counts nothing;
    const struct rf_assembly *code = rf_assembly_state(ctx)->bound[stage]->code;
    const char *counts = (const char *)(code ? &code->counts : &nothing);
    for (size_t i = 0; i < RF_COUNT(resources); i++) {
        const struct resource *resource = &resources[i];
        if (!rf_has(ctx, resource->extension))
            continue;
        if (name == resource->used[0] || name == resource->used[1]) {
            memcpy(value, counts + resource->offset, sizeof *value);
            return true;
        }
        if (name == resource->limit[0] || name == resource->limit[1]) {
            *value = resource->limits[stage];
            return true;
        }
    }
    return false;
}

static bool get_constant(const struct rf_context *ctx, enum rf_stage stage, GLenum name,
                         GLint *value)
{
    for (size_t i = 0; i < RF_COUNT(constants); i++) {
        if (constants[i].name == name && rf_has(ctx, constants[i].extension)) {
            *value = constants[i].values[stage];
            return true;
        }
    }
    return false;
}

void rf_gl_GetProgramivARB(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    enum rf_stage stage;
    if (!rf_program_stage(ctx, target, &stage))
        return;
    const struct rf_program *program = rf_assembly_state(ctx)->bound[stage];
    if (pname == GL_PROGRAM_LENGTH_ARB)
        *params = text_length(program);
    else if (pname == GL_PROGRAM_BINDING_ARB)
        *params = program->name;
    else if (!get_resource(ctx, stage, pname, params) && !get_constant(ctx, stage, pname, params))
        rf_invalid_enum(ctx, "property of a program", pname);
}

void rf_gl_GetProgramivNV(struct rf_context *ctx, GLuint id, GLenum pname, GLint *params)
{
    const struct rf_program *program = rf_program_find(ctx, id);
    if (!program)
        return;
    if (pname == GL_PROGRAM_LENGTH_NV)
        *params = text_length(program);
    else if (pname == GL_PROGRAM_TARGET_NV)
        *params = program->target;
    else if (pname == GL_PROGRAM_RESIDENT_NV)
        *params = GL_TRUE;
    else
        rf_invalid_enum(ctx, "property of a program", pname);
}

static void get_text(struct rf_context *ctx, const struct rf_program *program, GLenum name,
                     void *text)
{
    if (name != GL_PROGRAM_STRING_ARB)
        rf_invalid_enum(ctx, "string of a program", name);
    else if (program->code)
        memcpy(text, program->code->ir.source.text, text_length(program));
}

void rf_gl_GetProgramStringARB(struct rf_context *ctx, GLenum target, GLenum pname, void *string)
{
    enum rf_stage stage;
    if (rf_program_stage(ctx, target, &stage))
        get_text(ctx, rf_assembly_state(ctx)->bound[stage], pname, string);
}

void rf_gl_GetProgramStringNV(struct rf_context *ctx, GLuint id, GLenum pname, GLubyte *program)
{
    const struct rf_program *object = rf_program_find(ctx, id);
    if (object)
        get_text(ctx, object, pname, program);
}
