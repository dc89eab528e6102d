/* Builds a SPIR-V module with one entry point.
 *
 * Running out of memory is remembered, and reported once by rf_spirv_finish(). */
#pragma once

#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/spirv.h>

#include "base/array.h"
#include "base/macros.h"
#include "base/map.h"

/* In the order of the module. */
enum rf_spirv_section {
    RF_SPIRV_CAPABILITIES,
    RF_SPIRV_PREAMBLE,
    RF_SPIRV_MODES,
    RF_SPIRV_DECORATIONS,
    RF_SPIRV_GLOBALS,
    RF_SPIRV_FUNCTIONS,
    RF_SPIRV_CODE, /* that of the current function, which joins the others when it ends */
    RF_SPIRV_SECTION_COUNT,
};

/* Ids that every module has. */
enum {
    RF_SPIRV_GLSL = 1, /* the GLSL.std.450 instruction set */
    RF_SPIRV_MAIN,
    RF_SPIRV_VOID,
    RF_SPIRV_BOOL,
    RF_SPIRV_FLOAT,
    RF_SPIRV_UINT,
    RF_SPIRV_INT,
    RF_SPIRV_FIRST_FREE_ID,
};

struct rf_words {
    const uint32_t *items;
    size_t count;
};

#define RF_WORDS(...)                                   \
    ((struct rf_words){(const uint32_t[]){__VA_ARGS__}, \
                       RF_COUNT(((const uint32_t[]){__VA_ARGS__}))})
#define RF_NO_WORDS ((struct rf_words){0})

typedef RF_ARRAY(uint32_t) rf_word_array;

struct rf_spirv {
    rf_word_array sections[RF_SPIRV_SECTION_COUNT];
    rf_word_array variables;
    struct rf_map declared; /* instructions outside functions, to their ids */
    struct rf_map computed; /* the pure instructions of the current block, to their ids */
    uint32_t next_id;
    uint32_t block; /* the current block's label, or 0 after rf_spirv_leave() */
    bool failed;
};

void rf_spirv_init(struct rf_spirv *spirv);

/* Releases the builder. Returns the module, from malloc(), or NULL if anything failed. */
uint32_t *rf_spirv_finish(struct rf_spirv *spirv, SpvExecutionModel model, size_t *word_count);

uint32_t rf_spirv_new_id(struct rf_spirv *spirv);

/* Appends an instruction exactly as given. */
void rf_spirv_add(struct rf_spirv *spirv, enum rf_spirv_section section, SpvOp op,
                  struct rf_words operands);

/* These declare a thing once, however often they are called. */
void rf_spirv_capability(struct rf_spirv *spirv, SpvCapability capability);
void rf_spirv_decorate(struct rf_spirv *spirv, struct rf_words target_and_decoration);
uint32_t rf_spirv_type(struct rf_spirv *spirv, SpvOp op, struct rf_words operands);
uint32_t rf_spirv_vector_type(struct rf_spirv *spirv, uint32_t scalar, unsigned size); /* 1 to 4 */
uint32_t rf_spirv_array_type(struct rf_spirv *spirv, uint32_t element, uint32_t length);
uint32_t rf_spirv_constant(struct rf_spirv *spirv, SpvOp op, uint32_t type,
                           struct rf_words operands);
uint32_t rf_spirv_uint(struct rf_spirv *spirv, uint32_t value);

/* Declares a global variable with an id from rf_spirv_new_id(), which code may already have used.
 * `initializer` is a constant, or 0. */
void rf_spirv_define_variable(struct rf_spirv *spirv, uint32_t id, SpvStorageClass storage,
                              uint32_t type, uint32_t initializer);
uint32_t rf_spirv_variable(struct rf_spirv *spirv, SpvStorageClass storage, uint32_t type,
                           uint32_t initializer);

/* A variable of the current function. Its first value is undefined. */
uint32_t rf_spirv_local(struct rf_spirv *spirv, uint32_t type);

/* The type of a buffer that is one array of vectors of `size` words. A `length` of zero leaves the
 * array open. */
uint32_t rf_spirv_block_type(struct rf_spirv *spirv, unsigned size, uint32_t length);

/* An instruction with a result. A pure one depends on its operands alone, and is not repeated
 * within a block. */
uint32_t rf_spirv_result(struct rf_spirv *spirv, SpvOp op, uint32_t type, struct rf_words operands);
uint32_t rf_spirv_pure(struct rf_spirv *spirv, SpvOp op, uint32_t type, struct rf_words operands);

/* An instruction without one. */
void rf_spirv_statement(struct rf_spirv *spirv, SpvOp op, struct rf_words operands);

/* A pointer to a part, of type `type`, of the variable that `path` starts with. */
uint32_t rf_spirv_access(struct rf_spirv *spirv, SpvStorageClass storage, uint32_t type,
                         struct rf_words path);

/* Starts a function. `signature` has the type of its result and then those of its parameters, whose
 * ids are consecutive. Returns the first of them. */
uint32_t rf_spirv_begin_function(struct rf_spirv *spirv, uint32_t id, struct rf_words signature);

/* A last block that is still open returns nothing. */
void rf_spirv_end_function(struct rf_spirv *spirv);

/* Ends the current block with a branch, a return or the like. A label has to come next. */
void rf_spirv_leave(struct rf_spirv *spirv, SpvOp op, struct rf_words operands);

void rf_spirv_label(struct rf_spirv *spirv, uint32_t label);

/* Ends the block with a branch to `label`, and starts that block. */
void rf_spirv_fall_into(struct rf_spirv *spirv, uint32_t label);

/* Starts code that runs if the condition holds. Fall into the label returned to end it. */
uint32_t rf_spirv_begin_if(struct rf_spirv *spirv, uint32_t condition);

struct rf_spirv_choice {
    uint32_t otherwise;
    uint32_t end;
};

/* The same with a second part, which rf_spirv_begin_else() starts. Fall into `end` after it. */
struct rf_spirv_choice rf_spirv_begin_choice(struct rf_spirv *spirv, uint32_t condition);
void rf_spirv_begin_else(struct rf_spirv *spirv, const struct rf_spirv_choice *choice);

/* If the condition holds, leaves by an OpBranch, OpReturn or OpKill. */
void rf_spirv_leave_if(struct rf_spirv *spirv, uint32_t condition, SpvOp op,
                       struct rf_words operands);

struct rf_spirv_loop {
    uint32_t header;
    uint32_t next; /* branch here to continue */
    uint32_t exit; /* and here to break */
};

/* The code between the two repeats until it breaks. */
struct rf_spirv_loop rf_spirv_begin_loop(struct rf_spirv *spirv);
void rf_spirv_end_loop(struct rf_spirv *spirv, const struct rf_spirv_loop *loop);
