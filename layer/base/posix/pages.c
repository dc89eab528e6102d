#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    HEAP_PIECE = 16 << 20,
};

void rf_prefer_huge_pages(void *start, size_t size)
{
    const size_t skipped = -(uintptr_t)start % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        madvise((char *)start + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
}

/* glibc gives each large piece back to the kernel until it has seen a larger one freed. Unlike
 * mallopt(), showing it one leaves the program's own settings in force. */
void rf_keep_freed_pages(void)
{
    void *volatile piece = malloc(HEAP_PIECE);
    free(piece);
}
