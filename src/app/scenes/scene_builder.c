#include "scenes/scene_builder.h"

#include <stdlib.h>

clip_color hex_color(uint32_t rgb, float alpha) {
    return (clip_color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb,
                        (uint8_t)lroundf(alpha * 255)};
}

uint32_t rainbow_color(uint32_t index) {
    static const uint32_t colors[] = {CORAL, AMBER, LEAF, TEAL, AZURE, VIOLET};
    return colors[index % COUNT_OF(colors)];
}

clip_material_desc describe_material(uint32_t rgb, float metallic, float roughness) {
    const clip_color c = hex_color(rgb, 1);
    clip_material_desc desc = clip_material_plain(clip_v3(
        powf((float)c.r / 255, 2.2f), powf((float)c.g / 255, 2.2f), powf((float)c.b / 255, 2.2f)));
    desc.metallic = metallic;
    desc.roughness = roughness;
    return desc;
}

clip_material add_material(scene_builder *builder, clip_material_desc desc) {
    return clip_material_add(builder->scene, &desc, first_error(builder));
}

clip_material add_paint(scene_builder *builder, uint32_t rgb) {
    return add_material(builder, describe_material(rgb, 0, 0.42f));
}

clip_material add_metal(scene_builder *builder, uint32_t rgb) {
    return add_material(builder, describe_material(rgb, 1, 0.3f));
}

// Four samples a texel smooth the edges of a pattern.
static clip_color sample_texel(texel_function *texel, uint32_t x, uint32_t y, float size) {
    int sum[4] = {2, 2, 2, 2};
    for (int i = 0; i < 4; i++) {
        const clip_color c = texel(((float)x + (i & 1 ? 0.75f : 0.25f)) / size,
                                   ((float)y + (i & 2 ? 0.75f : 0.25f)) / size);
        sum[0] += c.r, sum[1] += c.g, sum[2] += c.b, sum[3] += c.a;
    }
    return (clip_color){(uint8_t)(sum[0] / 4), (uint8_t)(sum[1] / 4), (uint8_t)(sum[2] / 4),
                        (uint8_t)(sum[3] / 4)};
}

