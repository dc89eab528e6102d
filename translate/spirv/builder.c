#include "spirv/builder.h"

#include <stdlib.h>

enum {
    VERSION_1_5 = 0x10500,
    MAX_INSTRUCTION_WORDS = 0xffff,
    MAX_ID = 0x3fffff, /* SPIR-V's universal limit */
    /* The type of a function must not be repeated, and has at most this many. Longer instructions
     * may be, and are. */
    MAX_SHARED_OPERANDS = 256,
};

static void append(struct rf_spirv *spirv, rf_word_array *array, struct rf_words words)
{
    if (!words.count)
        return;
    if (!RF_ARRAY_RESERVE(array, array->count + words.count)) {
        spirv->failed = true;
        return;
    }
    memcpy(array->items + array->count, words.items, words.count * sizeof *words.items);
    array->count += words.count;
}

static struct rf_words words_of(const rf_word_array *array)
{
    return (struct rf_words){array->items, array->count};
}

static void add_parts(struct rf_spirv *spirv, enum rf_spirv_section section, SpvOp op,
                      struct rf_words head, struct rf_words tail)
{
    size_t length = 1 + head.count + tail.count;
    spirv->failed |= length > MAX_INSTRUCTION_WORDS;
    append(spirv, &spirv->sections[section], RF_WORDS(length << SpvWordCountShift | op));
    append(spirv, &spirv->sections[section], head);
    append(spirv, &spirv->sections[section], tail);
}

void rf_spirv_add(struct rf_spirv *spirv, enum rf_spirv_section section, SpvOp op,
                  struct rf_words operands)
{
    add_parts(spirv, section, op, operands, RF_NO_WORDS);
}

uint32_t rf_spirv_new_id(struct rf_spirv *spirv)
{
    spirv->failed |= spirv->next_id >= MAX_ID;
    return spirv->next_id++;
}

/* Gives an instruction its id. Returns true if it is new, and so has yet to be added. */
static bool identify(struct rf_spirv *spirv, struct rf_map *known, SpvOp op, uint32_t type,
                     struct rf_words operands, uint32_t *id)
{
    if (operands.count > MAX_SHARED_OPERANDS) {
        *id = rf_spirv_new_id(spirv);
        return true;
    }
    uint32_t key[2 + MAX_SHARED_OPERANDS];
    key[0] = op;
    key[1] = type;
    for (size_t i = 0; i < operands.count; i++)
        key[2 + i] = operands.items[i];
    size_t key_size = (2 + operands.count) * sizeof *key;

    *id = (uintptr_t)rf_map_get(known, key, key_size);
    if (*id)
        return false;
    *id = rf_spirv_new_id(spirv);
    spirv->failed |= !rf_map_put(known, key, key_size, (void *)(uintptr_t)*id);
    return true;
}

static void add_once(struct rf_spirv *spirv, enum rf_spirv_section section, SpvOp op,
                     struct rf_words operands)
{
    uint32_t unused_id;
    if (identify(spirv, &spirv->declared, op, 0, operands, &unused_id))
        rf_spirv_add(spirv, section, op, operands);
}

void rf_spirv_capability(struct rf_spirv *spirv, SpvCapability capability)
{
    add_once(spirv, RF_SPIRV_CAPABILITIES, SpvOpCapability, RF_WORDS(capability));
}

void rf_spirv_decorate(struct rf_spirv *spirv, struct rf_words target_and_decoration)
{
    add_once(spirv, RF_SPIRV_DECORATIONS, SpvOpDecorate, target_and_decoration);
}

uint32_t rf_spirv_type(struct rf_spirv *spirv, SpvOp op, struct rf_words operands)
{
    uint32_t id;
    if (identify(spirv, &spirv->declared, op, 0, operands, &id))
        add_parts(spirv, RF_SPIRV_GLOBALS, op, RF_WORDS(id), operands);
    return id;
}

