// Private: judging and combining decoded images, for formats whose materials say less than glTF's.
#ifndef CLIPSPACE_IO_IMPORT_PIXELS_H
#define CLIPSPACE_IO_IMPORT_PIXELS_H

#include <clipspace/io/image.h>
#include <clipspace/scene/material.h>

static inline size_t clip_pixel_count(const clip_image *image) {
    return (size_t)image->width * image->height;
}

// Gives an image the red of another, of any size, or else its opacity. An image's opacity is its
// alpha if it has any, and otherwise its grey.
void clip_pixels_merge(const clip_image *image, const clip_image *from, bool red);

// The other way round: a mask's opacity becomes its alpha, and it takes the colours of an image.
void clip_pixels_paint_mask(const clip_image *mask, const clip_image *colors);

// Tells a normal map from a height map.
bool clip_pixels_are_normals(const clip_image *image);

// Chooses how to draw an image's alpha. False, and opaque, if no pixel of it could be seen.
bool clip_pixels_alpha_mode(const clip_image *image, clip_alpha_mode *mode);

#endif
