// Reads FBX's skins and blend shapes. A geometry's joints are its skin's clusters, and its morph
// targets are the shapes of all its sliders, both counted in the file's order.
#include "pose.h"

#include <clipspace/io/import/rig.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/transform.h>

static size_t count_sources(const clip_fbx_object *object, clip_fbx_kind kind) {
    size_t count = 0;
    CLIP_FBX_EACH (link, object, kind) {
        count++;
    }
    return count;
}

// How many vertices an object's sources say that they move.
static size_t count_indexes(const clip_fbx *fbx, const clip_fbx_object *object,
                            clip_fbx_kind kind) {
    size_t count = 0;
    CLIP_FBX_EACH (link, object, kind) {
        const double given = clip_fbx_field(fbx, link->source->children, "Indexes").number;
        count += clip_fbx_index(given, UINT32_MAX);
    }
    return count;
}

static void check_skin(const clip_fbx *fbx, const clip_fbx_object *geometry,
                       const clip_fbx_object *skin) {
    const clip_bytes type = clip_fbx_field(fbx, skin->children, "SkinningType").text;
    const clip_fbx_numbers shares = clip_fbx_array(fbx, skin->children, "BlendWeights");
    bool dual = clip_fbx_is(type, "DualQuaternion");
    for (size_t i = 0; i < shares.count; i++) {
        dual |= shares.items[i] > 0 && clip_fbx_is(type, "Blend");
    }
    if (dual) {
        clip_import_warn(fbx->import, "dual-quaternion skins are not supported, and bend linearly");
    }
    if (count_sources(geometry, CLIP_FBX_SKIN) > 1) {
        clip_import_warn(fbx->import, "of several skins on one mesh, only the first is used");
    }
}

static void warn_of_stray_vertex(const clip_fbx *fbx) {
    clip_import_warn(fbx->import, "weights and offsets of vertices that do not exist are left out");
}

static void read_influences(const clip_fbx *fbx, const clip_fbx_object *skin, clip_geometry *out) {
    clip_influence *all =
        clip_import_alloc(fbx->import, count_indexes(fbx, skin, CLIP_FBX_CLUSTER), sizeof *all);
    uint32_t joint = 0;
    CLIP_FBX_EACH (link, skin, CLIP_FBX_CLUSTER) {
        const size_t mark = fbx->import->blocks.count;
        const clip_fbx_numbers vertices = clip_fbx_array(fbx, link->source->children, "Indexes");
        const clip_fbx_numbers weights = clip_fbx_array(fbx, link->source->children, "Weights");
        for (size_t i = 0; all && i < vertices.count && i < weights.count; i++) {
            const size_t vertex = clip_fbx_index(vertices.items[i], out->vertex_count);
            if (vertex == out->vertex_count) {
                warn_of_stray_vertex(fbx);
            } else {
                all[out->influence_count++] =
                    (clip_influence){(uint32_t)vertex, joint, clip_narrow(weights.items[i])};
            }
        }
        clip_import_release(fbx->import, mark);
        joint++;
    }
    out->influences = all;
}

static clip_vec3 vector_at(clip_fbx_numbers numbers, size_t index) {
    if (index >= numbers.count / 3) {
        return (clip_vec3){0};
    }
    const double *xyz = numbers.items + 3 * index;
    return clip_fbx_narrow((clip_dvec3){xyz[0], xyz[1], xyz[2]});
}

// Blender has no in-between shapes, and uses a slider's FullWeights for a percentage by vertex.
static void read_shape(const clip_fbx *fbx, const clip_fbx_object *slider,
                       const clip_fbx_object *shape, uint32_t target, clip_morph_offset *all,
                       clip_geometry *out) {
    const size_t mark = fbx->import->blocks.count;
    const clip_fbx_numbers vertices = clip_fbx_array(fbx, shape->children, "Indexes");
    const clip_fbx_numbers positions = clip_fbx_array(fbx, shape->children, "Vertices");
    const clip_fbx_numbers normals = clip_fbx_array(fbx, shape->children, "Normals");
    const clip_fbx_numbers shares = fbx->from_blender
                                        ? clip_fbx_array(fbx, slider->children, "FullWeights")
                                        : (clip_fbx_numbers){0};
    for (size_t i = 0; all && i < vertices.count; i++) {
        const size_t vertex = clip_fbx_index(vertices.items[i], out->vertex_count);
        const float share = shares.count == vertices.count ? clip_narrow(shares.items[i] / 100) : 1;
        if (vertex == out->vertex_count) {
            warn_of_stray_vertex(fbx);
        } else {
            all[out->morph_offset_count++] = (clip_morph_offset){
                (uint32_t)vertex, target, clip_vec3_scale(vector_at(positions, i), share),
                clip_vec3_scale(vector_at(normals, i), share)};
        }
    }
    clip_import_release(fbx->import, mark);
}

