// Writes PNG and PFM. Writing the PNG is a large part of a short run, so the format is assembled
// here around one call to a fast compressor.
#include <clipspace/core/report.h>
#include <clipspace/io/image.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef CLIPSPACE_HAS_LIBDEFLATE
#include <libdeflate.h>

// The compressed size, or 0 if there was no memory.
static size_t deflate_rows(const uint8_t *rows, size_t size, uint8_t *out, size_t room) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(2);
    const size_t written =
        compressor ? libdeflate_zlib_compress(compressor, rows, size, out, room) : 0;
    libdeflate_free_compressor(compressor);
    return written;
}

static uint32_t checksum(const uint8_t *bytes, size_t size) {
    return libdeflate_crc32(0, bytes, size);
}
#else
#include <zlib.h>

static size_t deflate_rows(const uint8_t *rows, size_t size, uint8_t *out, size_t room) {
    uLongf written = (uLongf)room;
    return compress2(out, &written, rows, (uLong)size, Z_BEST_SPEED) == Z_OK ? written : 0;
}

static uint32_t checksum(const uint8_t *bytes, size_t size) {
    return (uint32_t)crc32(0, bytes, (uInt)size);
}
#endif

enum { CHUNK_HEAD = 8, FILTER_UP = 2, PNG_OVERHEAD = 128 };

static bool check_size(const char *path, uint32_t width, uint32_t height, const void *data,
                       clip_error *error) {
    if (!path || !data || !width || !height) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "an image needs a path and pixels");
    }
    if (width > CLIP_MAX_IMAGE_SIZE || height > CLIP_MAX_IMAGE_SIZE ||
        (uint64_t)width * height > SIZE_MAX / 8) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "cannot write %s: %ux%u is over the limit of %d",
                         path, width, height, CLIP_MAX_IMAGE_SIZE);
    }
    return true;
}

static void put_big_endian(uint8_t *out, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        out[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

// Writes the length, type and checksum around data that is already in place, and returns where the
// next chunk starts.
static uint8_t *finish_chunk(uint8_t *chunk, const char type[4], size_t size) {
    put_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    put_big_endian(chunk + CHUNK_HEAD + size, checksum(chunk + 4, size + 4));
    return chunk + CHUNK_HEAD + size + 4;
}

// Each row as its difference from the one above, which suits rendered pictures.
static void filter_rows(uint32_t width, uint32_t height, const clip_color *pixels, uint8_t *out) {
    for (size_t y = 0; y < height; y++) {
        *out++ = FILTER_UP;
        for (size_t i = y * width; i < (y + 1) * width; i++) {
            const clip_color above = y ? pixels[i - width] : (clip_color){0};
            *out++ = (uint8_t)(pixels[i].r - above.r);
            *out++ = (uint8_t)(pixels[i].g - above.g);
            *out++ = (uint8_t)(pixels[i].b - above.b);
        }
    }
}

static uint8_t *start_png(uint8_t *png, uint32_t width, uint32_t height) {
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t eight_bit_rgb[] = {8, 2, 0, 0, 0};
    memcpy(png, signature, sizeof signature);
    uint8_t *header = png + sizeof signature;
    put_big_endian(header + CHUNK_HEAD, width);
    put_big_endian(header + CHUNK_HEAD + 4, height);
    memcpy(header + CHUNK_HEAD + 8, eight_bit_rgb, sizeof eight_bit_rgb);
    return finish_chunk(header, "IHDR", 8 + sizeof eight_bit_rgb);
}

bool clip_image_write_png(const char *path, uint32_t width, uint32_t height,
                          const clip_color *pixels, clip_write_mode mode, clip_error *error) {
    if (!check_size(path, width, height, pixels, error)) {
        return false;
    }
    const size_t size = ((size_t)width * 3 + 1) * height;
    const size_t roomy = size + size / 64 + 1024, room = roomy < INT32_MAX ? roomy : INT32_MAX;
    uint8_t *rows = malloc(size + room + PNG_OVERHEAD);
    if (!rows) {
        return clip_out_of_memory(error, "a PNG");
    }
    filter_rows(width, height, pixels, rows);
    uint8_t *png = rows + size, *data = start_png(png, width, height);
    const size_t compressed = deflate_rows(rows, size, data + CHUNK_HEAD, room);
    const uint8_t *end = finish_chunk(finish_chunk(data, "IDAT", compressed), "IEND", 0);
    const bool written = compressed ? clip_file_write(path, png, (size_t)(end - png), mode, error)
                                    : clip_out_of_memory(error, "a PNG");
    free(rows);
    return written;
}

bool clip_image_write_pfm(const char *path, uint32_t width, uint32_t height, const float *values,
                          clip_write_mode mode, clip_error *error) {
    if (!check_size(path, width, height, values, error)) {
        return false;
    }
    // The sign of the header's scale gives the byte order.
    const bool little_endian = *(const uint8_t *)&(const uint16_t){1};
    char header[32];
    const size_t header_size = (size_t)snprintf(header, sizeof header, "Pf\n%u %u\n%s\n", width,
                                                height, little_endian ? "-1.0" : "1.0");
    const size_t row_size = width * sizeof *values, size = header_size + row_size * height;
    uint8_t *pfm = malloc(size);
    if (!pfm) {
        return clip_out_of_memory(error, "a PFM");
    }
    memcpy(pfm, header, header_size);
    for (size_t y = 0; y < height; y++) {
        memcpy(pfm + header_size + y * row_size, values + (height - 1 - y) * width, row_size);
    }
    const bool written = clip_file_write(path, pfm, size, mode, error);
    free(pfm);
    return written;
}