uint32_t rf_spirv_vector_type(struct rf_spirv *spirv, uint32_t scalar, unsigned size)
{
    return size == 1 ? scalar : rf_spirv_type(spirv, SpvOpTypeVector, RF_WORDS(scalar, size));
}

uint32_t rf_spirv_array_type(struct rf_spirv *spirv, uint32_t element, uint32_t length)
{
    return rf_spirv_type(spirv, SpvOpTypeArray, RF_WORDS(element, rf_spirv_uint(spirv, length)));
}

uint32_t rf_spirv_constant(struct rf_spirv *spirv, SpvOp op, uint32_t type,
                           struct rf_words operands)
{
    uint32_t id;
    if (identify(spirv, &spirv->declared, op, type, operands, &id))
        add_parts(spirv, RF_SPIRV_GLOBALS, op, RF_WORDS(type, id), operands);
    return id;
}

uint32_t rf_spirv_uint(struct rf_spirv *spirv, uint32_t value)
{
    return rf_spirv_constant(spirv, SpvOpConstant, RF_SPIRV_UINT, RF_WORDS(value));
}

void rf_spirv_define_variable(struct rf_spirv *spirv, uint32_t id, SpvStorageClass storage,
                              uint32_t type, uint32_t initializer)
{
    uint32_t pointer = rf_spirv_type(spirv, SpvOpTypePointer, RF_WORDS(storage, type));
    add_parts(spirv, RF_SPIRV_GLOBALS, SpvOpVariable, RF_WORDS(pointer, id, storage),
              (struct rf_words){&initializer, initializer != 0});
    append(spirv, &spirv->variables, RF_WORDS(id));
}

uint32_t rf_spirv_variable(struct rf_spirv *spirv, SpvStorageClass storage, uint32_t type,
                           uint32_t initializer)
{
    uint32_t id = rf_spirv_new_id(spirv);
    rf_spirv_define_variable(spirv, id, storage, type, initializer);
    return id;
}

uint32_t rf_spirv_local(struct rf_spirv *spirv, uint32_t type)
{
    uint32_t pointer =
        rf_spirv_type(spirv, SpvOpTypePointer, RF_WORDS(SpvStorageClassFunction, type));
    uint32_t id = rf_spirv_new_id(spirv);
    rf_spirv_add(spirv, RF_SPIRV_FUNCTIONS, SpvOpVariable,
                 RF_WORDS(pointer, id, SpvStorageClassFunction));
    return id;
}

uint32_t rf_spirv_block_type(struct rf_spirv *spirv, unsigned size, uint32_t length)
{
    uint32_t element = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, size);
    /* The array is a type of its own, because private arrays must have no stride. */
    uint32_t array = rf_spirv_new_id(spirv);
    if (length) {
        rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeArray,
                     RF_WORDS(array, element, rf_spirv_uint(spirv, length)));
    } else {
        rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeRuntimeArray, RF_WORDS(array, element));
    }
    uint32_t block = rf_spirv_type(spirv, SpvOpTypeStruct, RF_WORDS(array));
    rf_spirv_decorate(spirv, RF_WORDS(array, SpvDecorationArrayStride, size * sizeof(uint32_t)));
    rf_spirv_decorate(spirv, RF_WORDS(block, SpvDecorationBlock));
    rf_spirv_add(spirv, RF_SPIRV_DECORATIONS, SpvOpMemberDecorate,
                 RF_WORDS(block, 0, SpvDecorationOffset, 0));
    return block;
}

uint32_t rf_spirv_result(struct rf_spirv *spirv, SpvOp op, uint32_t type, struct rf_words operands)
{
    uint32_t id = rf_spirv_new_id(spirv);
    add_parts(spirv, RF_SPIRV_CODE, op, RF_WORDS(type, id), operands);
    return id;
}

uint32_t rf_spirv_pure(struct rf_spirv *spirv, SpvOp op, uint32_t type, struct rf_words operands)
{
    uint32_t id;
    if (identify(spirv, &spirv->computed, op, type, operands, &id))
        add_parts(spirv, RF_SPIRV_CODE, op, RF_WORDS(type, id), operands);
    return id;
}

