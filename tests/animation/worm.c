#include "worm.h"

#include "support/check.h"

static const double LINK = 3.0 / JOINTS;

typedef struct affine {
    double rows[3][4];
} affine;

static affine product(const affine *a, const affine *b) {
    affine c = {0};
    for (int row = 0; row < 3; row++) {
        c.rows[row][3] = a->rows[row][3];
        for (int i = 0; i < 12; i++) {
            c.rows[row][i % 4] += a->rows[row][i / 4] * b->rows[i / 4][i % 4];
        }
    }
    return c;
}

static clip_vec3 rest_normal(int vertex) {
    const double angle = 2 * acos(-1) * (vertex % SIDES) / SIDES;
    return (clip_vec3){(float)sin(angle), 0, (float)cos(angle)};
}

static clip_vec3 rest_position(int vertex) {
    const clip_vec3 out = rest_normal(vertex);
    const int ring = vertex / SIDES;
    return (clip_vec3){0.25f * out.x, 3.0f * (float)ring / (RINGS - 1), 0.25f * out.z};
}

// Its weights do not add up to 1.
static clip_influence pull(int vertex, int k) {
    const int joint = vertex / SIDES * (JOINTS - 1 - 4 * (PULLS - 1)) / (RINGS - 1) + 4 * k;
    return (clip_influence){(uint32_t)vertex, (uint32_t)joint, (float)(1 + (vertex + k) % 3)};
}

// Each target swells a band of rings, and the bands overlap.
static bool swelling(int vertex, int target, clip_morph_offset *offset) {
    const clip_vec3 out = rest_normal(vertex);
    *offset = (clip_morph_offset){
        (uint32_t)vertex, (uint32_t)target, {0.15f * out.x, 0.02f, 0.15f * out.z}, {0, 0.5f, 0}};
    return vertex / SIDES >= 6 * target && vertex / SIDES < 6 * target + 9;
}

static void write_indices(uint32_t indices[INDICES], bool reversed) {
    for (uint32_t a = 0; a < VERTICES - SIDES; a++) {
        const uint32_t b = a - a % SIDES + (a + 1) % SIDES;
        const uint32_t corners[] = {a, b, b + SIDES, a, b + SIDES, a + SIDES};
        for (uint32_t i = 0; i < 6; i++) {
            indices[6 * a + i] = corners[reversed ? 5 - i : i];
        }
    }
}

static clip_mesh add_mesh(clip_scene *scene) {
    static clip_influence influences[VERTICES * PULLS];
    static clip_morph_offset offsets[VERTICES * TARGETS];
    clip_vec3 positions[VERTICES], normals[VERTICES];
    uint32_t indices[INDICES];
    write_indices(indices, false);
    clip_mesh_desc desc = {CLIP_TRIANGLES,
                           VERTICES,
                           positions,
                           normals,
                           .indices = indices,
                           .index_count = INDICES,
                           .influences = influences,
                           .morph_offsets = offsets};
    for (int vertex = VERTICES - 1; vertex >= 0; vertex--) { // Not in the order that it keeps.
        positions[vertex] = rest_position(vertex);
        normals[vertex] = rest_normal(vertex);
        for (int k = 0; k < PULLS; k++) {
            influences[desc.influence_count++] = pull(vertex, k);
        }
        for (int target = 0; target < TARGETS; target++) {
            desc.morph_offset_count += swelling(vertex, target, &offsets[desc.morph_offset_count]);
        }
    }
    return clip_mesh_add(scene, &desc, NULL);
}

void worm_add(worm *w, clip_scene *scene) {
    w->scene = scene;
    w->mesh = add_mesh(scene);
    w->root = clip_node_add(scene, &(clip_node_desc){0}, NULL);
    // Where this node stands must make no difference.
    const clip_node_desc shown = {"worm", w->root, {.translation = {5, 6, 7}}, .mesh = w->mesh};
    w->node = clip_node_add(scene, &shown, NULL);
    static clip_joint joints[JOINTS];
    for (int i = 0; i < JOINTS; i++) {
        const clip_node_desc desc = {.name = i ? NULL : "first",
                                     .parent = i ? w->joints[i - 1] : w->root,
                                     .transform.translation.y = i ? (float)LINK : 0};
        w->joints[i] = clip_node_add(scene, &desc, NULL);
        joints[i] = (clip_joint){
            w->joints[i],
            {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, (float)(-LINK * i), 0, 1}}}};
    }
    assert_true(
        clip_node_set_skin(scene, w->node, &(clip_skin){joints, .joint_count = JOINTS}, NULL));
}

