/* Memory for NV_vertex_array_range and NV_pixel_data_range. The driver copies from a range as it
 * does from any other pointer, so ordinary memory serves. */
#include "functions.h"

#include "base/map.h"

static struct rf_map blocks; /* by address */

void *WINAPI rf_wgl_AllocateMemoryNV(GLsizei size, GLfloat read_frequency, GLfloat write_frequency,
                                     GLfloat priority)
{
    (void)read_frequency;
    (void)write_frequency;
    (void)priority;
    RF_WGL_CALL(AllocateMemoryNV);
    void *block =
        size > 0 ? VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE) : NULL;
    if (block && rf_map_put(&blocks, &block, sizeof block, block))
        return block;
    if (block)
        VirtualFree(block, 0, MEM_RELEASE);
    rf_wgl_fail(&call, ERROR_NO_SYSTEM_RESOURCES, "there is no block of %d bytes", size);
    return NULL;
}

void WINAPI rf_wgl_FreeMemoryNV(void *pointer)
{
    RF_WGL_CALL(FreeMemoryNV);
    if (rf_map_remove(&blocks, &pointer, sizeof pointer))
        VirtualFree(pointer, 0, MEM_RELEASE);
}