void rf_spirv_statement(struct rf_spirv *spirv, SpvOp op, struct rf_words operands)
{
    rf_spirv_add(spirv, RF_SPIRV_CODE, op, operands);
}

uint32_t rf_spirv_access(struct rf_spirv *spirv, SpvStorageClass storage, uint32_t type,
                         struct rf_words path)
{
    uint32_t pointer = rf_spirv_type(spirv, SpvOpTypePointer, RF_WORDS(storage, type));
    return rf_spirv_pure(spirv, SpvOpAccessChain, pointer, path);
}

void rf_spirv_label(struct rf_spirv *spirv, uint32_t label)
{
    rf_spirv_statement(spirv, SpvOpLabel, RF_WORDS(label));
    rf_map_clear(&spirv->computed, NULL);
    spirv->block = label;
}

void rf_spirv_fall_into(struct rf_spirv *spirv, uint32_t label)
{
    rf_spirv_statement(spirv, SpvOpBranch, RF_WORDS(label));
    rf_spirv_label(spirv, label);
}

void rf_spirv_leave(struct rf_spirv *spirv, SpvOp op, struct rf_words operands)
{
    rf_spirv_statement(spirv, op, operands);
    spirv->block = 0;
}

/* A function's variables must open its first block. So its head, up to that block's label, goes
 * straight to RF_SPIRV_FUNCTIONS, where rf_spirv_local() can add to it while code collects apart.
 */
uint32_t rf_spirv_begin_function(struct rf_spirv *spirv, uint32_t id, struct rf_words signature)
{
    uint32_t type = rf_spirv_type(spirv, SpvOpTypeFunction, signature);
    rf_spirv_add(spirv, RF_SPIRV_FUNCTIONS, SpvOpFunction,
                 RF_WORDS(signature.items[0], id, SpvFunctionControlMaskNone, type));
    uint32_t first_parameter = spirv->next_id;
    for (size_t i = 1; i < signature.count; i++)
        rf_spirv_add(spirv, RF_SPIRV_FUNCTIONS, SpvOpFunctionParameter,
                     RF_WORDS(signature.items[i], rf_spirv_new_id(spirv)));

    spirv->block = rf_spirv_new_id(spirv);
    rf_spirv_add(spirv, RF_SPIRV_FUNCTIONS, SpvOpLabel, RF_WORDS(spirv->block));
    rf_map_clear(&spirv->computed, NULL);
    return first_parameter;
}

void rf_spirv_end_function(struct rf_spirv *spirv)
{
    if (spirv->block)
        rf_spirv_leave(spirv, SpvOpReturn, RF_NO_WORDS);
    rf_spirv_statement(spirv, SpvOpFunctionEnd, RF_NO_WORDS);
    append(spirv, &spirv->sections[RF_SPIRV_FUNCTIONS], words_of(&spirv->sections[RF_SPIRV_CODE]));
    spirv->sections[RF_SPIRV_CODE].count = 0;
}

static void begin_selection(struct rf_spirv *spirv, uint32_t condition, uint32_t otherwise,
                            uint32_t merge)
{
    uint32_t body = rf_spirv_new_id(spirv);
    rf_spirv_statement(spirv, SpvOpSelectionMerge, RF_WORDS(merge, SpvSelectionControlMaskNone));
    rf_spirv_statement(spirv, SpvOpBranchConditional, RF_WORDS(condition, body, otherwise));
    rf_spirv_label(spirv, body);
}

uint32_t rf_spirv_begin_if(struct rf_spirv *spirv, uint32_t condition)
{
    uint32_t merge = rf_spirv_new_id(spirv);
    begin_selection(spirv, condition, merge, merge);
    return merge;
}

struct rf_spirv_choice rf_spirv_begin_choice(struct rf_spirv *spirv, uint32_t condition)
{
    struct rf_spirv_choice choice;
    choice.otherwise = rf_spirv_new_id(spirv);
    choice.end = rf_spirv_new_id(spirv);
    begin_selection(spirv, condition, choice.otherwise, choice.end);
    return choice;
}