// Normals take the inverse transpose, whose rows are the cross products of the other two.
static void skin_vertex(worm *w, int vertex, const affine skin[JOINTS], const float *weights) {
    const clip_vec3 p = rest_position(vertex), n = rest_normal(vertex);
    double local[4] = {p.x, p.y, p.z, 1}, normal[3] = {n.x, n.y, n.z}, total = 0, m[3][4] = {{0}};
    for (int target = 0; target < TARGETS; target++) {
        clip_morph_offset offset;
        const double weight = swelling(vertex, target, &offset) ? weights[target] : 0;
        local[0] += weight * offset.position.x;
        local[1] += weight * offset.position.y;
        local[2] += weight * offset.position.z;
        normal[1] += weight * offset.normal.y;
    }
    for (int k = 0; k < PULLS; k++) {
        total += pull(vertex, k).weight;
    }
    for (int i = 0; i < 12 * PULLS; i++) {
        const clip_influence it = pull(vertex, i / 12);
        m[i / 4 % 3][i % 4] += it.weight / total * skin[it.joint].rows[i / 4 % 3][i % 4];
    }
    double determinant = 0, *out = w->normals[vertex];
    for (int row = 0; row < 3; row++) {
        const double *a = m[(row + 1) % 3], *b = m[(row + 2) % 3];
        w->positions[vertex][row] = m[row][3];
        out[row] = determinant = 0;
        for (int k = 0; k < 3; k++) {
            const double cofactor =
                a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
            w->positions[vertex][row] += m[row][k] * local[k];
            out[row] += cofactor * normal[k];
            determinant += cofactor * m[row][k];
        }
    }
    const double length = copysign(hypot(hypot(out[0], out[1]), out[2]), determinant);
    for (int k = 0; k < 3; k++) {
        out[k] /= length;
    }
}

// The joints turn about Z and X by turns.
void worm_pose(worm *w, double phase, double scale_x, double shift_x) {
    static affine skin[JOINTS];
    affine world = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    for (int i = 0; i < JOINTS; i++) {
        const double angle = 0.03 * sin(phase + 0.02 * i + i % 2), c = cos(angle), s = sin(angle);
        const double x = i ? 0 : shift_x, y = i ? LINK : 0, k = i ? 1 : scale_x;
        const affine about_z = {{{k * c, -s, 0, x}, {k * s, c, 0, y}, {0, 0, 1, 0}}};
        const affine about_x = {{{1, 0, 0, x}, {0, c, -s, y}, {0, s, c, 0}}};
        const affine unbind = {{{1, 0, 0, 0}, {0, 1, 0, -LINK * i}, {0, 0, 1, 0}}};
        world = product(&world, i % 2 ? &about_x : &about_z);
        skin[i] = product(&world, &unbind);

        const float half = (float)sin(angle / 2);
        const clip_transform local = {
            {(float)x, (float)y, 0},
            {i % 2 ? half : 0, 0, i % 2 ? 0 : half, (float)cos(angle / 2)},
            {(float)k, 1, 1}};
        assert_true(clip_node_set_transform(w->scene, w->joints[i], local, NULL));
    }
    const float weights[TARGETS] = {1, 0, (float)-sin(phase), 0.5f, (float)(1 + cos(phase))};
    assert_true(clip_node_set_weights(w->scene, w->node, weights, TARGETS, NULL));
    for (int vertex = 0; vertex < VERTICES; vertex++) {
        skin_vertex(w, vertex, skin, weights);
    }
}

clip_node worm_add_twin(const worm *w, clip_scene *scene, bool mirrored) {
    clip_vec3 positions[VERTICES], normals[VERTICES];
    uint32_t indices[INDICES];
    write_indices(indices, mirrored);
    for (int i = 0; i < VERTICES; i++) {
        const double *p = w->positions[i], *n = w->normals[i];
        positions[i] = (clip_vec3){(float)p[0], (float)p[1], (float)p[2]};
        normals[i] = (clip_vec3){(float)n[0], (float)n[1], (float)n[2]};
    }
    const clip_mesh_desc desc = {CLIP_TRIANGLES, VERTICES,           positions,
                                 normals,        .indices = indices, .index_count = INDICES};
    return clip_node_add(scene, &(clip_node_desc){.mesh = clip_mesh_add(scene, &desc, NULL)}, NULL);
}
