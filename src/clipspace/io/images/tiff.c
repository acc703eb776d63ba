// Reads the first image of a TIFF file with libtiff, which is opened when the first one is met.
#include "decode.h"

static bool unsupported(clip_error *error) {
    return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                     "TIFF images need libtiff, which was not found; convert it to PNG or JPEG");
}

#ifdef CLIPSPACE_HAS_TIFF
#include <clipspace/core/platform/library.h>

#include <stdio.h>
#include <string.h>
#include <tiffio.h>

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#ifdef CLIPSPACE_TIFF_FILE
#define CALL(name, type) ((type)clip_library_function(CLIPSPACE_TIFF_FILE, #name))
#else
#define CALL(name, type) ((type){name})
#endif
// NOLINTEND(bugprone-macro-parentheses)

typedef int (*field_function)(TIFF *tiff, uint32_t tag, ...);

// The file in memory, as libtiff's callbacks read it.
typedef struct stream {
    clip_bytes bytes;
    uint64_t position;
} stream;

static tmsize_t read_bytes(thandle_t handle, void *out, tmsize_t size) {
    stream *file = handle;
    const uint64_t left = file->position < file->bytes.size ? file->bytes.size - file->position : 0;
    const size_t count = (size_t)((uint64_t)size < left ? (uint64_t)size : left);
    if (count) {
        memcpy(out, file->bytes.data + file->position, count);
    }
    file->position += count;
    return (tmsize_t)count;
}

static tmsize_t write_nothing(thandle_t handle, void *bytes, tmsize_t size) {
    (void)handle, (void)bytes, (void)size;
    return 0;
}

static toff_t seek(thandle_t handle, toff_t offset, int from) {
    stream *file = handle;
    offset += from == SEEK_CUR ? file->position : from == SEEK_END ? file->bytes.size : 0;
    return file->position = offset;
}

static int close_nothing(thandle_t handle) {
    (void)handle;
    return 0;
}

static toff_t tell_size(thandle_t handle) {
    return ((const stream *)handle)->bytes.size;
}

// libtiff prints its errors unless it is given handlers. Before 4.5 they could only be set for the
// whole process.
#if TIFFLIB_VERSION >= 20221213
static int stay_quiet(TIFF *tiff, void *user, const char *module, const char *format,
                      va_list values) {
    (void)tiff, (void)user, (void)module, (void)format, (void)values;
    return 1;
}

static TIFF *open_quietly(stream *file) {
    typedef void (*set_handler)(TIFFOpenOptions *, TIFFErrorHandlerExtR, void *);
    typedef TIFF *(*open_function)(const char *, const char *, thandle_t, TIFFReadWriteProc,
                                   TIFFReadWriteProc, TIFFSeekProc, TIFFCloseProc, TIFFSizeProc,
                                   TIFFMapFileProc, TIFFUnmapFileProc, TIFFOpenOptions *);
    TIFFOpenOptions *options = CALL(TIFFOpenOptionsAlloc, TIFFOpenOptions * (*)(void))();
    if (!options) {
        return NULL;
    }
    CALL(TIFFOpenOptionsSetErrorHandlerExtR, set_handler)(options, stay_quiet, NULL);
    CALL(TIFFOpenOptionsSetWarningHandlerExtR, set_handler)(options, stay_quiet, NULL);
    const open_function open_with = CALL(TIFFClientOpenExt, open_function);
    TIFF *tiff = open_with("image", "rm", file, read_bytes, write_nothing, seek, close_nothing,
                           tell_size, NULL, NULL, options);
    CALL(TIFFOpenOptionsFree, void (*)(TIFFOpenOptions *))(options);
    return tiff;
}
#else
static TIFF *open_quietly(stream *file) {
    typedef TIFFErrorHandler (*set_handler)(TIFFErrorHandler);
    typedef TIFF *(*open_function)(const char *, const char *, thandle_t, TIFFReadWriteProc,
                                   TIFFReadWriteProc, TIFFSeekProc, TIFFCloseProc, TIFFSizeProc,
                                   TIFFMapFileProc, TIFFUnmapFileProc);
    CALL(TIFFSetErrorHandler, set_handler)(NULL);
    CALL(TIFFSetWarningHandler, set_handler)(NULL);
    const open_function open_with = CALL(TIFFClientOpen, open_function);
    return open_with("image", "rm", file, read_bytes, write_nothing, seek, close_nothing, tell_size,
                     NULL, NULL);
}
#endif

static uint8_t divide(uint32_t channel, uint32_t alpha) {
    return (uint8_t)(channel >= alpha ? UINT8_MAX : (channel * UINT8_MAX + alpha / 2) / alpha);
}

static bool decode(TIFF *tiff, const clip_image *image, clip_color *pixels) {
    typedef int (*read_function)(TIFF *, uint32_t, uint32_t, uint32_t *, int, int);
    uint16_t extra_count = 0;
    const uint16_t *extras = NULL;
    CALL(TIFFGetField, field_function)(tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    const bool multiplied = extra_count > 0 && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    // libtiff would multiply plain colours by their alpha, unless it is told that they already are.
    if (extra_count == 1 && extras[0] == EXTRASAMPLE_UNASSALPHA) {
        const uint16_t claimed = EXTRASAMPLE_ASSOCALPHA;
        CALL(TIFFSetField, field_function)(tiff, TIFFTAG_EXTRASAMPLES, 1, &claimed);
    }
    uint32_t *packed = (uint32_t *)(void *)pixels;
    const read_function read_all = CALL(TIFFReadRGBAImageOriented, read_function);
    if (!read_all(tiff, image->width, image->height, packed, ORIENTATION_TOPLEFT, true)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        const uint32_t bits = packed[i], alpha = TIFFGetA(bits);
        const uint32_t by = multiplied && alpha ? alpha : UINT8_MAX;
        pixels[i] = (clip_color){divide(TIFFGetR(bits), by), divide(TIFFGetG(bits), by),
                                 divide(TIFFGetB(bits), by), (uint8_t)alpha};
    }
    return true;
}

bool clip_read_tiff(clip_bytes bytes, clip_image *image, clip_color *pixels, clip_error *error) {
    const field_function get_field = CALL(TIFFGetField, field_function);
    if (!get_field) {
        return unsupported(error);
    }
    stream file = {.bytes = bytes};
    TIFF *tiff = open_quietly(&file);
    if (!tiff) {
        return clip_image_malformed(error);
    }
    char why[1024] = "";
    const bool known = CALL(TIFFRGBAImageOK, int (*)(TIFF *, char *))(tiff, why);
    const bool read = known && (pixels ? decode(tiff, image, pixels)
                                       : get_field(tiff, TIFFTAG_IMAGEWIDTH, &image->width) &&
                                             get_field(tiff, TIFFTAG_IMAGELENGTH, &image->height));
    CALL(TIFFClose, void (*)(TIFF *))(tiff);
    if (!known) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "this kind of TIFF is not supported; libtiff says: %s", why);
    }
    return read || clip_image_malformed(error);
}
#else
bool clip_read_tiff(clip_bytes bytes, clip_image *image, clip_color *pixels, clip_error *error) {
    (void)bytes, (void)image, (void)pixels;
    return unsupported(error);
}
#endif
