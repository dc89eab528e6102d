#include "texture/loan.h"

#include "texture/storage.h"

static void leave_lender(struct rf_texture *texture)
{
    if (!texture->lender)
        return;
    struct rf_texture **link = &texture->lender->first;
    while (*link != texture)
        link = &(*link)->next_borrower;
    *link = texture->next_borrower;
    texture->lender = NULL;
}

static void drop_images(struct rf_texture *texture)
{
    leave_lender(texture);
    for (uint32_t level = 0; level < rf_level_capacity(texture->target); level++) {
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++)
            rf_release_image(rf_image_at(texture, level, face));
    }
    texture->borrowed = false;
    texture->stale = true;
    rf_state_changed();
}

void rf_lend_image(struct rf_lender *lender, struct rf_texture *texture, struct rf_gpu_image *image,
                   const struct rf_internal_format *format)
{
    drop_images(texture);
    texture->borrowed = true;
    texture->lender = lender;
    texture->next_borrower = lender->first;
    lender->first = texture;

    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(image);
    const struct rf_texture_image base = {.format = format, .size = {desc->width, desc->height, 1}};
    const uint32_t levels = RF_MIN(desc->levels, rf_level_capacity(texture->target));
    for (uint32_t level = 0; level < levels; level++) {
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            struct rf_texture_image *borrowed = rf_image_at(texture, level, face);
            *borrowed = rf_minified_image(texture, &base, level);
            borrowed->storage = rf_gpu_image_ref(image);
            borrowed->storage_level = level;
        }
    }
}

void rf_end_loan(struct rf_texture *texture)
{
    if (texture->borrowed)
        drop_images(texture);
}

void rf_end_all_loans(struct rf_lender *lender)
{
    while (lender->first)
        drop_images(lender->first);
}

void rf_forget_lender(struct rf_lender *lender)
{
    while (lender->first)
        leave_lender(lender->first);
}
