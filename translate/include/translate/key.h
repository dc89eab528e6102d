/* The keys that name a shader's variants.
 *
 * Much GL state has no switch in Vulkan: the alpha test, say, or the format of a buffer texture. It
 * is compiled into the shader, and a key holds all such state for one stage. Keys are compared by
 * their bytes, so they have no padding, and fields that do not apply are zero. A key of all zeroes
 * asks for the plainest variant. */
#pragma once

#include <stddef.h>

#include "translate/interface.h"

/* How the shader reads a texture. */
enum rf_lookup {
    /* Through its sampler. A rectangle texture's coordinates are first divided by its size. */
    RF_LOOKUP_SAMPLE,
    /* A rectangle texture with nearest filtering. The shader takes the floor of the coordinates
     * itself, and the sampler is a nearest one that clamps to the edge. */
    RF_LOOKUP_FETCH,
    /* The same, for 32-bit floats that are read through an unsigned view so that every bit
     * survives. Components that the format lacks are 0, or 1 for alpha. */
    RF_LOOKUP_FETCH_BITS,
    /* The texture is not complete. Nothing is bound, and lookups give what the language says. */
    RF_LOOKUP_MISSING,
};

/* How the components of a buffer texel, or the result of a depth comparison, fill a vector. */
enum rf_layout {
    RF_LAYOUT_RGBA,
    RF_LAYOUT_RED,
    RF_LAYOUT_RG,
    RF_LAYOUT_ALPHA,
    RF_LAYOUT_LUMINANCE,
    RF_LAYOUT_LUMINANCE_ALPHA,
    RF_LAYOUT_INTENSITY,
};

struct rf_texture_key {
    uint8_t lookup;     /* enum rf_lookup */
    uint8_t components; /* RF_LOOKUP_FETCH_BITS: how many the format has */
    /* The coordinates, a bit for each, whose wrap mode the shader has to help with. With
     * RF_LOOKUP_SAMPLE the mode is GL_CLAMP under a linear filter, and the shader clamps the
     * coordinate to the texture. Otherwise it is GL_CLAMP_TO_BORDER, and outside the texture the
     * shader gives RF_STATE_TEXTURE_BORDER.
     *
     * A buffer texture has no wrap mode. One that is too long for a binding is spread over several
     * slots, its "windows", and this is 1 + the slot of the next window, or 0 in the last. */
    uint8_t wrap_mask;
    /* The sampler compares depth. This follows the texture, whatever the shader declared. */
    uint8_t compare;
    uint8_t layout; /* enum rf_layout, for a buffer texture or with `compare` */
    uint8_t scalar; /* enum rf_scalar of the image */
    /* A buffer texture is bound as words, and the shader decodes them. These are the enum rf_number
     * and the size in bytes of one component. */
    uint8_t buffer_number;
    uint8_t buffer_component_size;
    /* The device reads the texture faster without a sampler. With RF_LOOKUP_FETCH_BITS it is bound
     * as a storage image, and a buffer texture as a texel buffer of one, two or four words. */
    uint8_t direct;
    /* The device cannot filter the format, so the sampler is a nearest one and the shader blends
     * the texels. The texture has one level and is not a cube map. */
    uint8_t linear;
    /* A 1D texture or array is stored in a 2D image or array that is one texel high. */
    uint8_t one_row;
    /* The device's samplers cannot have this texture's border colour. The texture is then bound
     * twice: in its own slot with a transparent black border, and in slot `white_border` - 1 with a
     * white one. The second slot may be any below the stage's `sampler_count`. backend/lookup.c
     * works the result out from the two, and from RF_STATE_TEXTURE_BORDER. */
    uint8_t white_border;
};

/* Every vertex shader turns GL's clip space into Vulkan's by z = (z + w) / 2. None flips y. */
struct rf_vertex_key {
    /* The varyings to write. Those that the source does not write are (0, 0, 0, 1). */
    uint32_t outputs;
    /* The attributes that arrive as integers, and those of them that are unsigned. A source that
     * declared such an attribute as a float gets its value converted. */
    uint16_t integer_inputs;
    uint16_t unsigned_inputs;
    uint8_t clip_planes; /* a mask; plane n goes to clip distance n */
    uint8_t clamp_color; /* the four colours are clamped to [0, 1] */
    uint8_t points;      /* the shader writes a point size */
    /* That size is the source's own, if it writes one, and not RF_STATE_POINT_SIZE. */
    uint8_t program_point_size;
    uint8_t capture; /* the shader stores a struct rf_shaded_vertex, and nothing is rasterized */
    uint8_t unused[3];
    struct rf_texture_key textures[RF_MAX_TEXTURE_SLOTS];
};

