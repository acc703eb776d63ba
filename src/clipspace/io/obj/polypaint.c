// Reads ZBrush's "#MRGB" lines. Each holds eight hexadecimal digits for each of many vertices: a
// sculpting mask, which is no opacity, and then red, green and blue.
#include "polypaint.h"

#include <clipspace/io/import/text.h>

#include <string.h>

const clip_color *clip_obj_polypaint(clip_import *import, clip_bytes text, size_t count) {
    static const char keyword[] = "#MRGB ";
    const uint8_t *end = text.data + text.size;
    clip_color *colors = NULL;
    size_t found = 1;
    for (const uint8_t *at = text.data;
         (at = clip_find_text((clip_bytes){at, (size_t)(end - at)}, keyword));) {
        at += strlen(keyword);
        for (uint8_t v[4]; end - at >= 8 && clip_read_hex((clip_bytes){at, 8}, v); at += 8) {
            colors = colors ? colors : clip_import_alloc(import, count, sizeof *colors);
            if (!colors) {
                return NULL;
            }
            colors[found < count ? found : 0] = (clip_color){v[1], v[2], v[3], UINT8_MAX};
            found++;
        }
    }
    if (colors && found != count) {
        clip_import_warn(import, "its %llu #MRGB colours are left out, since it has %llu vertices",
                         (unsigned long long)found - 1, (unsigned long long)count - 1);
        return NULL;
    }
    return colors;
}
