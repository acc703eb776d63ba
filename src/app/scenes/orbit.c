// From a letter a millimetre high to the whole planet that it stands on, drawn in one pass. The
// site is over 10,000 km from the world's origin, where a float's step is half a metre. So one node
// holds that place in doubles, and the camera is measured from the same origin.
#include "scenes/planet.h"

enum { LOG_DISTANCE };
enum { SITE, AIR };
enum { TREES = 700 };

#define SITE_ORIGIN                                                                                \
    { 6000000.3, 6371000, 6000000.6 }
#define FIRST_POWER 1.3f

static const float TERRACE = 0.05f, COIN = 0.002f; // How thick they are.

static clip_node add_part(scene_builder *builder, const char *name, clip_mesh mesh,
                          clip_material material, clip_transform transform) {
    const clip_node_desc desc = {.name = name,
                                 .parent = builder->nodes[SITE],
                                 .transform = transform,
                                 .mesh = mesh,
                                 .material = material};
    return clip_node_add(builder->scene, &desc, first_error(builder));
}

// Stands a shape with its foot at `foot`.
static void stand(scene_builder *builder, const char *name, clip_shape shape,
                  clip_material material, clip_vec3 foot, clip_vec3 size) {
    add_part(builder, name, shape_mesh(builder, shape), material,
             (clip_transform){{foot.x, foot.y + size.y / 2, foot.z}, .scale = size});
}

// Ten millimetres of a ruler.
static clip_color ruler_marks(float u, float v) {
    const float mark = floorf(10 * u + 0.5f), length = fmodf(mark, 10) == 0 ? 0.3f
                                                       : mark == 5          ? 0.42f
                                                                            : 0.65f;
    return hex_color(fabsf(10 * u - mark) < 0.08f && v > length ? 0x20242C : 0xF4D98A, 1);
}

static clip_color paving(float u, float v) {
    const bool joint = fabsf(u - 0.5f) < 0.012f || fabsf(v - 0.5f) < 0.012f;
    return hex_color(joint ? 0x8A8478 : (u < 0.5f) == (v < 0.5f) ? 0xC4BCAC : 0xB8B0A0, 1);
}

static clip_material add_pattern(scene_builder *builder, texel_function *texel, clip_vec2 repeat) {
    clip_material_desc desc = describe_material(0xFFFFFF, 0, 0.8f);
    desc.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, texel, 256, 1);
    desc.maps[CLIP_MAP_BASE_COLOR].uv_transform = clip_mat3_scale(repeat);
    return add_material(builder, desc);
}

// Something for each power of ten from a millimetre to a metre.
static void add_small_things(scene_builder *builder) {
    const float top = TERRACE;
    stand(builder, "terrace", CLIP_SHAPE_CUBE, add_pattern(builder, paving, clip_v2(8, 8)),
          clip_v3(0, -top, 0), clip_v3(6, 2 * top, 6));
    stand(builder, "coin", CLIP_SHAPE_CYLINDER, add_metal(builder, 0xD9A05B), clip_v3(0, top, 0),
          clip_v3(0.016f, COIN, 0.016f));
    add_part(builder, "letter, 1 mm high", add_letter_mesh(builder, 0.001f),
             add_paint(builder, CORAL), (clip_transform){.translation.y = top + COIN});
    for (uint32_t i = 0; i < 6; i++) {
        const float angle = 0.9f + 0.68f * (float)(i < 4 ? i : i + 1),
                    size = 0.0003f + 0.0004f * hashed_fraction(i, 1);
        stand(builder, "grain", CLIP_SHAPE_SPHERE, add_paint(builder, rainbow_color(i + 1)),
              clip_v3(0.002f * sinf(angle), top + COIN, 0.002f * cosf(angle)), all_axes(size));
    }
    stand(builder, "ruler", CLIP_SHAPE_CUBE, add_pattern(builder, ruler_marks, clip_v2(15, 1)),
          clip_v3(0, top, 0.02f), clip_v3(0.15f, 0.0008f, 0.016f));
    stand(builder, "marble", CLIP_SHAPE_SPHERE, add_paint(builder, TEAL),
          clip_v3(0.016f, top, -0.04f), all_axes(0.014f));
    stand(builder, "cup", CLIP_SHAPE_CYLINDER, add_paint(builder, AZURE),
          clip_v3(-0.17f, top, -0.2f), clip_v3(0.08f, 0.09f, 0.08f));
    stand(builder, "ball", CLIP_SHAPE_SPHERE, add_paint(builder, AMBER), clip_v3(0.7f, top, -0.9f),
          all_axes(0.22f));
    add_part(builder, "letter, 1 m high", add_letter_mesh(builder, 1), add_paint(builder, CORAL),
             (clip_transform){.translation = {-1.6f, top, -2.2f}});
}

