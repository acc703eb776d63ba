// Reading and writing image files. In memory, rows always run from the top, with no gaps between
// them. Files are written as by clip_file_write. Any thread may call these.
#ifndef CLIPSPACE_IO_IMAGE_H
#define CLIPSPACE_IO_IMAGE_H

#include <clipspace/io/file.h>
#include <clipspace/scene/light.h>
#include <clipspace/scene/mesh.h>

// No image that is read or written is wider or higher than this.
enum { CLIP_MAX_IMAGE_SIZE = 32768 };

typedef struct clip_image {
    uint32_t width, height;
    clip_color *pixels;
} clip_image;

// Writes an opaque 8-bit PNG; the pixels' alpha is left out.
CLIP_API bool clip_image_write_png(const char *path, uint32_t width, uint32_t height,
                                   const clip_color *pixels, clip_write_mode mode,
                                   clip_error *error);

// Writes the values exactly, as a greyscale PFM. That format stores the bottom row first.
CLIP_API bool clip_image_write_pfm(const char *path, uint32_t width, uint32_t height,
                                   const float *values, clip_write_mode mode, clip_error *error);

// Reads a PNG, JPEG, TGA, BMP, GIF, PSD or binary PNM file, told apart by its contents, and WebP
// and TIFF where libwebp and libtiff are found. The caller releases the image; on failure it is
// zeroed. Unlike a model's textures, it is decoded in the calling process.
CLIP_API bool clip_image_read(const char *path, clip_image *image, clip_error *error);

// Frees an image's pixels and zeroes it; null and a zeroed image are allowed.
CLIP_API void clip_image_release(clip_image *image);

// Reads a Radiance .hdr panorama, and passes it to clip_environment_add. Like any change to a
// scene, this is for one thread at a time.
CLIP_API clip_texture clip_environment_load(clip_scene *scene, const char *path, clip_error *error);

#endif