clip_map add_texture_map(scene_builder *builder, texel_function *texel, uint32_t size,
                         float repeat) {
    clip_map map = {.uv_transform = clip_mat3_scale(clip_v2(repeat, repeat))};
    clip_color *pixels = malloc(sizeof *pixels * size * size);
    if (!pixels) {
        clip_fail(first_error(builder), CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a texture");
        return map;
    }
    for (uint32_t i = 0; i < size * size; i++) {
        pixels[i] = sample_texel(texel, i % size, i / size, (float)size);
    }
    const clip_texture_desc desc = {.width = size, .height = size, .pixels = pixels};
    map.texture = clip_texture_add(builder->scene, &desc, first_error(builder));
    free(pixels);
    return map;
}

clip_mesh shape_mesh(scene_builder *builder, clip_shape shape) {
    if (!builder->shapes[shape].id) {
        builder->shapes[shape] =
            clip_mesh_add_shape(builder->scene, shape, 0, first_error(builder));
    }
    return builder->shapes[shape];
}

clip_mesh add_letter_mesh(scene_builder *builder, float height) {
    static const clip_box bars[] = {
        {{-0.3f, 0, -0.1f}, {-0.08f, 1, 0.1f}},
        {{-0.08f, 0.8f, -0.1f}, {0.36f, 1, 0.1f}},
        {{-0.08f, 0.42f, -0.1f}, {0.22f, 0.61f, 0.1f}},
    };
    enum { CORNERS = 36 };
    clip_vec3 positions[COUNT_OF(bars) * CORNERS], normals[COUNT_OF(positions)];
    clip_mesh_desc cube;
    if (!clip_mesh_get(builder->scene, shape_mesh(builder, CLIP_SHAPE_CUBE), &cube,
                       first_error(builder))) {
        return (clip_mesh){0};
    }
    for (size_t i = 0; i < COUNT_OF(positions); i++) {
        const uint32_t corner = cube.indices[i % CORNERS];
        const clip_vec3 p = cube.positions[corner];
        positions[i] = clip_vec3_scale(
            clip_box_corner(bars[i / CORNERS], (p.x > 0) + 2 * (p.y > 0) + 4 * (p.z > 0)), height);
        normals[i] = cube.normals[corner];
    }
    const clip_mesh_desc desc = {
        .vertex_count = COUNT_OF(positions), .positions = positions, .normals = normals};
    return clip_mesh_add(builder->scene, &desc, first_error(builder));
}

static clip_vec3 knot_curve(double t) {
    const double radius = 0.3 + 0.12 * cos(3 * t);
    return clip_v3((float)(radius * sin(2 * t)), (float)(radius * cos(2 * t)),
                   (float)(0.14 * sin(3 * t)));
}

static clip_vec3 knot_point(void *user, float u, float v) {
    (void)user;
    const double t = 2 * CLIP_PI * fmodf(u, 1), around = 2 * CLIP_PI * fmodf(v, 1);
    const clip_vec3 along = clip_vec3_sub(knot_curve(t + 0.01), knot_curve(t - 0.01));
    const clip_vec3 out = clip_vec3_normalize(clip_vec3_cross(along, clip_v3(0, 0, 1)));
    const clip_vec3 offset = clip_quat_rotate(clip_quat_axis_angle(along, around), out);
    return clip_vec3_add(knot_curve(t), clip_vec3_scale(offset, 0.085f));
}

clip_mesh add_knot_mesh(scene_builder *builder, uint32_t steps, uint32_t sides) {
    return clip_mesh_add_surface(builder->scene, knot_point, NULL, steps, sides,
                                 first_error(builder));
}

clip_node add_node(scene_builder *builder, const char *name, clip_mesh mesh, clip_material material,
                   clip_vec3 place, clip_vec3 size) {
    const clip_node_desc desc = {.name = name,
                                 .transform = {.translation = place, .scale = size},
                                 .mesh = mesh,
                                 .material = material};
    return clip_node_add(builder->scene, &desc, first_error(builder));
}

clip_node add_shape(scene_builder *builder, const char *name, clip_shape shape,
                    clip_material material, clip_vec3 place, clip_vec3 size) {
    return add_node(builder, name, shape_mesh(builder, shape), material, place, size);
}

static clip_color tiles(float u, float v) {
    return hex_color((u < 0.5f) == (v < 0.5f) ? 0x9A9EA6 : 0x8A8E98, 1);
}

// The tiles are a flat mesh of their own, so that they are squares of side 1 on any shape.
void add_floor(scene_builder *builder, clip_shape shape, float width, float depth) {
    enum { MOST = 48 };
    const uint32_t sides = shape == CLIP_SHAPE_CUBE ? 4 : MOST;
    const double radius = sides == 4 ? sqrt(0.5) : 0.5, start = sides == 4 ? CLIP_PI / 4 : 0;
    clip_vec3 positions[3 * MOST] = {0}, normals[3 * MOST];
    clip_vec2 uvs[3 * MOST];
    for (uint32_t i = 0; i < 3 * sides; i++) {
        const uint32_t spoke = (i / 3 + i % 3) % sides;
        const double angle = start + 2 * CLIP_PI * spoke / sides;
        if (i % 3 < 2) {
            positions[i] = clip_v3((float)(radius * sin(angle)) * width, 0,
                                   (float)(radius * cos(angle)) * depth);
        }
        normals[i] = clip_v3(0, 1, 0);
        uvs[i] = clip_v2(positions[i].x / 2, positions[i].z / 2);
    }
    const clip_mesh_desc top = {
        .vertex_count = 3 * sides, .positions = positions, .normals = normals, .uvs = {uvs}};
    clip_material_desc tiled = describe_material(0xFFFFFF, 0, 0.8f);
    tiled.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, tiles, 128, 1);
    add_node(builder, "floor", clip_mesh_add(builder->scene, &top, first_error(builder)),
             add_material(builder, tiled), clip_v3(0, 0, 0), all_axes(1));
    add_shape(builder, "base", shape, add_paint(builder, 0x2F333D), clip_v3(0, -0.2f, 0),
              clip_v3(width + 0.3f, 0.3f, depth + 0.3f));
}

void move_node(scene_builder *builder, clip_node node, clip_vec3 place, clip_quat turn) {
    clip_node_desc desc;
    if (clip_node_get(builder->scene, node, &desc, first_error(builder))) {
        clip_node_set_transform(builder->scene, node,
                                (clip_transform){place, turn, desc.transform.scale},
                                first_error(builder));
    }
}

void set_node_matrix(scene_builder *builder, clip_node node, clip_mat4 world_from_local) {
    clip_node_set_matrix(builder->scene, node, world_from_local, first_error(builder));
}

phrase matrix_rows_text(clip_mat4 m, int first, int count) {
    phrase rows = {0};
    for (int i = 4 * first; i < 4 * (first + count); i++) {
        // Adding 0 turns -0 into 0.
        phrase_append(&rows, "%5.2f%c", round(100.0 * m.m[i % 4][i / 4]) / 100 + 0,
                      i % 4 < 3 ? ' ' : '\n');
    }
    return rows;
}
