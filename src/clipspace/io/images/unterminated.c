// Reads PNG and JPEG files that hold all of their pixels but lack the end marker. Browsers show
// these, so their authors never notice.
#include "decode.h"

#include <stdlib.h>
#include <string.h>

// Decodes the first `kept` bytes followed by `ending`.
static bool decode_with_ending(clip_bytes bytes, size_t kept, clip_bytes ending,
                               clip_image *image) {
    uint8_t *copy = malloc(kept + ending.size);
    if (!copy) {
        return false;
    }
    memcpy(copy, bytes.data, kept);
    memcpy(copy + kept, ending.data, ending.size);
    const bool decoded = clip_stb_decode((clip_bytes){copy, kept + ending.size}, image, NULL);
    free(copy);
    return decoded;
}

// The file is ended after the last chunk whose data is whole. Missing pixels then fail to unpack.
static bool decode_png(clip_bytes bytes, clip_image *image) {
    enum { SIGNATURE = 8, HEAD = 8, CHECKSUM = 4 };
    static const uint8_t ending[CHECKSUM + HEAD + CHECKSUM] = {[8] = 'I', 'E', 'N', 'D'};
    size_t kept = 0;
    for (size_t at = SIGNATURE; at + HEAD <= bytes.size; at = kept + CHECKSUM) {
        const size_t size = clip_big_endian(bytes.data + at, 4);
        if (memcmp(bytes.data + at + 4, "IEND", 4) == 0 || size > bytes.size - at - HEAD) {
            break;
        }
        kept = at + HEAD + size;
    }
    return kept && decode_with_ending(bytes, kept, (clip_bytes){ending, sizeof ending}, image);
}

// A JPEG decoder makes pixels of whatever follows data that is cut short. So the file is decoded
// twice, with different filling before the marker: it is whole if that makes no difference.
static bool decode_jpeg(clip_bytes bytes, clip_image *image) {
    const size_t kept = bytes.size - (bytes.data[bytes.size - 1] == 0xff);
    const clip_image size_only = {.width = image->width, .height = image->height};
    clip_image both[2] = {size_only, size_only};
    bool whole = true;
    for (int i = 0; i < 2; i++) {
        uint8_t ending[18] = {[16] = 0xff, 0xd9};
        memset(ending, i ? 0x55 : 0, 16);
        whole =
            whole && decode_with_ending(bytes, kept, (clip_bytes){ending, sizeof ending}, &both[i]);
    }
    const size_t size = (size_t)image->width * image->height * sizeof *image->pixels;
    whole = whole && memcmp(both[0].pixels, both[1].pixels, size) == 0;
    free(both[1].pixels);
    if (whole) {
        *image = both[0];
    } else {
        free(both[0].pixels);
    }
    return whole;
}

bool clip_decode_unterminated(clip_bytes bytes, clip_image *image) {
    if (bytes.size < 8) {
        return false;
    }
    const uint8_t *end = bytes.data + bytes.size;
    if (memcmp(bytes.data, "\x89PNG", 4) == 0) {
        return memcmp(end - 8, "IEND", 4) != 0 && decode_png(bytes, image);
    }
    return memcmp(bytes.data, "\xff\xd8", 2) == 0 && memcmp(end - 2, "\xff\xd9", 2) != 0 &&
           decode_jpeg(bytes, image);
}
