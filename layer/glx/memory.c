/* Memory for NV_vertex_array_range and NV_pixel_data_range. The driver copies from a range as it
 * does from any other pointer, so ordinary memory serves. */
#include "functions.h"

#include <stdlib.h>

enum {
    ALIGNMENT = 64 /* at least the 32 bytes that the extensions ask a range to have */
};

static struct rf_map blocks; /* by address */

void *rf_glx_AllocateMemoryNV(GLsizei size, GLfloat read_frequency, GLfloat write_frequency,
                              GLfloat priority)
{
    (void)read_frequency;
    (void)write_frequency;
    (void)priority;
    RF_GLX_CALL(AllocateMemoryNV, NULL, X_GLXVendorPrivate);
    void *block = size > 0 ? aligned_alloc(ALIGNMENT, rf_align(size, ALIGNMENT)) : NULL;
    if (block && !rf_map_put(&blocks, &block, sizeof block, block)) {
        free(block);
        return NULL;
    }
    return block;
}

void rf_glx_FreeMemoryNV(GLvoid *pointer)
{
    RF_GLX_CALL(FreeMemoryNV, NULL, X_GLXVendorPrivate);
    free(rf_map_remove(&blocks, &pointer, sizeof pointer));
}
