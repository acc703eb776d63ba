// Decodes images: JPEG with libjpeg-turbo where the build has it, WebP and TIFF with their own
// libraries, and the rest with stb_image.
#include "decode.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/core/report.h>

#include <stdlib.h>
#include <string.h>

#ifdef CLIPSPACE_HAS_TURBOJPEG
#include <turbojpeg.h>
#endif

static bool has_mark(clip_bytes bytes, size_t offset, const char *mark) {
    const size_t length = strlen(mark);
    return bytes.size >= offset + length && memcmp(bytes.data + offset, mark, length) == 0;
}

// PNG and JPEG are measured here, where it takes no memory and no size is too large to report.
static bool measure_png(clip_bytes bytes, clip_image *image) {
    if (!has_mark(bytes, 0, "\x89PNG") || !has_mark(bytes, 12, "IHDR") || bytes.size < 24) {
        return false;
    }
    image->width = clip_big_endian(bytes.data + 16, 4);
    image->height = clip_big_endian(bytes.data + 20, 4);
    return true;
}

static bool measure_jpeg(clip_bytes bytes, clip_image *image) {
    if (!has_mark(bytes, 0, "\xff\xd8")) {
        return false;
    }
    for (size_t at = 2; at + 9 <= bytes.size && bytes.data[at] == 0xff;) {
        const uint8_t marker = bytes.data[at + 1];
        if (marker >= 0xc0 && marker <= 0xc2) { // Starts a frame.
            image->height = clip_big_endian(bytes.data + at + 5, 2);
            image->width = clip_big_endian(bytes.data + at + 7, 2);
            return true;
        }
        at += marker == 0xff ? 1 : 2 + clip_big_endian(bytes.data + at + 2, 2);
    }
    return false;
}

static const char *unsupported_format(clip_bytes bytes) {
    return has_mark(bytes, 1, "KTX ")       ? "KTX"
           : has_mark(bytes, 0, "DDS ")     ? "DDS"
           : has_mark(bytes, 4, "ftypavif") ? "AVIF"
           : has_mark(bytes, 0, "v/1\x01")  ? "OpenEXR"
                                            : NULL;
}

static clip_codec *find_codec(clip_bytes bytes) {
    // A plus sign marks BigTIFF.
    const bool tiff =
        has_mark(bytes, 0, "II*") || has_mark(bytes, 0, "II+") ||
        (has_mark(bytes, 0, "MM") && (has_mark(bytes, 3, "*") || has_mark(bytes, 3, "+")));
    return tiff ? clip_read_tiff : has_mark(bytes, 8, "WEBP") ? clip_read_webp : NULL;
}

bool clip_image_measure(clip_bytes bytes, uint32_t max_size, clip_image *image, clip_error *error) {
    *image = (clip_image){0};
    const char *format = unsupported_format(bytes);
    if (format) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "%s images are not supported; convert it to PNG or JPEG", format);
    }
    clip_codec *codec = find_codec(bytes);
    if (codec && !codec(bytes, image, NULL, error)) {
        return false;
    }
    const bool known = bytes.size && (codec || measure_png(bytes, image) ||
                                      measure_jpeg(bytes, image) || clip_stb_measure(bytes, image));
    if (!known || !image->width || !image->height) {
        return clip_fail(error, CLIP_ERROR_BAD_FILE, "%s",
                         bytes.size ? "it is not an image of a known format" : "the file is empty");
    }
    if (image->width > max_size || image->height > max_size ||
        (uint64_t)image->width * image->height > SIZE_MAX / sizeof(clip_color)) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "%ux%u pixels are over the limit of %u a side",
                         image->width, image->height, max_size);
    }
    return true;
}

#ifdef CLIPSPACE_HAS_TURBOJPEG
static bool decode_jpeg(clip_bytes bytes, clip_image *image, clip_error *error) {
    const size_t size = (size_t)image->width * image->height * sizeof *image->pixels;
    clip_color *pixels = size ? malloc(size) : NULL;
    tjhandle decoder = pixels ? tjInitDecompress() : NULL;
    if (!decoder) {
        free(pixels);
        return clip_out_of_memory(error, "an image");
    }
    clip_memory_expect(pixels, size);
    const bool decoded = tjDecompress2(decoder, bytes.data, (unsigned long)bytes.size, &pixels->r,
                                       (int)image->width, 0, (int)image->height, TJPF_RGBA, 0) == 0;
    const bool cut_short = !decoded && strstr(tjGetErrorStr2(decoder), "Premature end");
    tjDestroy(decoder);
    if (decoded) {
        image->pixels = pixels;
        return true;
    }
    free(pixels);
    // stb_image reads some that this does not, such as CMYK.
    return cut_short ? clip_fail(error, CLIP_ERROR_BAD_FILE, "the image is cut short")
                     : clip_stb_decode(bytes, image, error);
}
#endif

static bool decode_with(clip_codec *codec, clip_bytes bytes, clip_image *image, clip_error *error) {
    const size_t size = (size_t)image->width * image->height * sizeof *image->pixels;
    clip_color *pixels = size ? malloc(size) : NULL;
    if (!pixels) {
        return clip_out_of_memory(error, "an image");
    }
    if (!codec(bytes, image, pixels, error)) {
        free(pixels);
        return false;
    }
    image->pixels = pixels;
    return true;
}

static bool decode_as_it_is(clip_bytes bytes, clip_image *image, clip_error *error) {
    clip_codec *codec = find_codec(bytes);
    if (codec) {
        return decode_with(codec, bytes, image, error);
    }
#ifdef CLIPSPACE_HAS_TURBOJPEG
    if (has_mark(bytes, 0, "\xff\xd8")) {
        return decode_jpeg(bytes, image, error);
    }
#endif
    return clip_stb_decode(bytes, image, error);
}

bool clip_image_decode(clip_bytes bytes, clip_image *image, clip_error *error) {
    clip_error cause;
    return decode_as_it_is(bytes, image, &cause) ||
           (cause.status == CLIP_ERROR_BAD_FILE && clip_decode_unterminated(bytes, image)) ||
           clip_fail(error, cause.status, "%s", cause.message);
}

bool clip_image_read(const char *path, clip_image *image, clip_error *error) {
    if (!path || !image) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "reading needs a path and an image");
    }
    clip_bytes bytes;
    clip_error cause;
    const bool read = clip_file_open(path, UINT64_MAX, &bytes, &cause) &&
                      clip_image_measure(bytes, CLIP_MAX_IMAGE_SIZE, image, &cause) &&
                      clip_image_decode(bytes, image, &cause);
    clip_file_unmap(bytes);
    if (!read) {
        *image = (clip_image){0};
        return clip_fail(error, cause.status, "%s: %s", path, cause.message);
    }
    return true;
}

void clip_image_release(clip_image *image) {
    if (image) {
        free(image->pixels);
        *image = (clip_image){0};
    }
}
