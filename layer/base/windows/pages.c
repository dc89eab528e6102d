/* Windows takes neither piece of advice: large pages need a privilege, and its heap has no setting
 * for what it keeps. */
#include "base/pages.h"

void rf_prefer_huge_pages(void *start, size_t size)
{
    (void)start;
    (void)size;
}

void rf_keep_freed_pages(void)
{
}