static void add_buildings(scene_builder *builder) {
    const clip_material white = add_paint(builder, CHALK), red = add_paint(builder, 0xC8402F);
    const clip_material dark = add_paint(builder, SLATE);
    for (int i = 0; i < 5; i++) {
        const float width = 3.2f - 0.22f * (float)i;
        stand(builder, "lighthouse", CLIP_SHAPE_CYLINDER, i % 2 ? red : white,
              clip_v3(9, 2 * (float)i, -13), clip_v3(width, 2, width));
    }
    stand(builder, "balcony", CLIP_SHAPE_CYLINDER, dark, clip_v3(9, 10, -13),
          clip_v3(3.3f, 0.25f, 3.3f));
    stand(builder, "lamp", CLIP_SHAPE_CYLINDER, add_paint(builder, AMBER), clip_v3(9, 10.25f, -13),
          all_axes(1.5f));
    stand(builder, "cap", CLIP_SHAPE_CONE, red, clip_v3(9, 11.75f, -13), clip_v3(2.4f, 1.2f, 2.4f));

    stand(builder, "cottage", CLIP_SHAPE_CUBE, white, clip_v3(-9, 0, -8), clip_v3(7, 2.8f, 4.4f));
    // A cylinder of three sides, laid down.
    const clip_quat laid = clip_quat_mul(clip_quat_axis_angle(clip_v3(0, 1, 0), CLIP_PI / 2),
                                         clip_quat_axis_angle(clip_v3(1, 0, 0), CLIP_PI / 2));
    add_part(builder, "roof",
             clip_mesh_add_shape(builder->scene, CLIP_SHAPE_CYLINDER, 3, first_error(builder)),
             add_material(builder, describe_material(0xB8452F, 0, 1)),
             (clip_transform){{-9, 3.45f, -8}, laid, {6, 7.5f, 2.6f}});
    stand(builder, "chimney", CLIP_SHAPE_CUBE, dark, clip_v3(-11, 3.5f, -8),
          clip_v3(0.6f, 2, 0.6f));
    stand(builder, "door", CLIP_SHAPE_CUBE, add_paint(builder, TEAL), clip_v3(-9, 0, -5.8f),
          clip_v3(1, 2, 0.12f));
    for (int side = -1; side <= 1; side += 2) {
        stand(builder, "window", CLIP_SHAPE_CUBE, dark, clip_v3(-9 + 2.1f * (float)side, 1, -5.8f),
              clip_v3(1.2f, 1, 0.12f));
    }
}

// They keep clear of the way by which the camera leaves.
static void add_trees(scene_builder *builder) {
    const clip_mesh cone =
        clip_mesh_add_shape(builder->scene, CLIP_SHAPE_CONE, 9, first_error(builder));
    const clip_material greens[] = {add_material(builder, describe_material(0x2F6B3C, 0, 1)),
                                    add_material(builder, describe_material(0x48853F, 0, 1))};
    for (uint32_t i = 0; i < TREES * 3; i++) {
        const float bearing = hashed_fraction(i, 2), out = sqrtf(hashed_fraction(i, 3));
        const float distance = 17 * powf(90, out),
                    height = 4 + 4 * hashed_fraction(i, 4) + 6 * out * out;
        const bool in_the_way = distance < 70 && fabsf(bearing - 0.5f) > 0.3f;
        if (!in_the_way && planet_is_wooded(bearing, distance)) {
            const clip_vec3 foot = planet_ground(bearing, distance);
            add_part(builder, "tree", cone, greens[i % 2],
                     (clip_transform){{foot.x, foot.y + 0.48f * height, foot.z},
                                      .scale = {0.45f * height, height, 0.45f * height}});
        }
    }
}

// A sphere that faces inwards: from space only its rim shows, round the planet.
static clip_vec3 air_point(void *user, float u, float v) {
    (void)user;
    const double around = 2 * CLIP_PI * u, down = CLIP_PI * v;
    return clip_v3((float)(sin(down) * cos(around)), (float)cos(down),
                   (float)(sin(down) * sin(around)));
}

