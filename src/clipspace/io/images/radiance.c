// Radiance's .hdr files. stb_image has a reader too, but it takes a file that is cut short for a
// whole one.
#include "decode.h"

#include <clipspace/core/report.h>
#include <clipspace/scene/light.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TEXELS = 16384 * 8192, LINE_SIZE = 80 };

typedef struct hdr_file {
    clip_bytes rest; // What has not been read yet.
    uint32_t width, height;
    bool bottom_first, right_first;
} hdr_file;

static bool bad_file(clip_error *error, const char *why) {
    clip_fail(error, CLIP_ERROR_BAD_FILE, "%s", why);
    return false;
}

// Null if the file ends first.
static const uint8_t *take(hdr_file *file, size_t count) {
    if (count > file->rest.size) {
        return NULL;
    }
    file->rest = (clip_bytes){file->rest.data + count, file->rest.size - count};
    return file->rest.data - count;
}

// Keeps as much of the line as fits, without the spaces at its end.
static bool take_line(hdr_file *file, char line[LINE_SIZE]) {
    size_t length = 0;
    const uint8_t *byte;
    while ((byte = take(file, 1)) && *byte != '\n') {
        line[length] = (char)*byte;
        length += length < LINE_SIZE - 1;
    }
    while (length > 0 && (line[length - 1] == '\r' || line[length - 1] == ' ')) {
        length--;
    }
    line[length] = 0;
    return byte != NULL;
}

// Reads the likes of "-Y 512", and returns what follows; null if it is something else.
static const char *read_axis(const char *text, char axis, uint32_t *size, bool *rising) {
    text += strspn(text, " ");
    if ((text[0] != '+' && text[0] != '-') || text[1] != axis) {
        return NULL;
    }
    char *end;
    const long number = strtol(text + 2, &end, 10);
    *rising = text[0] == '+';
    *size = number > CLIP_MAX_IMAGE_SIZE ? UINT32_MAX : (uint32_t)number;
    return number > 0 ? end : NULL;
}

static bool read_header(hdr_file *file, clip_error *error) {
    char line[LINE_SIZE];
    if (!take_line(file, line) || strncmp(line, "#?", 2) != 0) {
        return bad_file(error, "it is not a Radiance .hdr image, which starts with #?RADIANCE");
    }
    while (take_line(file, line) && *line) {
        if (strncmp(line, "FORMAT=", 7) == 0 && !strstr(line, "32-bit_rle_rgbe")) {
            return bad_file(error, "its FORMAT is not 32-bit_rle_rgbe");
        }
    }
    if (!take_line(file, line)) {
        return bad_file(error, "the file is cut short in its header");
    }
    bool left_first = true;
    const char *rest = read_axis(line, 'Y', &file->height, &file->bottom_first);
    rest = rest ? read_axis(rest, 'X', &file->width, &left_first) : NULL;
    file->right_first = !left_first;
    if (!rest || *rest) {
        return bad_file(error,
                        "its size is not given as rows and then columns, as in -Y 512 +X 1024");
    }
    return (file->width <= CLIP_MAX_IMAGE_SIZE && file->height <= CLIP_MAX_IMAGE_SIZE &&
            file->width * file->height <= MOST_TEXELS) ||
           clip_fail(error, CLIP_ERROR_LIMIT, "it is larger than the limit of 16384x8192 pixels");
}

// One of the four channels after another, each as runs and as literal bytes.
static bool read_packed_row(hdr_file *file, uint8_t (*row)[4]) {
    for (int channel = 0; channel < 4; channel++) {
        for (uint32_t x = 0; x < file->width;) {
            const uint8_t *code = take(file, 1);
            const bool run = code && *code > 128;
            const uint32_t count = !code ? 0 : run ? *code - 128u : *code;
            const uint8_t *values = take(file, run ? 1 : count);
            if (count == 0 || count > file->width - x || !values) {
                return false;
            }
            for (uint32_t i = 0; i < count; i++) {
                row[x++][channel] = values[run ? 0 : i];
            }
        }
    }
    return true;
}

// Whole pixels, among which 1, 1, 1, n repeats the last. Several of those give n's bytes in turn.
static bool read_plain_row(hdr_file *file, uint8_t (*row)[4]) {
    for (uint32_t x = 0, shift = 0; x < file->width;) {
        const uint8_t *pixel = take(file, 4);
        if (!pixel || shift > 16) {
            return false;
        }
        const bool repeats = x > 0 && pixel[0] == 1 && pixel[1] == 1 && pixel[2] == 1;
        const uint32_t count = repeats ? (uint32_t)pixel[3] << shift : 1;
        if (count > file->width - x) {
            return false;
        }
        for (uint32_t i = 0; i < count; i++, x++) {
            memcpy(row[x], repeats ? row[x - 1] : pixel, 4);
        }
        shift = repeats ? shift + 8 : 0;
    }
    return true;
}

static bool read_row(hdr_file *file, uint8_t (*row)[4]) {
    const uint8_t *head = file->rest.data;
    if (file->rest.size < 4 || head[0] != 2 || head[1] != 2 || head[2] >= 128) {
        return read_plain_row(file, row);
    }
    return head[2] * 256u + head[3] == file->width && take(file, 4) && read_packed_row(file, row);
}

static bool read_texels(hdr_file *file, uint8_t (*row)[4], clip_vec3 *texels, clip_error *error) {
    float scales[256] = {0};
    for (int exponent = 1; exponent < 256; exponent++) {
        scales[exponent] = ldexpf(1, (exponent < 250 ? exponent : 250) - 136); // Sums stay finite.
    }
    for (uint32_t y = 0; y < file->height; y++) {
        if (!read_row(file, row)) {
            return clip_fail(error, CLIP_ERROR_BAD_FILE, "row %u of %u is cut short or malformed",
                             y + 1, file->height);
        }
        clip_vec3 *out =
            texels + (size_t)(file->bottom_first ? file->height - 1 - y : y) * file->width;
        for (uint32_t x = 0; x < file->width; x++) {
            const uint8_t *pixel = row[file->right_first ? file->width - 1 - x : x];
            const float scale = scales[pixel[3]];
            out[x] = (clip_vec3){(float)pixel[0] * scale, (float)pixel[1] * scale,
                                 (float)pixel[2] * scale};
        }
    }
    return true;
}

static clip_texture add_file(clip_scene *scene, clip_bytes bytes, clip_error *error) {
    hdr_file file = {.rest = bytes};
    clip_texture texture = {0};
    if (!read_header(&file, error)) {
        return texture;
    }
    uint8_t(*row)[4] = calloc(file.width, sizeof *row);
    clip_vec3 *texels = malloc(sizeof *texels * file.width * file.height);
    if (!row || !texels) {
        clip_out_of_memory(error, "an image");
    } else if (read_texels(&file, row, texels, error)) {
        texture = clip_environment_add(scene, file.width, file.height, texels, error);
    }
    free(row);
    free(texels);
    return texture;
}

clip_texture clip_environment_load(clip_scene *scene, const char *path, clip_error *error) {
    clip_texture texture = {0};
    if (!path) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "loading an environment needs a path");
        return texture;
    }
    clip_bytes bytes;
    clip_error cause;
    if (clip_file_open(path, UINT64_MAX, &bytes, &cause)) {
        texture = add_file(scene, bytes, &cause);
        clip_file_unmap(bytes);
    }
    if (!texture.id) {
        clip_fail(error, cause.status, "%s: %s", path, cause.message);
    }
    return texture;
}
