// Reads WebP with libwebp, which is opened when the first such image is met.
#include "decode.h"

static bool unsupported(clip_error *error) {
    return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                     "WebP images need libwebp, which was not found; convert it to PNG or JPEG");
}

#ifdef CLIPSPACE_HAS_WEBP
#include <clipspace/core/platform/library.h>

#include <webp/decode.h>

#ifdef CLIPSPACE_WEBP_FILE
#define FIND(type, name) ((type *)clip_library_function(CLIPSPACE_WEBP_FILE, #name))
#else
#define FIND(type, name) name
#endif

typedef int get_info(const uint8_t *data, size_t size, int *width, int *height);
typedef uint8_t *decode_into(const uint8_t *data, size_t size, uint8_t *out, size_t room,
                             int stride);

bool clip_read_webp(clip_bytes bytes, clip_image *image, clip_color *pixels, clip_error *error) {
    get_info *measure = FIND(get_info, WebPGetInfo);
    decode_into *decode = FIND(decode_into, WebPDecodeRGBAInto);
    if (!measure || !decode) {
        return unsupported(error);
    }
    int width, height;
    if (!measure(bytes.data, bytes.size, &width, &height)) {
        return clip_image_malformed(error);
    }
    const bool animated = bytes.size > 20 && bytes.data[15] == 'X' && (bytes.data[20] & 2);
    if (animated) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED, "animated WebP images are not supported");
    }
    if (!pixels) {
        *image = (clip_image){.width = (uint32_t)width, .height = (uint32_t)height};
        return true;
    }
    const size_t row = image->width * sizeof *pixels;
    return decode(bytes.data, bytes.size, &pixels->r, row * image->height, (int)row) ||
           clip_image_malformed(error);
}
#else
bool clip_read_webp(clip_bytes bytes, clip_image *image, clip_color *pixels, clip_error *error) {
    (void)bytes, (void)image, (void)pixels;
    return unsupported(error);
}
#endif
