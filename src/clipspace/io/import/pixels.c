// Judges and combines decoded images.
#include "pixels.h"

// An alpha this close to either end counts as that end, since compression disturbs it.
enum { NEARLY_CLEAR = 5, NEARLY_SOLID = 250 };

static bool has_alpha(const clip_image *image) {
    bool any = false;
    for (size_t i = 0; i < clip_pixel_count(image); i++) {
        any |= image->pixels[i].a != UINT8_MAX;
    }
    return any;
}

// The pixel of `from` that lies where (x, y) does in `image`.
static clip_color pixel_under(const clip_image *from, const clip_image *image, uint32_t x,
                              uint32_t y) {
    const size_t row = from->height == image->height ? y : y * from->height / image->height;
    const size_t column = from->width == image->width ? x : x * from->width / image->width;
    return from->pixels[row * from->width + column];
}

void clip_pixels_merge(const clip_image *image, const clip_image *from, bool red) {
    const bool by_alpha = !red && has_alpha(from);
    clip_color *out = image->pixels;
    for (uint32_t y = 0; y < image->height; y++) {
        for (uint32_t x = 0; x < image->width; x++, out++) {
            const clip_color pixel = pixel_under(from, image, x, y);
            if (red) {
                out->r = pixel.r;
            } else {
                out->a = by_alpha ? pixel.a : pixel.g;
            }
        }
    }
}

void clip_pixels_paint_mask(const clip_image *mask, const clip_image *colors) {
    const bool by_alpha = has_alpha(mask);
    clip_color *out = mask->pixels;
    for (uint32_t y = 0; y < mask->height; y++) {
        for (uint32_t x = 0; x < mask->width; x++, out++) {
            const clip_color color = pixel_under(colors, mask, x, y);
            *out = (clip_color){color.r, color.g, color.b, by_alpha ? out->a : out->g};
        }
    }
}

// Normals mostly point along +Z, which makes the image blue.
bool clip_pixels_are_normals(const clip_image *image) {
    const size_t count = clip_pixel_count(image);
    int64_t blueness = 0;
    for (size_t i = 0; i < count; i++) {
        blueness += 2 * image->pixels[i].b - image->pixels[i].r - image->pixels[i].g;
    }
    return blueness > 64 * (int64_t)count;
}

static bool is_translucent(const clip_color *pixel) {
    return pixel->a > NEARLY_CLEAR && pixel->a < NEARLY_SOLID;
}

// A cut-out, such as a leaf, is translucent only in a thin line along its edge. It is masked, which
// needs no sorting. An image that is translucent over an area, such as glass, is blended.
bool clip_pixels_alpha_mode(const clip_image *image, clip_alpha_mode *mode) {
    const size_t count = clip_pixel_count(image), width = image->width;
    size_t clear = 0, translucent = 0, inner = 0;
    for (size_t i = 0; i < count; i++) {
        const clip_color *pixel = &image->pixels[i];
        clear += pixel->a <= NEARLY_CLEAR;
        if (is_translucent(pixel)) {
            translucent++;
            inner += i >= 2 * width && i + 2 * width < count && is_translucent(pixel - 2) &&
                     is_translucent(pixel + 2) && is_translucent(pixel - 2 * width) &&
                     is_translucent(pixel + 2 * width);
        }
    }
    const size_t visible = count - clear;
    *mode = visible == 0 || clear + translucent == 0             ? CLIP_ALPHA_OPAQUE
            : inner > visible / 100 || translucent > visible / 2 ? CLIP_ALPHA_BLEND
                                                                 : CLIP_ALPHA_MASK;
    return visible > 0;
}