static void read_offsets(const clip_fbx *fbx, const clip_fbx_object *geometry, clip_geometry *out) {
    size_t count = 0;
    CLIP_FBX_EACH_SLIDER (slider, geometry) {
        count += count_indexes(fbx, slider->source, CLIP_FBX_SHAPE);
    }
    clip_morph_offset *all = clip_import_alloc(fbx->import, count, sizeof *all);
    uint32_t target = 0;
    CLIP_FBX_EACH_SLIDER (slider, geometry) {
        CLIP_FBX_EACH (shape, slider->source, CLIP_FBX_SHAPE) {
            read_shape(fbx, slider->source, shape->source, target++, all, out);
        }
    }
    out->morph_offsets = all;
}

void clip_fbx_read_deformers(const clip_fbx *fbx, const clip_fbx_object *geometry,
                             clip_geometry *out) {
    const clip_fbx_object *skin = clip_fbx_source(geometry, CLIP_FBX_SKIN, NULL);
    if (skin) {
        check_skin(fbx, geometry, skin);
        read_influences(fbx, skin, out);
    }
    read_offsets(fbx, geometry, out);
}

clip_fbx_numbers clip_fbx_shape_stops(const clip_fbx *fbx, const clip_fbx_object *slider) {
    const size_t count = count_sources(slider, CLIP_FBX_SHAPE);
    const clip_fbx_numbers given = clip_fbx_array(fbx, slider->children, "FullWeights");
    double *stops = clip_import_alloc(fbx->import, count, sizeof *stops);
    for (size_t i = 0; stops && i < count; i++) {
        const bool known = given.count == count && !fbx->from_blender && isfinite(given.items[i]) &&
                           (count > 1 || given.items[i] != 0);
        stops[i] = known ? given.items[i] : 100.0 * (double)(i + 1) / (double)count;
    }
    return (clip_fbx_numbers){stops, stops ? count : 0};
}

// The mesh itself stands at 0. Between two stops it passes from one shape to the next, and beyond
// the outermost it carries on as it came.
float clip_fbx_shape_weight(clip_fbx_numbers stops, size_t shape, double percent) {
    const double own = stops.items[shape];
    double below = -INFINITY, above = INFINITY, least = 0, most = 0;
    for (size_t i = 0; i <= stops.count; i++) {
        const double stop = i < stops.count ? stops.items[i] : 0;
        below = stop < own ? fmax(below, stop) : below;
        above = stop > own ? fmin(above, stop) : above;
        least = fmin(least, stop);
        most = fmax(most, stop);
    }
    const double other = isinf(above) || (percent < own && !isinf(below)) ? below : above;
    if (isinf(other)) {
        return 0;
    }
    const double weight = (percent - other) / (own - other);
    return weight > 0 || other == least || other == most ? clip_narrow(weight) : 0;
}

double clip_fbx_rest_percent(const clip_fbx *fbx, const clip_fbx_object *slider) {
    const char *name = clip_fbx_moving_names[CLIP_FBX_PERCENT];
    return clip_fbx_number(fbx, slider, name, clip_fbx_field(fbx, slider->children, name).number);
}

static void send_weights(const clip_fbx *fbx, const clip_fbx_object *geometry, uint32_t node) {
    size_t count = 0;
    CLIP_FBX_EACH_SLIDER (slider, geometry) {
        count += count_sources(slider->source, CLIP_FBX_SHAPE);
    }
    float *weights = clip_import_alloc(fbx->import, count, sizeof *weights);
    count = 0;
    CLIP_FBX_EACH_SLIDER (slider, geometry) {
        const clip_fbx_numbers stops = clip_fbx_shape_stops(fbx, slider->source);
        const double percent = clip_fbx_rest_percent(fbx, slider->source);
        for (size_t i = 0; weights && i < stops.count; i++) {
            weights[count++] = clip_fbx_shape_weight(stops, i, percent);
        }
    }
    clip_send_weights(fbx->import, node, weights, count);
}

