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

// The same without zlib's header, as zip archives store it.
bool clip_stb_inflate_raw(clip_bytes packed, uint8_t *out, size_t size);

// Decodes a PNG or JPEG that lacks only its end marker. False, and no error, for any other.
bool clip_decode_unterminated(clip_bytes bytes, clip_image *image);

// libwebp and libtiff. These set the image's size and, if `pixels` is not null, decode into it. A
// build or a machine without the library gives CLIP_ERROR_UNSUPPORTED.
typedef bool clip_codec(clip_bytes bytes, clip_image *image, clip_color *pixels, clip_error *error);
clip_codec clip_read_webp, clip_read_tiff;

// The failure of an image whose data is wrong.
static inline bool clip_image_malformed(clip_error *error) {
    return clip_fail(error, CLIP_ERROR_BAD_FILE, "the image is cut short or malformed");
}

static inline uint32_t clip_big_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

#endif
