// Private: images from bytes in memory. Messages give the cause alone, without a file's name.
#ifndef CLIPSPACE_IO_IMAGES_DECODE_H
#define CLIPSPACE_IO_IMAGES_DECODE_H

#include <clipspace/core/platform/files.h>
#include <clipspace/io/image.h>

// Reads only the size. CLIP_ERROR_LIMIT if either side is over `max_size`.
bool clip_image_measure(clip_bytes bytes, uint32_t max_size, clip_image *image, clip_error *error);

// Decodes the pixels of an image that clip_image_measure has accepted.
bool clip_image_decode(clip_bytes bytes, clip_image *image, clip_error *error);

// Maps a file for reading. On failure, `error` gives the cause without the path.
bool clip_file_open(const char *path, uint64_t max_size, clip_bytes *bytes, clip_error *error);

// stb_image, which reads whatever libjpeg-turbo does not.
bool clip_stb_measure(clip_bytes bytes, clip_image *image);
bool clip_stb_decode(clip_bytes bytes, clip_image *image, clip_error *error);

// Unpacks a zlib stream, which must give exactly `size` bytes.
bool clip_stb_inflate(clip_bytes packed, uint8_t *out, size_t size);

#endif