void rf_spirv_begin_else(struct rf_spirv *spirv, const struct rf_spirv_choice *choice)
{
    rf_spirv_statement(spirv, SpvOpBranch, RF_WORDS(choice->end));
    rf_spirv_label(spirv, choice->otherwise);
}

void rf_spirv_leave_if(struct rf_spirv *spirv, uint32_t condition, SpvOp op,
                       struct rf_words operands)
{
    uint32_t merge = rf_spirv_begin_if(spirv, condition);
    rf_spirv_statement(spirv, op, operands);
    rf_spirv_label(spirv, merge);
}

struct rf_spirv_loop rf_spirv_begin_loop(struct rf_spirv *spirv)
{
    struct rf_spirv_loop loop;
    loop.header = rf_spirv_new_id(spirv);
    loop.next = rf_spirv_new_id(spirv);
    loop.exit = rf_spirv_new_id(spirv);
    rf_spirv_fall_into(spirv, loop.header);
    rf_spirv_statement(spirv, SpvOpLoopMerge,
                       RF_WORDS(loop.exit, loop.next, SpvLoopControlMaskNone));
    rf_spirv_fall_into(spirv, rf_spirv_new_id(spirv));
    return loop;
}

void rf_spirv_end_loop(struct rf_spirv *spirv, const struct rf_spirv_loop *loop)
{
    rf_spirv_fall_into(spirv, loop->next);
    rf_spirv_statement(spirv, SpvOpBranch, RF_WORDS(loop->header));
    rf_spirv_label(spirv, loop->exit);
}

/* Four characters of a string literal, as SPIR-V packs them. */
static uint32_t characters(const char text[4])
{
    return text[0] | text[1] << 8 | text[2] << 16 | text[3] << 24;
}

void rf_spirv_init(struct rf_spirv *spirv)
{
    *spirv = (struct rf_spirv){.next_id = RF_SPIRV_FIRST_FREE_ID};
    rf_spirv_capability(spirv, SpvCapabilityShader);
    rf_spirv_add(
        spirv, RF_SPIRV_PREAMBLE, SpvOpExtInstImport,
        RF_WORDS(RF_SPIRV_GLSL, characters("GLSL"), characters(".std"), characters(".450"), 0));
    rf_spirv_add(spirv, RF_SPIRV_PREAMBLE, SpvOpMemoryModel,
                 RF_WORDS(SpvAddressingModelLogical, SpvMemoryModelGLSL450));
    rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeVoid, RF_WORDS(RF_SPIRV_VOID));
    rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeBool, RF_WORDS(RF_SPIRV_BOOL));
    rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeFloat, RF_WORDS(RF_SPIRV_FLOAT, 32));
    rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeInt, RF_WORDS(RF_SPIRV_UINT, 32, 0));
    rf_spirv_add(spirv, RF_SPIRV_GLOBALS, SpvOpTypeInt, RF_WORDS(RF_SPIRV_INT, 32, 1));
}

uint32_t *rf_spirv_finish(struct rf_spirv *spirv, SpvExecutionModel model, size_t *word_count)
{
    add_parts(spirv, RF_SPIRV_PREAMBLE, SpvOpEntryPoint,
              RF_WORDS(model, RF_SPIRV_MAIN, characters("main"), 0), words_of(&spirv->variables));

    rf_word_array module = {0};
    append(spirv, &module, RF_WORDS(SpvMagicNumber, VERSION_1_5, 0, spirv->next_id, 0));
    for (int i = 0; i < RF_SPIRV_SECTION_COUNT; i++) {
        append(spirv, &module, words_of(&spirv->sections[i]));
        free(spirv->sections[i].items);
    }
    free(spirv->variables.items);
    rf_map_clear(&spirv->declared, NULL);
    rf_map_clear(&spirv->computed, NULL);
    if (spirv->failed) {
        free(module.items);
        return NULL;
    }
    *word_count = module.count;
    return module.items;
}
