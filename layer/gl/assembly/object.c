/* Program objects: their names, bindings and texts. */
#include <stdio.h>
#include <stdlib.h>

#include "api/commands.h"
#include "assembly/programs.h"

/* Returns RF_PROGRAM_ANY for an enum that is not a program target. */
static enum rf_program_kind kind_of(GLenum target)
{
    switch (target) {
    case GL_VERTEX_PROGRAM_ARB:
        return RF_PROGRAM_VERTEX;
    case GL_FRAGMENT_PROGRAM_ARB:
    case GL_FRAGMENT_PROGRAM_NV:
        return RF_PROGRAM_FRAGMENT;
    case GL_VERTEX_STATE_PROGRAM_NV:
        return RF_PROGRAM_STATE;
    default:
        return RF_PROGRAM_ANY;
    }
}

bool rf_program_stage(struct rf_context *ctx, GLenum target, enum rf_stage *stage)
{
    enum rf_program_kind kind = kind_of(target);
    *stage = kind == RF_PROGRAM_FRAGMENT ? RF_STAGE_FRAGMENT : RF_STAGE_VERTEX;
    if (kind == RF_PROGRAM_VERTEX || kind == RF_PROGRAM_FRAGMENT)
        return true;
    rf_invalid_enum(ctx, "program target", target);
    return false;
}

bool rf_check_program_target(struct rf_context *ctx, GLenum target, GLenum wanted)
{
    if (target != wanted)
        rf_error(ctx, GL_INVALID_ENUM, "the target is %s, and must be %s", rf_enum_name(target),
                 rf_enum_name(wanted));
    return target == wanted;
}

struct rf_program *rf_program_create(GLuint name, GLenum target)
{
    struct rf_program *program = malloc(sizeof *program);
    if (program)
        *program = (struct rf_program){.name = name, .target = target, .references = 1};
    return program;
}

static void replace_code(struct rf_program *program, struct rf_assembly *code)
{
    if (program->code)
        rf_stage_program_release(&program->stage);
    rf_assembly_free(program->code);
    program->code = code;
    program->stage = (struct rf_stage_program){.source = code ? &code->ir.source : NULL};
}

void rf_program_release(struct rf_context *ctx, void *object)
{
    (void)ctx;
    struct rf_program *program = object;
    if (!program || --program->references)
        return;
    replace_code(program, NULL);
    free(program->locals);
    free(program);
}

static struct rf_program *find_existing(struct rf_context *ctx, GLuint name)
{
    struct rf_program *program = rf_names_find(rf_program_names(ctx), name);
    return program && program->target ? program : NULL;
}

struct rf_program *rf_program_find(struct rf_context *ctx, GLuint name)
{
    struct rf_program *program = find_existing(ctx, name);
    if (!program)
        rf_error(ctx, GL_INVALID_OPERATION, "there is no program %u", name);
    return program;
}

/* A program that this has to add has no target yet. */
static struct rf_program *find_or_add(struct rf_context *ctx, GLuint name)
{
    struct rf_program *program = rf_names_find(rf_program_names(ctx), name);
    if (program)
        return program;

    program = rf_program_create(name, GL_NONE);
    if (program && rf_names_set(rf_program_names(ctx), name, program))
        return program;
    free(program);
    rf_out_of_memory(ctx);
    return NULL;
}

static bool check_owner(struct rf_context *ctx, const struct rf_program *program, GLenum target)
{
    if (!program->target || kind_of(program->target) == kind_of(target))
        return true;
    rf_error(ctx, GL_INVALID_OPERATION, "program %u belongs to %s, not to %s", program->name,
             rf_enum_name(program->target), rf_enum_name(target));
    return false;
}

static void ensure_exists(struct rf_program *program, GLenum target)
{
    if (!program->target)
        program->target = target;
}

static void bind(struct rf_context *ctx, enum rf_stage stage, struct rf_program *program)
{
    struct rf_program **binding = &rf_assembly_state(ctx)->bound[stage];
    program->references++;
    rf_program_release(ctx, *binding);
    *binding = program;
}

/* Returns what it has bound, or NULL with the GL error set. */
static struct rf_program *bind_name(struct rf_context *ctx, GLenum target, GLuint name)
{
    enum rf_stage stage;
    if (!rf_program_stage(ctx, target, &stage))
        return NULL;
    struct rf_program *program =
        name ? find_or_add(ctx, name) : rf_assembly_state(ctx)->defaults[stage];
    if (!program || !check_owner(ctx, program, target))
        return NULL;
    bind(ctx, stage, program);
    return program;
}

void rf_gl_BindProgramNV(struct rf_context *ctx, GLenum target, GLuint id)
{
    bind_name(ctx, target, id);
}

void rf_gl_BindProgramARB(struct rf_context *ctx, GLenum target, GLuint program)
{
    struct rf_program *object = bind_name(ctx, target, program);
    if (object)
        ensure_exists(object, target);
}

