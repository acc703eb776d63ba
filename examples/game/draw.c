// Describes a frame of the game: the minimap's view, the camera's, the lights and the overlay.
#include "game.h"

enum { DISC_SIDES = 48, MAX_VERTICES = 1536 };

typedef struct hud {
    clip_overlay_vertex vertices[MAX_VERTICES];
    uint32_t count;
    float unit; // A ninetieth of the picture's height, in pixels. Shapes are measured in these.
} hud;

static void add_corner(hud *h, float x, float y, clip_vec2 uv, clip_color color) {
    if (h->count < MAX_VERTICES) {
        h->vertices[h->count++] = (clip_overlay_vertex){{x * h->unit, y * h->unit}, uv, color};
    }
}

static void add_box(hud *h, float x, float y, float width, float height, clip_color color) {
    static const clip_vec2 corners[] = {{0, 0}, {0, 1}, {1, 1}, {0, 0}, {1, 1}, {1, 0}};
    for (int i = 0; i < 6; i++) {
        add_corner(h, x + width * corners[i].x, y + height * corners[i].y, corners[i], color);
    }
}

static void add_disc(hud *h, float x, float y, float radius, clip_color color) {
    for (int i = 0; i < 3 * DISC_SIDES; i++) {
        const int side = i / 3 + (i % 3 == 2);
        const float angle = 2 * (float)CLIP_PI * (float)side / DISC_SIDES, out = i % 3 ? 1 : 0;
        const float u = out * sinf(angle), v = out * cosf(angle);
        add_corner(h, x + radius * u, y + radius * v, (clip_vec2){(1 + u) / 2, (1 + v) / 2}, color);
    }
}

// Three digits of 3 x 5 squares. Each octal digit of a pattern is one row.
static void add_number(hud *h, float x, float y, float size, uint32_t number, clip_color color) {
    static const uint16_t patterns[] = {075557, 026227, 071747, 071717, 055711,
                                        074717, 074757, 071111, 075757, 075717};
    for (int digit = 2; digit >= 0; digit--, number /= 10) {
        for (int i = 0; i < 15; i++) {
            const int column = 4 * digit + i % 3, row = i / 3;
            if (patterns[number % 10] >> (14 - i) & 1) {
                add_box(h, x + size * (float)column, y + size * (float)row, size, size, color);
            }
        }
    }
}

// The score and the clock are plain triangles. The minimap is a second batch, with its texture.
static void fill_hud(const game_state *game, float width, hud *h, clip_overlay_batch batches[2]) {
    const clip_color white = {255, 255, 255, 255}, gold = {255, 200, 90, 255};
    const clip_color shade = {10, 14, 30, 170};
    if (game->time_left > 0) {
        add_box(h, 2, 2, 15, 11, shade);
        add_number(h, 4, 4, 1, game->score, white);
        add_box(h, 4, 10, 11 * game->time_left / ROUND_SECONDS, 1, gold);
    } else {
        add_box(h, 0, 32, width, 26, shade);
        add_number(h, width / 2 - 16.5f, 37.5f, 3, game->score, gold);
    }
    add_disc(h, width - 15, 15, 13, shade);
    batches[0] = (clip_overlay_batch){.count = h->count};
    add_disc(h, width - 15, 15, 12, white);
    batches[1] = (clip_overlay_batch){batches[0].count, 3 * DISC_SIDES, .texture = game->minimap};
}

static clip_view view_of(clip_vec3 eye, clip_vec3 target, clip_vec3 up, clip_lens lens,
                         uint8_t layers) {
    const clip_convention convention = clip_reversed(CLIP_VULKAN);
    return (clip_view){.view_from_world = clip_look_at(eye, target, up, convention.handedness),
                       .clip_from_view = clip_projection(lens, convention),
                       .convention = convention,
                       .layers = layers};
}

// The camera follows from behind, and comes closer where a ray finds a tree or a rock in its way.
static clip_view chase_view(const game_state *game, double aspect) {
    const clip_vec3 head = clip_vec3_add(game->position, clip_v3(0, 1.6f, 0));
    const clip_vec3 back =
        clip_vec3_sub(clip_v3(0, 1.5f, 0), clip_vec3_scale(game_forward(game), 4.8f));
    const clip_scene_hit hit = clip_scene_raycast(game->scene, (clip_ray){head, back}, SOLID);
    const float share = hit.node.id ? clip_clamp(hit.distance - 0.1f, 0.2f, 1) : 1;
    return view_of(clip_vec3_add(head, clip_vec3_scale(back, share)),
                   clip_vec3_add(head, clip_vec3_scale(game_forward(game), 3)), UP,
                   clip_lens_perspective(clip_radians(50), aspect, 0.1, INFINITY), SEEN);
}

bool game_draw(const game_state *game, clip_renderer *renderer, uint32_t width, uint32_t height) {
    clip_view views[] = {view_of(clip_v3(0, 20, 0), clip_v3(0, 0, 0), clip_v3(0, 0, -1),
                                 clip_lens_orthographic(-15, 15, -15, 15, 1, 30), MAPPED),
                         chase_view(game, (double)width / height)};
    views[0].target = game->minimap;

    // A lamp that is on a node follows it. A wisp's dims as the wisp shrinks.
    clip_light lamps[WISPS + 1] = {{.intensity = {2.6f, 1.2f, 0.3f},
                                    .node = game->lantern,
                                    .position = {-4, 4, -4},
                                    .range = 4}};
    for (int i = 0; i < WISPS; i++) {
        const game_wisp *wisp = &game->wisps[i];
        lamps[i + 1] = (clip_light){.intensity = clip_vec3_scale(clip_v3(0.6f, 3, 9), wisp->size),
                                    .node = wisp->node,
                                    .range = 3};
    }

    hud h = {.unit = (float)height / 90};
    clip_overlay_batch batches[2];
    fill_hud(game, (float)width / h.unit, &h, batches);
    const clip_frame frame = {
        .width = width,
        .height = height,
        .scene = game->scene,
        .views = views,
        .view_count = 2,
        .hdr = true,
        .lighting = {.to_sun = {0.4f, 0.09f, -0.9f},
                     .own_sun = true,
                     .sun = {5, 2.2f, 0.8f},
                     .environment_stops = -1,
                     .shadows = true,
                     .environment = CLIP_ENVIRONMENT_SKY,
                     .show_environment = true},
        .lights = lamps,
        .light_count = WISPS + 1,
        .multisample.samples = clip_renderer_device(renderer)->software ? 1 : 4,
        .overlay = {h.vertices, h.count, .batches = batches, .batch_count = 2},
    };
    return clip_renderer_draw(renderer, &frame, game->error);
}
