/* The state of assembly programs, which the NV and the ARB commands share. */
#pragma once

#include "assembly/assembly.h"
#include "core/names.h"
#include "translate/assembly.h"

enum {
    RF_TRACKED_MATRICES = RF_ASSEMBLY_NV_PARAMETERS / 4
};

struct rf_program {
    GLuint name;
    /* The target that the program was created with. It is GL_NONE for a name that glBindProgramNV
     * has bound before any program has it: to the GL, that program does not exist. */
    GLenum target;
    unsigned references;      /* its name and its bindings */
    struct rf_assembly *code; /* NULL until a text has loaded */
    struct rf_stage_program stage;
    union rf_vector *locals; /* NULL while they are all zero */
};

struct rf_tracking {
    GLenum matrix; /* never GL_TEXTURE, which is resolved to its unit */
    GLenum transform;
    enum rf_matrix_name name;
};

struct rf_assembly_state {
    /* The NV and the ARB fragment target share one binding. No element of these two arrays is ever
     * NULL. */
    struct rf_program *bound[RF_STAGE_COUNT];
    struct rf_program *defaults[RF_STAGE_COUNT];
    union rf_vector environment[RF_STAGE_COUNT][RF_ASSEMBLY_BANK_SIZE];
    struct rf_tracking tracking[RF_TRACKED_MATRICES];
    uint64_t tracked; /* bit n: parameters 4n to 4n + 3 follow a matrix */
    GLint error_position;
    char error_string[256];
};

static inline struct rf_assembly_state *rf_assembly_state(const struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_ASSEMBLY];
}

static inline struct rf_names *rf_program_names(const struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_ASSEMBLY];
}

/* The stage of a vertex or fragment target. Sets GL_INVALID_ENUM and returns false for others. */
bool rf_program_stage(struct rf_context *ctx, GLenum target, enum rf_stage *stage);

/* Sets GL_INVALID_ENUM and returns false unless the target is the one that an NV command takes. */
bool rf_check_program_target(struct rf_context *ctx, GLenum target, GLenum wanted);

/* Has one reference. NULL when out of memory. */
struct rf_program *rf_program_create(GLuint name, GLenum target);

/* Drops a reference to a struct rf_program, or does nothing for NULL. */
void rf_program_release(struct rf_context *ctx, void *object);

/* Sets GL_INVALID_OPERATION and returns NULL if no program has the name. */
struct rf_program *rf_program_find(struct rf_context *ctx, GLuint name);

/* RF_ASSEMBLY_BANK_SIZE vectors. */
const union rf_vector *rf_program_locals(const struct rf_program *program);

/* Copies tracked matrices into the vertex environment. Whatever reads that calls this first. */
void rf_update_tracked_matrices(struct rf_context *ctx);

/* Sets GL_INVALID_OPERATION and returns false if one of these vertex parameters is tracked. */
bool rf_check_untracked(struct rf_context *ctx, unsigned first, unsigned count);
