// Step 4: the view matrix and the model matrices. Neither depends on the graphics API.
#include "sample.h"

void camera_orbit(struct scene *scene, double yaw, double pitch, double zoom) {
    scene->yaw += yaw;
    scene->pitch = fmax(-1.5, fmin(scene->pitch + pitch, 1.5)); // Never straight up or down.
    scene->distance = fmax(5, fmin(scene->distance * zoom, 30));
}

clip_mat4 camera_view(const struct scene *scene) {
    const clip_vec3 target = {0, 0.5f, 0}, up = {0, 1, 0}, back = {0, 0, (float)scene->distance};
    const clip_mat4 turn = clip_mat4_mul(clip_mat4_rotate_y(scene->yaw), clip_mat4_rotate_x(-scene->pitch));
    return clip_look_at(clip_vec3_add(target, clip_mat4_mul_direction(turn, back)), target, up, CLIP_RIGHT_HANDED);
}

// A floor, then the stem and two arms of a letter F, which looks wrong under any flip.
enum { BOX_VERTICES = 36 };
static const float BOXES[][2][3] = {{{-3.4f, -0.2f, -3.4f}, {3.4f, 0, 3.4f}},
                                    {{-0.5f, 0, -0.15f}, {-0.15f, 1.6f, 0.15f}},
                                    {{-0.15f, 1.28f, -0.15f}, {0.6f, 1.6f, 0.15f}},
                                    {{-0.15f, 0.64f, -0.15f}, {0.35f, 0.96f, 0.15f}}};

struct scene scene_create(const struct device *device) {
    struct scene scene = {.yaw = 0.35, .pitch = 0.4, .distance = 8.5};
    const uint32_t count = COUNT(BOXES) * BOX_VERTICES;
    scene.vertices = buffer_create(device, count * sizeof(struct vertex), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    struct vertex *vertices = scene.vertices.mapped;
    // A face is two triangles, counter-clockwise from outside. Opposite faces swap their two axes.
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t box = i / BOX_VERTICES, face = i / 6 % 6, axis = face / 2, side = face % 2;
        const uint32_t u = (axis + 2 - side) % 3, v = (axis + 1 + side) % 3;
        float p[3], n[3] = {0};
        p[axis] = BOXES[box][side][axis];
        p[u] = BOXES[box][corners[i % 6][0]][u];
        p[v] = BOXES[box][corners[i % 6][1]][v];
        n[axis] = side ? 1 : -1;
        vertices[i] = (struct vertex){{p[0], p[1], p[2]}, {n[0], n[1], n[2]}};
    }
    return scene;
}

// One large letter stands in the middle, and four small ones circle it. All sway but face forward.
void scene_animate(struct scene *scene, double seconds) {
    static const clip_vec4 colors[COUNT(scene->objects)] = {{0.16f, 0.18f, 0.22f, 1}, {0.95f, 0.62f, 0.1f, 1},
                                                            {0.85f, 0.1f, 0.08f, 1},  {0.12f, 0.6f, 0.2f, 1},
                                                            {0.1f, 0.3f, 0.9f, 1},    {0.8f, 0.8f, 0.78f, 1}};
    scene->objects[0] = (struct object){{clip_mat4_identity(), colors[0]}, 0, BOX_VERTICES};
    for (uint32_t i = 1; i < COUNT(scene->objects); i++) {
        const double angle = 0.3 * seconds + clip_radians(90 * i), radius = i == 1 ? 0 : 2.5;
        const float size = i == 1 ? 1.6f : 0.7f;
        const clip_mat4 world_from_local = clip_transform_matrix(
            (clip_transform){.translation = {(float)(radius * cos(angle)), 0, (float)(radius * sin(angle))},
                             .rotation = clip_quat_axis_angle(clip_v3(0, 1, 0), 0.6 * sin(seconds + i)),
                             .scale = {size, size, size}});
        scene->objects[i] = (struct object){{world_from_local, colors[i]}, BOX_VERTICES, 3 * BOX_VERTICES};
    }
}
