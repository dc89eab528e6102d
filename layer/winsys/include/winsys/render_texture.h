/* Pbuffers whose buffers serve as textures: the rules of WGL_ARB_render_texture and of its NV
 * relatives, apart from their names. The caller holds the driver lock.
 *
 * A bound buffer and its texture are one image, so nothing is copied, and what is written to one
 * shows in the other. A pbuffer can therefore be drawn to, read, swapped and destroyed while its
 * buffers are bound, and a buffer can be bound to several textures. */
#pragma once

#include "gl/render_texture.h"
#include "winsys/surface.h"

/* Each failure is logged with its reason, and changes nothing. */
enum rf_texture_verdict {
    RF_TEXTURE_DONE,
    RF_TEXTURE_INVALID_DATA,
    RF_TEXTURE_INVALID_OPERATION,
    RF_TEXTURE_NO_MEMORY,
};

/* What the WGL_BIND_TO_TEXTURE_* attributes of a config say. Needs no lock. */
bool rf_config_binds_color(const struct rf_config *config, enum rf_pbuffer_format format,
                           bool rectangle);
bool rf_config_binds_depth(const struct rf_config *config);

/* The longest side that a pbuffer with this target can have. */
uint32_t rf_max_pbuffer_side(const struct rf_config *config, enum rf_pbuffer_target target);

/* Gives a pbuffer that was just created its texture, which may be all zeroes for none. The only
 * failure is RF_TEXTURE_INVALID_DATA, after which the caller destroys the pbuffer. */
enum rf_texture_verdict rf_pbuffer_set_texture(struct rf_surface *pbuffer,
                                               const struct rf_pbuffer_texture *texture);
const struct rf_pbuffer_texture *rf_pbuffer_texture(const struct rf_surface *pbuffer);

/* Chooses the mipmap level and the cube face (0 to 5, in GL's order) that are drawn to and read.
 * A level that the pbuffer lacks stands for the closest one that it has. A pbuffer that is no cube
 * map only remembers the face. */
enum rf_texture_verdict rf_pbuffer_select_image(struct rf_surface *pbuffer, int level, int face);
void rf_pbuffer_selected_image(const struct rf_surface *pbuffer, int *level, int *face);

/* Makes a buffer the images of the texture that this thread's context has bound to the pbuffer's
 * target, on its active unit. With no context it does nothing, and succeeds. */
enum rf_texture_verdict rf_pbuffer_bind(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer);

/* Leaves every texture that a buffer is bound to without images. The buffer keeps its pixels. */
enum rf_texture_verdict rf_pbuffer_release(struct rf_surface *pbuffer,
                                           enum rf_pbuffer_buffer buffer);
