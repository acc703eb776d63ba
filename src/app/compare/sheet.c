#include "compare/sheet.h"

#include <clipspace/io/image.h>

enum { COLUMNS = 3, ROWS = 2, WIDEST_TILE = 800, NARROWEST_CELL = 520, GAP = 12, TITLE = 26 };

typedef struct sheet {
    picture page;
    uint32_t shrink; // A block of shrink x shrink pixels of a picture makes one pixel of its tile.
    uint32_t tile_width, tile_height, cell_width, cell_height;
    canvas *canvas;
} sheet;

typedef enum tile_kind { TILE_COLOR, TILE_DEPTH, TILE_DIFFERENCE } tile_kind;

typedef struct tile {
    tile_kind kind;
    const compared_side *own;
    const uint8_t *marks; // For TILE_DIFFERENCE.
    float least, most;    // The depths that are black and white.
} tile;

static clip_color depth_color(const tile *t, size_t pixel) {
    if (isinf(t->own->surfaces[pixel].farthest)) {
        return (clip_color){24, 36, 64, 255};
    }
    const float span = t->most - t->least;
    const float share = span > 0 ? (t->own->shown.depths[pixel] - t->least) / span : 0.5f;
    const uint8_t grey = (uint8_t)lroundf(255 * fminf(fmaxf(share, 0), 1));
    return (clip_color){grey, grey, grey, 255};
}

// Pictures are averaged, but a single pixel that differs marks its whole block.
static clip_color block_color(const tile *t, uint32_t left, uint32_t top, uint32_t size) {
    const picture *from = &t->own->shown;
    uint32_t sum[3] = {0}, count = 0;
    unsigned marks = 0;
    for (uint32_t y = top; y < top + size && y < from->height; y++) {
        for (uint32_t x = left; x < left + size && x < from->width; x++, count++) {
            const size_t i = (size_t)y * from->width + x;
            const clip_color c = t->kind == TILE_DEPTH ? depth_color(t, i) : from->colors[i];
            sum[0] += c.r, sum[1] += c.g, sum[2] += c.b;
            marks |= t->kind == TILE_DIFFERENCE ? t->marks[i] : 0;
        }
    }
    count += count == 0;
    const clip_color mean = {(uint8_t)(sum[0] / count), (uint8_t)(sum[1] / count),
                             (uint8_t)(sum[2] / count), 255};
    return t->kind == TILE_DIFFERENCE ? difference_color(mean, marks) : mean;
}

static void add_text(const sheet *s, uint32_t column, uint32_t row, float down, const char *text) {
    canvas_text(s->canvas, (float)(GAP + column * (s->cell_width + GAP)),
                (float)(GAP + row * (s->cell_height + GAP)) + down, (float)s->cell_width, INK,
                text);
}

static void add_tile(const sheet *s, uint32_t column, uint32_t row, const tile *t,
                     const char *title) {
    const uint32_t left = GAP + column * (s->cell_width + GAP),
                   top = GAP + row * (s->cell_height + GAP);
    canvas_text_within(s->canvas, (float)left, (float)top + 3, (float)s->cell_width, INK, title);
    for (uint32_t y = 0; y < s->tile_height; y++) {
        clip_color *line = &s->page.colors[(size_t)(top + TITLE + y) * s->page.width + left];
        for (uint32_t x = 0; x < s->tile_width; x++) {
            line[x] = block_color(t, x * s->shrink, y * s->shrink, s->shrink);
        }
    }
}

static void add_side(const sheet *s, const compared_side sides[2], side which) {
    const compared_side *own = &sides[which];
    add_tile(s, which, 0, &(tile){.kind = TILE_COLOR, .own = own}, setup_in_full(own->setup).text);
    tile depth = {.kind = TILE_DEPTH, .own = own, .least = 1, .most = 0};
    for (size_t i = 0; i < picture_area(&own->shown); i++) {
        if (!isinf(own->surfaces[i].farthest)) {
            depth.least = fminf(depth.least, own->shown.depths[i]);
            depth.most = fmaxf(depth.most, own->shown.depths[i]);
        }
    }
    add_tile(
        s, which, 1, &depth,
        depth.least > depth.most
            ? "its depth buffer: empty"
            : phrase_of("its depth buffer: black %.6g, white %.6g", depth.least, depth.most).text);
}

static sheet lay_out(uint32_t width, uint32_t height) {
    sheet s = {.shrink = ((width > height ? width : height) + WIDEST_TILE - 1) / WIDEST_TILE};
    s.tile_width = (width + s.shrink - 1) / s.shrink;
    s.tile_height = (height + s.shrink - 1) / s.shrink;
    s.cell_width = s.tile_width > NARROWEST_CELL ? s.tile_width : NARROWEST_CELL;
    s.cell_height = TITLE + (s.tile_height > 7 * TITLE ? s.tile_height : 7 * TITLE);
    return s;
}

bool write_sheet(const char *path, app_context *app, const compared_side sides[2],
                 const difference *d, clip_error *error) {
    sheet made = lay_out(app->width, app->height);
    picture *page = &made.page;
    made.canvas = &app->canvas;
    bool ok = canvas_begin(&app->canvas, made.cell_width >= 640 ? 1.15f : 1, error) &&
              picture_resize(page, GAP + COLUMNS * (made.cell_width + GAP),
                             GAP + ROWS * (made.cell_height + GAP), false, error);
    if (ok) {
        for (size_t i = 0; i < picture_area(page); i++) {
            page->colors[i] = (clip_color){14, 15, 20, 255};
        }
        add_side(&made, sides, SIDE_LEFT);
        add_side(&made, sides, SIDE_RIGHT);
        add_tile(&made, 2, 0,
                 &(tile){.kind = TILE_DIFFERENCE, .own = &sides[SIDE_RIGHT], .marks = d->marks},
                 "magenta: another surface; yellow: another colour; blue: an edge");
        add_text(&made, 2, 1, 3, phrase_of("%.60s", content_name(&app->state.content)).text);
        add_text(&made, 2, 1, TITLE, difference_in_words(d).text);
        clip_frame frame = {.width = page->width,
                            .height = page->height,
                            .depth_format = sides[SIDE_RIGHT].setup.format,
                            .backdrop = page->colors};
        ok = app_draw_frame(app, &frame, true, error) &&
             clip_renderer_read_color(app->renderer, page->colors, picture_area(page), error) &&
             clip_image_write_png(path, page->width, page->height, page->colors, CLIP_WRITE_REPLACE,
                                  error);
    }
    picture_free(page);
    return ok;
}
