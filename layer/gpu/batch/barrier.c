#include "base/stats.h"
#include "gpu.h"

#define WRITES                                                       \
    (VK_ACCESS_2_TRANSFER_WRITE_BIT | VK_ACCESS_2_SHADER_WRITE_BIT | \
     VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)

/* Notes the use, and gives what it must wait for, which has no stages if that is nothing. The
 * use may be widened. A change of layout counts as a write. */
static struct rf_vk_use advance(struct rf_gpu *gpu, struct rf_vk_history *history,
                                struct rf_vk_use *use, bool changes_layout)
{
    /* A submission sees everything that the CPU knew to be finished. */
    if (history->last_write <= gpu->timeline.completed)
        history->write = (struct rf_vk_use){0};
    if (history->last_use <= gpu->timeline.completed)
        history->reads = (struct rf_vk_use){0};
    history->last_use = rf_vk_now(gpu);

    struct rf_vk_use before = history->write;
    if (use->access & WRITES || changes_layout) {
        before.stages |= history->reads.stages;
        history->write = (struct rf_vk_use){use->stages, use->access & WRITES};
        history->reads = use->access & WRITES ? (struct rf_vk_use){0} : *use;
        history->last_write = history->last_use;
        return before;
    }
    if (!(use->stages & ~history->reads.stages) && !(use->access & ~history->reads.access))
        return (struct rf_vk_use){0};
    /* The history keeps a mask of stages and a mask of accesses, and takes every pairing of the two
     * to have seen the write. The barrier is widened to make that true. */
    history->reads.stages |= use->stages;
    history->reads.access |= use->access;
    *use = history->reads;
    return before;
}

void rf_vk_use(struct rf_gpu *gpu, struct rf_vk_history *history, struct rf_vk_use use)
{
    const struct rf_vk_use before = advance(gpu, history, &use, false);
    if (!before.stages)
        return;
    VkMemoryBarrier2 *barrier = &gpu->barrier.memory;
    barrier->srcStageMask |= before.stages;
    barrier->srcAccessMask |= before.access;
    barrier->dstStageMask |= use.stages;
    barrier->dstAccessMask |= use.access;
}

void rf_vk_use_in_new_layout(struct rf_gpu *gpu, struct rf_vk_history *history,
                             struct rf_vk_use use, const struct rf_vk_transition *transition)
{
    const struct rf_vk_use before = advance(gpu, history, &use, true);
    gpu->barrier.transitions[gpu->barrier.transition_count++] = (VkImageMemoryBarrier2){
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = before.stages,
        .srcAccessMask = before.access,
        .dstStageMask = use.stages,
        .dstAccessMask = use.access,
        .oldLayout = transition->from,
        .newLayout = transition->to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = transition->image,
        .subresourceRange =
            {
                .aspectMask = transition->aspects,
                .levelCount = VK_REMAINING_MIP_LEVELS,
                .layerCount = VK_REMAINING_ARRAY_LAYERS,
            },
    };
}

bool rf_vk_barrier_is_needed(const struct rf_gpu *gpu)
{
    return gpu->barrier.memory.srcStageMask || gpu->barrier.transition_count;
}

static void record(struct rf_gpu *gpu)
{
    struct rf_vk_barrier *barrier = &gpu->barrier;
    barrier->memory.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2;
    const VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .memoryBarrierCount = barrier->memory.srcStageMask ? 1 : 0,
        .pMemoryBarriers = &barrier->memory,
        .imageMemoryBarrierCount = barrier->transition_count,
        .pImageMemoryBarriers = barrier->transition_count ? barrier->transitions : NULL,
    };
    RF_VK_RECORD(gpu, vkCmdPipelineBarrier2, &info);
    barrier->memory = (VkMemoryBarrier2){0};
    barrier->transition_count = 0;
}

void rf_vk_barrier(struct rf_gpu *gpu)
{
    rf_vk_end_rendering(gpu);
    if (!rf_vk_barrier_is_needed(gpu))
        return;
    record(gpu);
    rf_stat_add(RF_STAT_BARRIERS, 1);
}

void rf_vk_barrier_to_host(struct rf_gpu *gpu)
{
    gpu->barrier.memory = (VkMemoryBarrier2){
        .srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
        .srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT,
        .dstStageMask = VK_PIPELINE_STAGE_2_HOST_BIT,
        .dstAccessMask = VK_ACCESS_2_HOST_READ_BIT | VK_ACCESS_2_HOST_WRITE_BIT,
    };
    record(gpu);
}