/* Primitives that are set up on the CPU carry one more varying, RF_VARYING_RASTER. This says what
 * the fragment shader does with its value, r. */
enum rf_raster {
    RF_RASTER_NONE,
    /* Antialiasing: alpha is scaled by the coverage, and fragments with none are discarded. */
    RF_RASTER_ROUND, /* coverage = saturate(r.z + 0.5 - length(r.xy)) */
    RF_RASTER_BOX,   /* coverage = the product of saturate(r.zw + 0.5 - abs(r.xy)) */
    /* glDrawPixels and glBitmap: p is the texel of RF_BINDING_PIXELS at floor(r.xy). */
    RF_RASTER_COLOR,  /* p replaces the primary colour input */
    RF_RASTER_DEPTH,  /* p.x replaces the fragment's depth */
    RF_RASTER_BITMAP, /* the fragment is discarded if p.x is zero */
};

/* A pass is a screen-aligned rectangle. Its shader has no varyings: it evaluates a plane for each,
 * RF_STATE_PASS_PLANE, at its pixel, so that the fragment and the compute form get the same bits.
 * It cannot take derivatives. */
enum rf_pass {
    RF_PASS_NONE,
    RF_PASS_FRAGMENT,
    RF_PASS_COMPUTE, /* a dispatch over the pixels of RF_STATE_PASS_RECTANGLE */
};

struct rf_target_key {
    /* The enum rf_format of the view that is written, which gives the output's type, or
     * RF_FORMAT_NONE for no target. Results bound for 16-bit floats are rounded to nearest. */
    uint8_t format;
    uint8_t raw_bits;   /* the view is unsigned, but takes the bits of a float result */
    uint8_t clamp;      /* the result is clamped to [0, 1], before the alpha test */
    uint8_t write_mask; /* RF_PASS_COMPUTE: the components to replace */
};

struct rf_fragment_key {
    uint8_t pass;            /* enum rf_pass */
    uint8_t raster;          /* enum rf_raster */
    uint8_t alpha_test;      /* 1 + enum rf_compare against RF_STATE_ALPHA_REFERENCE; 0 for none */
    uint8_t flat_color;      /* the shade model is GL_FLAT */
    uint8_t two_sided;       /* back faces read the back colours */
    uint8_t polygon_stipple; /* fragments are discarded by RF_STATE_POLYGON_STIPPLE */
    uint8_t share_first_color; /* every target takes the source's colour 0 */
    /* A mask of the texture coordinates that are the point sprite's (s, t, 0, 1). */
    uint8_t sprite_coords;
    /* The sprite's t grows upwards. Images keep their rows in GL's order, so this is the case in
     * which Vulkan's PointCoord needs no change. */
    uint8_t sprite_lower_left;

    /* The next two let a pass skip work, and give the same bits as its planes would. */
    uint8_t window_coords; /* a mask of the texture coordinates that are (window x, y, 0, 1) */
    /* The pass starts at pixel (0, 0), and in each of its planes x changes only along a row, y only
     * along a column, and z and w not at all. */
    uint8_t upright;

    /* RF_PASS_COMPUTE: the pass is worth wide workgroups, and several pixels for each invocation.
     */
    uint8_t large;
    /* RF_PASS_FRAGMENT: the device reads flat inputs faster than uniforms, so the module may take
     * its first vectors of state that way. Its `flat_state` says which it does. */
    uint8_t flat_state;
    struct rf_target_key targets[RF_MAX_DRAW_BUFFERS];
    struct rf_texture_key textures[RF_MAX_TEXTURE_SLOTS];
};

union rf_shader_key {
    struct rf_vertex_key vertex;
    struct rf_fragment_key fragment;
};