// The identity if the file leaves it out.
static clip_mat4 read_matrix(const clip_fbx *fbx, const clip_fbx_object *object, const char *name) {
    const clip_fbx_numbers given = clip_fbx_array(fbx, object->children, name);
    clip_mat4 matrix = clip_mat4_identity();
    for (size_t i = 0; given.count == 16 && i < 16; i++) {
        matrix.m[i / 4][i % 4] = i % 4 < 3 ? clip_narrow(given.items[i]) : i == 15;
    }
    return matrix;
}

static const clip_fbx_object *top_of(const clip_fbx_object *model) {
    while (model->parent->node) {
        model = model->parent;
    }
    return model;
}

// The node from whose place a model's posed mesh is moved to the model's own; 0 if the joints alone
// place it. For the instances of a mesh, that is the first of them.
//
// Maya moves a mesh by as much as its model has moved since it was bound. That is not followed
// where model and joints have an ancestor in common: riggers there stop the model inheriting its
// motion, which FBX does not record.
static uint32_t find_reference(const clip_fbx *fbx, const clip_fbx_object *model,
                               const clip_fbx_object *first, const clip_fbx_object *cluster) {
    const clip_fbx_object *joint = clip_fbx_source(cluster, CLIP_FBX_MODEL, NULL);
    if (fbx->from_maya && joint && joint->node && top_of(joint) != top_of(first) &&
        clip_fbx_field(fbx, cluster->children, "TransformLink").number == 16) {
        const clip_mat4 world_from_model = clip_mat4_mul(read_matrix(fbx, cluster, "TransformLink"),
                                                         read_matrix(fbx, cluster, "Transform"));
        const clip_node_record bound = {
            .transform = clip_transform_identity(),
            .has_matrix = true,
            .parent_from_local = clip_mat4_mul(
                world_from_model, clip_transform_matrix(clip_fbx_geometric(fbx, first)))};
        return clip_send_node(fbx->import, &bound, "bind pose");
    }
    return first->node->holder == model->node->shown ? 0 : first->node->holder;
}

// A cluster's Transform leads from the model's space to the joint's, and its TransformLink on to
// the world, both as they were when the skin was bound.
static void send_skin(const clip_fbx *fbx, const clip_fbx_object *geometry,
                      const clip_fbx_object *model) {
    const clip_fbx_object *skin = clip_fbx_source(geometry, CLIP_FBX_SKIN, NULL);
    const size_t count = count_sources(skin, CLIP_FBX_CLUSTER);
    uint32_t *joints = clip_import_alloc(fbx->import, count, sizeof *joints);
    clip_mat4 *joint_from_mesh = clip_import_alloc(fbx->import, count, sizeof *joint_from_mesh);
    if (!count || !joints || !joint_from_mesh) {
        return;
    }
    const clip_mat4 model_from_mesh =
        clip_transform_matrix(clip_fbx_geometric(fbx, geometry->shown_by));
    size_t i = 0;
    CLIP_FBX_EACH (link, skin, CLIP_FBX_CLUSTER) {
        const clip_fbx_object *joint = clip_fbx_source(link->source, CLIP_FBX_MODEL, NULL);
        joints[i] = joint && joint->node ? joint->node->scaled : 0;
        joint_from_mesh[i] =
            joints[i] ? clip_mat4_mul(read_matrix(fbx, link->source, "Transform"), model_from_mesh)
                      : clip_mat4_identity();
        i++;
    }
    const uint32_t reference = find_reference(fbx, model, geometry->shown_by,
                                              clip_fbx_source(skin, CLIP_FBX_CLUSTER, NULL));
    clip_send_skin(fbx->import, model->node->shown, reference, joints, joint_from_mesh, count);
}

bool clip_fbx_send_deformers(const clip_fbx *fbx) {
    for (size_t i = 0; i < fbx->models.count && clip_import_ok(fbx->import); i++) {
        const clip_fbx_object *model = &fbx->objects.items[fbx->models.items[i]];
        const clip_fbx_object *geometry = clip_fbx_source(model, CLIP_FBX_GEOMETRY, NULL);
        if (model->node->shown) {
            const size_t mark = fbx->import->blocks.count;
            send_skin(fbx, geometry, model);
            send_weights(fbx, geometry, model->node->shown);
            clip_import_release(fbx->import, mark);
        }
    }
    return clip_import_ok(fbx->import);
}