static void build(scene_builder *builder) {
    const clip_node_desc site = {.name = "site", .origin = SITE_ORIGIN};
    builder->nodes[SITE] = clip_node_add(builder->scene, &site, first_error(builder));
    add_small_things(builder);
    add_buildings(builder);
    add_trees(builder);
    add_planet(builder, builder->nodes[SITE]);

    clip_material_desc air = describe_material(0x6FB0FF, 0, 1);
    air.unlit = true;
    air.alpha_mode = CLIP_ALPHA_BLEND;
    builder->nodes[AIR] = add_part(
        builder, "air",
        clip_mesh_add_surface(builder->scene, air_point, NULL, 96, 48, first_error(builder)),
        add_material(builder, air),
        (clip_transform){{0, (float)-PLANET_RADIUS, 0},
                         .scale = all_axes((float)(1.01 * PLANET_RADIUS))});
}

// From 0 to 1 as the slider goes between two powers of ten.
static float progress(const scene_builder *builder, float from, float to) {
    return clip_clamp((builder->sliders[LOG_DISTANCE] - from) / (to - from), 0, 1);
}

static void pose(scene_builder *builder, double time) {
    (void)time;
    const float shown = progress(builder, 5.3f, 6.2f);
    clip_node_set_layers(builder->scene, builder->nodes[AIR], shown > 0, first_error(builder));
    clip_node_set_tint(builder->scene, builder->nodes[AIR], hex_color(0xFFFFFF, 0.55f * shown),
                       first_error(builder));
}

// The slider scales the camera's distance, and its near plane with it. On the way out the camera
// rises to look down, and at the last aims at the planet's middle.
static void adjust_view(const scene_builder *builder, frame_builder *frame, double time) {
    clip_camera *camera = &frame->camera;
    const float scale = powf(10, builder->sliders[LOG_DISTANCE] - FIRST_POWER);
    clip_vec3 back = clip_vec3_scale(clip_vec3_sub(camera->eye, camera->target), scale);
    const float rise = 0.12f * progress(builder, FIRST_POWER, 3) +
                       0.25f * progress(builder, 3.5f, 5.5f) +
                       0.55f * progress(builder, 5.5f, 7.2f) + 0.08f * progress(builder, 0.5f, -1);
    const clip_vec3 level = clip_vec3_cross(back, camera->up);
    back = clip_quat_rotate(clip_quat_axis_angle(level, rise), back);
    back = clip_quat_rotate(clip_quat_axis_angle(camera->up, 0.25 * sine_wave(time, 40)), back);
    camera->eye = clip_vec3_add(camera->target, back);
    camera->target.y -= (float)PLANET_RADIUS * powf(progress(builder, 6.3f, 7.2f), 3);
    camera->shift_y *= 1 - progress(builder, 6.3f, 7.2f);
    camera->z_near *= scale;
    camera->z_far *= scale;
}

static clip_color mix_colors(uint32_t from, uint32_t to, float share) {
    const clip_color a = hex_color(from, 1), b = hex_color(to, 1);
    return (clip_color){(uint8_t)clip_lerp(a.r, b.r, share), (uint8_t)clip_lerp(a.g, b.g, share),
                        (uint8_t)clip_lerp(a.b, b.b, share), 255};
}

static void adjust_lighting(const scene_builder *builder, clip_lighting *lighting) {
    lighting->background = mix_colors(0xCFE2F3, 0x05070F, progress(builder, 5, 6.1f));
    lighting->background_top = mix_colors(0x6FA5E6, 0x020308, progress(builder, 4.2f, 5.6f));
    lighting->fog_distance = 40e3f + 30 * powf(10, builder->sliders[LOG_DISTANCE]);
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    (void)builder;
    const double away = clip_vec3_distance(frame->camera.eye, clip_v3(0, TERRACE + COIN, 0));
    const double unit = away < 1 ? 1e-3 : away < 1e3 ? 1 : 1e3;
    guide_caption(frame, INK,
                  phrase_of("%s %s from a letter 1 mm high", number_text(away / unit, 3).text,
                            away < 1     ? "mm"
                            : away < 1e3 ? "m"
                                         : "km")
                      .text);
}

const scene_spec orbit_scene = {
    .hint =
        "Slide from a millimetre to the planet; mistake=float-world shows what floats would do.",
    .camera = {{3.6f, 3.4f, 19.34f},
               {0, 0.0525f, 0},
               {0, 1, 0},
               .fov_y = DEGREES(50),
               .shift_y = 0.2,
               .z_near = 1,
               .z_far = INFINITY,
               .origin = SITE_ORIGIN},
    .lighting = {.to_sun = {-0.55f, 0.62f, 0.56f}},
    .sliders = {{"log-distance", -2.5f, 7.2f, .start = FIRST_POWER}},
    .build = build,
    .pose = pose,
    .adjust_view = adjust_view,
    .adjust_lighting = adjust_lighting,
    .annotate = annotate,
};
