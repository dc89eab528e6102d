/* The [texture] directive of a script. */
#pragma once

/* `arguments` is "UNIT TARGET FORMAT WIDTH HEIGHT DEPTH LEVEL", of which the last three may be left
 * out. `texels` has a vector for each texel, or one for them all. Level 0 makes a new texture. */
void rf_define_texture(const char *arguments, const char *texels);
