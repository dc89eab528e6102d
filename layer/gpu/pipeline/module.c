#include "pipeline/module.h"

#include <spirv/unified1/spirv.h>
#include <stdlib.h>

#include "base/log.h"
#include "device/stage.h"
#include "gpu.h"

enum {
    BOUND_WORD = 3,
    HEADER_WORDS = 5,
};

struct id {
    uint32_t size;          /* of a type, in locations; of a constant, its value */
    uint32_t location_word; /* 0 if it has no location */
};

static SpvOp opcode_of(const uint32_t *instruction)
{
    return *instruction & SpvOpCodeMask;
}

static uint32_t length_of(const uint32_t *instruction)
{
    return *instruction >> SpvWordCountShift;
}

static bool asks_for_special_values(const uint32_t *at)
{
    return (opcode_of(at) == SpvOpCapability && at[1] == SpvCapabilitySignedZeroInfNanPreserve) ||
           (opcode_of(at) == SpvOpExecutionMode &&
            at[2] == SpvExecutionModeSignedZeroInfNanPreserve);
}

static void copy_words(const struct rf_gpu *gpu, struct rf_vk_module *module,
                       const struct rf_gpu_shader_desc *desc)
{
    memcpy(module->words, desc->words, HEADER_WORDS * sizeof *desc->words);
    module->word_count = HEADER_WORDS;
    const uint32_t *end = desc->words + desc->word_count;
    for (const uint32_t *at = desc->words + HEADER_WORDS; at < end; at += length_of(at)) {
        if (!gpu->features.special_values && asks_for_special_values(at))
            continue;
        memcpy(module->words + module->word_count, at, length_of(at) * sizeof *at);
        module->word_count += length_of(at);
    }
}

static void note_size(struct id *ids, const uint32_t *at)
{
    switch (opcode_of(at)) {
    case SpvOpTypeInt:
    case SpvOpTypeFloat:
    case SpvOpTypeVector:
        ids[at[1]].size = 1;
        break;
    case SpvOpTypeMatrix:
        ids[at[1]].size = at[3];
        break;
    case SpvOpTypeArray:
        ids[at[1]].size = ids[at[2]].size * ids[at[3]].size;
        break;
    case SpvOpTypePointer:
        ids[at[1]].size = ids[at[3]].size;
        break;
    case SpvOpConstant:
        ids[at[2]].size = at[3];
        break;
    default:
        break;
    }
}

static bool add_varying(struct rf_vk_module *module, uint32_t location_word, uint32_t size)
{
    if (!RF_ARRAY_RESERVE(&module->location_words, module->location_words.count + 1))
        return false;
    module->location_words.items[module->location_words.count++] = location_word;
    module->varyings |= ((UINT64_C(1) << size) - 1) << module->words[location_word];
    return true;
}

static bool find_varyings(struct rf_vk_module *module, SpvStorageClass direction)
{
    const uint32_t *words = module->words;
    struct id *ids = calloc(words[BOUND_WORD], sizeof *ids);
    bool found = ids;
    for (const uint32_t *at = words + HEADER_WORDS; found && opcode_of(at) != SpvOpFunction;
         at += length_of(at)) {
        note_size(ids, at);
        if (opcode_of(at) == SpvOpDecorate && at[2] == SpvDecorationLocation)
            ids[at[1]].location_word = at + 3 - words;
        if (opcode_of(at) == SpvOpVariable && at[3] == direction && ids[at[2]].location_word)
            found = add_varying(module, ids[at[2]].location_word, ids[at[1]].size);
    }
    free(ids);
    return found;
}

bool rf_vk_module_init(const struct rf_gpu *gpu, struct rf_vk_module *module,
                       const struct rf_gpu_shader_desc *desc)
{
    *module = (struct rf_vk_module){.words = malloc(desc->word_count * sizeof *desc->words)};
    if (!module->words)
        return false;
    copy_words(gpu, module, desc);
    const struct rf_vk_stage *stage = &rf_vk_stages[desc->stage];
    return (!stage->reads_varyings || find_varyings(module, SpvStorageClassInput)) &&
           (!stage->writes_varyings || find_varyings(module, SpvStorageClassOutput));
}

void rf_vk_module_free(struct rf_vk_module *module)
{
    free(module->words);
    free(module->location_words.items);
}

static VkShaderModule create(struct rf_gpu *gpu, const uint32_t *words, size_t word_count)
{
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = word_count * sizeof *words,
        .pCode = words,
    };
    VkShaderModule handle;
    return RF_VK(gpu, vkCreateShaderModule, &info, NULL, &handle) ? handle : VK_NULL_HANDLE;
}

VkShaderModule rf_vk_module_instantiate(struct rf_gpu *gpu, const struct rf_vk_module *module,
                                        uint32_t varyings)
{
    if (!(varyings >> gpu->info.max_varyings))
        return create(gpu, module->words, module->word_count);
    /* The vectors that are set aside for clip distances can be used too: few shaders have any, and
     * devices store them apart from the varyings. */
    const uint32_t most = gpu->info.max_varyings + RF_VK_CLIP_VECTORS;
    if ((uint32_t)__builtin_popcount(varyings) > most) {
        RF_LOG_ONCE(RF_LOG_WARNING, "a draw needs %d varying vectors, and %s has %u",
                    __builtin_popcount(varyings), gpu->info.name, most);
        return VK_NULL_HANDLE;
    }

    uint32_t *words = malloc(module->word_count * sizeof *words);
    if (!words)
        return VK_NULL_HANDLE;
    memcpy(words, module->words, module->word_count * sizeof *words);
    for (size_t i = 0; i < module->location_words.count; i++) {
        uint32_t *location = &words[module->location_words.items[i]];
        *location = __builtin_popcount(varyings & (RF_BIT(*location) - 1));
    }
    VkShaderModule handle = create(gpu, words, module->word_count);
    free(words);
    return handle;
}
