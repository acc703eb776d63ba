#include "drawing/canvas.h"

#include "cli/text.h"

#include <clipspace/math/vector.h>

#include <stdlib.h>
#include <string.h>

enum { MOST_VERTICES = 6 * 16384, FONT_SIZE = 13 };

bool canvas_begin(canvas *c, float scale, clip_error *error) {
    c->vertices = c->vertices ? c->vertices : malloc(MOST_VERTICES * sizeof *c->vertices);
    if (!c->vertices || !font_set_size(&c->font, (int)lroundf(FONT_SIZE * scale))) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the overlay");
    }
    c->scale = scale;
    c->advance = (float)c->font.advance;
    c->line = (float)c->font.line;
    c->count = 0;
    return true;
}

clip_overlay canvas_overlay(const canvas *c) {
    return (clip_overlay){.vertices = c->vertices,
                          .vertex_count = c->count,
                          .atlas = c->font.atlas,
                          .atlas_width = (uint32_t)c->font.cell_width * FONT_COLUMNS,
                          .atlas_height = (uint32_t)c->font.cell_height * FONT_ROWS,
                          .atlas_revision = c->font.revision};
}

void canvas_free(canvas *c) {
    font_free(&c->font);
    free(c->vertices);
    c->vertices = NULL;
}

static const clip_vec2 SOLID = {0.5f / FONT_COLUMNS, 0.5f / FONT_ROWS};

static void add_quad(canvas *c, const clip_overlay_vertex corners[4]) {
    static const int order[] = {0, 1, 2, 2, 1, 3};
    for (int i = 0; i < 6 && c->count < MOST_VERTICES; i++) {
        c->vertices[c->count++] = corners[order[i]];
    }
}

// On whole pixels, so that edges and glyphs stay crisp.
static void add_rect(canvas *c, rect r, rect uv, clip_color color) {
    clip_overlay_vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const float right = (float)(i & 1), down = (float)(i >> 1);
        corners[i] = (clip_overlay_vertex){
            {floorf(r.x + right * r.width + 0.5f), floorf(r.y + down * r.height + 0.5f)},
            {uv.x + right * uv.width, uv.y + down * uv.height},
            color};
    }
    add_quad(c, corners);
}

void canvas_fill(canvas *c, rect r, clip_color color) {
    add_rect(c, r, (rect){SOLID.x, SOLID.y, 0, 0}, color);
}

void canvas_frame(canvas *c, rect r, clip_color color) {
    const float t = roundf(c->scale);
    canvas_fill(c, (rect){r.x, r.y, r.width, t}, color);
    canvas_fill(c, (rect){r.x, r.y + r.height - t, r.width, t}, color);
    canvas_fill(c, (rect){r.x, r.y + t, t, r.height - 2 * t}, color);
    canvas_fill(c, (rect){r.x + r.width - t, r.y + t, t, r.height - 2 * t}, color);
}

// What cannot be shown as it is, such as a stray byte of a file's name, becomes U+FFFD.
static uint32_t next_character(const char **text) {
    size_t length = 0;
    while (length < 4 && (*text)[length]) {
        length++;
    }
    uint32_t character = 0;
    const size_t size = utf8_decode(*text, length, &character);
    *text += size ? size : 1;
    return size && !is_control_character(character) ? character : 0xFFFD;
}

static void draw_run(canvas *c, float x, float y, clip_color color, const char *from,
                     const char *end) {
    for (int column = 0; color.a && from < end; column++) {
        const uint32_t character = next_character(&from);
        if (character != ' ') {
            const uint32_t cell = font_cell(&c->font, character), row = cell / FONT_COLUMNS;
            add_rect(c,
                     (rect){x + (float)column * c->advance - FONT_MARGIN, y - FONT_MARGIN,
                            (float)c->font.cell_width, (float)c->font.cell_height},
                     (rect){(float)(cell % FONT_COLUMNS) / FONT_COLUMNS, (float)row / FONT_ROWS,
                            1.0f / FONT_COLUMNS, 1.0f / FONT_ROWS},
                     color);
        }
    }
}

// Where a line of at most `room` characters ends, and how many it then has.
static const char *line_end(const char *text, int room, bool at_space, int *columns) {
    const char *space = NULL;
    int at = 0;
    for (*columns = 0; *text && *text != '\n'; next_character(&text), ++*columns) {
        if (*text == ' ') {
            space = text;
            at = *columns;
        }
        if (*columns == room) {
            *columns = at_space && space ? at : room;
            return at_space && space ? space : text;
        }
    }
    return text;
}

clip_vec2 canvas_text(canvas *c, float x, float y, float width, clip_color color,
                      const char *text) {
    const int room = width != 0 ? (int)fmaxf(width / c->advance, 1) : INT32_MAX;
    clip_vec2 size = {0};
    while (*text) {
        int columns;
        const char *end = line_end(text, room, true, &columns);
        draw_run(c, x, y + size.y, color, text, end);
        size = clip_v2(fmaxf(size.x, (float)columns * c->advance), size.y + c->line);
        text = end + (*end == ' ' || *end == '\n');
    }
    return size;
}

float canvas_text_within(canvas *c, float x, float y, float width, clip_color color,
                         const char *text) {
    static const char ellipsis[] = "…";
    const int room = (int)fmaxf(width / c->advance, 0);
    int columns;
    const char *end = line_end(text, room, false, &columns);
    if (*end && room > 0) {
        end = line_end(text, room - 1, false, &columns);
        draw_run(c, x + (float)columns++ * c->advance, y, color, ellipsis,
                 ellipsis + strlen(ellipsis));
    }
    draw_run(c, x, y, color, text, end);
    return (float)columns * c->advance;
}

void canvas_label(canvas *c, clip_vec2 center, float width, clip_color color, const char *text) {
    const clip_vec2 size = canvas_measure(c, width, text);
    const float x = floorf(center.x - size.x / 2), y = floorf(center.y - size.y / 2);
    const float pad = roundf(4 * c->scale);
    canvas_fill(c, (rect){x - pad, y - pad / 2, size.x + 2 * pad, size.y + pad}, PANEL);
    canvas_text(c, x, y, width, color, text);
}