void rf_gl_GenProgramsARB(struct rf_context *ctx, GLsizei n, GLuint *programs)
{
    rf_names_generate(ctx, rf_program_names(ctx), n, programs);
}

static void unbind_and_release(struct rf_context *ctx, void *object)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        if (state->bound[stage] == object)
            bind(ctx, stage, state->defaults[stage]);
    }
    rf_program_release(ctx, object);
}

void rf_gl_DeleteProgramsARB(struct rf_context *ctx, GLsizei n, const GLuint *programs)
{
    rf_names_delete(ctx, rf_program_names(ctx), n, programs, unbind_and_release);
}

GLboolean rf_gl_IsProgramARB(struct rf_context *ctx, GLuint program)
{
    return find_existing(ctx, program) != NULL;
}

static void report(struct rf_context *ctx, const struct rf_program *program, const char *text,
                   size_t length, const struct rf_assembly_error *error)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    struct rf_text_place place = rf_locate_in_text(text, length, error->position);
    state->error_position = (GLint)error->position;
    snprintf(state->error_string, sizeof state->error_string, "line %zu, column %zu: error: %s",
             place.line, place.column, error->message);
    rf_log(RF_LOG_WARNING, "%s rejected program %u: %s%s", ctx->command, program->name,
           state->error_string, place.excerpt);
    rf_error(ctx, GL_INVALID_OPERATION, "%s", state->error_string);
}

/* Applications load NV dialects through the ARB command, so both commands take every dialect. */
static void load(struct rf_context *ctx, struct rf_program *program, GLenum target,
                 const char *text, size_t length)
{
    if (!check_owner(ctx, program, target))
        return;
    struct rf_assembly_request request = {
        .kind = kind_of(target),
        .nv30 = !rf_has(ctx, RF_NV_fragment_program2),
        .draw_buffers = ctx->profile->max_draw_buffers,
    };
    struct rf_assembly_error error;
    struct rf_assembly *code = rf_assembly_parse(text, length, &request, &error);
    if (code) {
        ensure_exists(program, target);
        replace_code(program, code);
        rf_assembly_state(ctx)->error_position = -1;
        rf_assembly_state(ctx)->error_string[0] = '\0';
    } else if (error.out_of_memory) {
        rf_out_of_memory(ctx);
    } else {
        report(ctx, program, text, length, &error);
    }
}

static bool check_text(struct rf_context *ctx, const void *text, GLsizei length)
{
    if (length >= 0 && (text || !length))
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "the text is null, or its length (%d) is negative", length);
    return false;
}

void rf_gl_ProgramStringARB(struct rf_context *ctx, GLenum target, GLenum format, GLsizei len,
                            const void *string)
{
    enum rf_stage stage;
    if (!rf_program_stage(ctx, target, &stage))
        return;
    if (format != GL_PROGRAM_FORMAT_ASCII_ARB)
        rf_invalid_enum(ctx, "program format", format);
    else if (check_text(ctx, string, len))
        load(ctx, rf_assembly_state(ctx)->bound[stage], target, string, len);
}

void rf_gl_LoadProgramNV(struct rf_context *ctx, GLenum target, GLuint id, GLsizei len,
                         const GLubyte *program)
{
    if (kind_of(target) == RF_PROGRAM_ANY) {
        rf_invalid_enum(ctx, "program target", target);
        return;
    }
    if (!id) {
        rf_error(ctx, GL_INVALID_VALUE, "program 0 cannot be loaded");
        return;
    }
    if (!check_text(ctx, program, len))
        return;
    struct rf_program *object = find_or_add(ctx, id);
    if (!object)
        return;
    /* The program exists even if its text is rejected, which Mesa's vptest1 asserts. It can still
     * change its target, as long as no text has loaded and nothing binds it. */
    if (!object->target || (!object->code && object->references == 1))
        object->target = target;
    load(ctx, object, target, (const char *)program, len);
}

static bool check_count(struct rf_context *ctx, GLsizei count)
{
    if (count < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the number of programs (%d) is negative", count);
    return count >= 0;
}

/* Every program is resident. */
GLboolean rf_gl_AreProgramsResidentNV(struct rf_context *ctx, GLsizei n, const GLuint *programs,
                                      GLboolean *residences)
{
    (void)residences;
    for (GLsizei i = 0; i < n; i++) {
        if (!find_existing(ctx, programs[i])) {
            rf_error(ctx, GL_INVALID_VALUE, "there is no program %u", programs[i]);
            return GL_FALSE;
        }
    }
    return check_count(ctx, n);
}

void rf_gl_RequestResidentProgramsNV(struct rf_context *ctx, GLsizei n, const GLuint *programs)
{
    (void)programs;
    check_count(ctx, n);
}
