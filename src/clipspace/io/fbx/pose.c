// Works out an FBX model's transform from its layers of animation, its pivots, and the way in which
// it inherits scale.
#include "pose.h"

#include <clipspace/math/euler.h>
#include <clipspace/math/precise.h>

#include <math.h>

// By RotationOrder: the product of turns, and the axis of each of its three factors.
static const struct {
    clip_euler_order product;
    size_t axes[3];
} orders[] = {
    {CLIP_EULER_ZYX, {2, 1, 0}}, {CLIP_EULER_YZX, {1, 2, 0}}, {CLIP_EULER_XZY, {0, 2, 1}},
    {CLIP_EULER_ZXY, {2, 0, 1}}, {CLIP_EULER_YXZ, {1, 0, 2}}, {CLIP_EULER_XYZ, {0, 1, 2}},
};

static clip_quat from_degrees(clip_dvec3 degrees, size_t order) {
    const double xyz[] = {clip_radians(degrees.x), clip_radians(degrees.y),
                          clip_radians(degrees.z)};
    const size_t *axes = orders[order].axes;
    return clip_quat_from_euler((clip_euler){xyz[axes[0]], xyz[axes[1]], xyz[axes[2]]},
                                orders[order].product);
}

static clip_dvec3 to_degrees(clip_quat rotation, size_t order) {
    const clip_euler angles = clip_euler_from_quat(rotation, orders[order].product);
    double xyz[3] = {0};
    xyz[orders[order].axes[0]] = clip_degrees(angles.first);
    xyz[orders[order].axes[1]] = clip_degrees(angles.second);
    xyz[orders[order].axes[2]] = clip_degrees(angles.third);
    return clip_dv3(xyz[0], xyz[1], xyz[2]);
}

static clip_dvec3 times(clip_dvec3 a, clip_dvec3 b) {
    return clip_dv3(a.x * b.x, a.y * b.y, a.z * b.z);
}

static clip_dvec3 power(clip_dvec3 v, double exponent) {
    return clip_dv3(copysign(pow(fabs(v.x), exponent), v.x),
                    copysign(pow(fabs(v.y), exponent), v.y),
                    copysign(pow(fabs(v.z), exponent), v.z));
}

static void attach_channel(const clip_fbx *fbx, const clip_fbx_object *channel,
                           clip_fbx_drive drive, double start, double duration) {
    static const char *const axes[CLIP_FBX_MOVING][3] = {
        {"d|X", "d|Y", "d|Z"}, {"d|X", "d|Y", "d|Z"}, {"d|X", "d|Y", "d|Z"},
        {"d|Visibility"},      {"d|DeformPercent"},   {"d|Weight"}};
    drive.property = channel->property;
    for (size_t i = 0; i < 3 && axes[drive.property][i]; i++) {
        const char *axis = axes[drive.property][i];
        const clip_fbx_object *curve = clip_fbx_source(channel, CLIP_FBX_CURVE, axis);
        drive.values[i] = clip_fbx_number(fbx, channel, axis, NAN);
        drive.curves[i] =
            curve ? clip_fbx_read_curve(fbx, curve, start, duration) : drive.curves[i];
    }
    clip_fbx_drive **end = &channel->parent->drives;
    while (*end) {
        end = &(*end)->next;
    }
    *end = clip_import_alloc(fbx->import, 1, sizeof drive);
    if (*end) {
        **end = drive;
    }
}

void clip_fbx_attach_take(const clip_fbx *fbx, const clip_fbx_object *take, double start,
                          double duration) {
    const clip_fbx_object *lowest = clip_fbx_source(take, CLIP_FBX_LAYER, NULL);
    CLIP_FBX_EACH (link, take, CLIP_FBX_LAYER) {
        const clip_fbx_object *layer = link->source;
        if (clip_fbx_number(fbx, layer, "Mute", 0) != 0) {
            continue;
        }
        const double mode = clip_fbx_number(fbx, layer, "BlendMode", CLIP_FBX_ADD);
        const bool turns = clip_fbx_number(fbx, layer, "RotationAccumulationMode", 0) == 0;
        const bool scales = clip_fbx_number(fbx, layer, "ScaleAccumulationMode", 0) == 0;
        clip_fbx_drive drive = {.layer = layer,
                                .weight = clip_fbx_number(fbx, layer, "Weight", 100)};
        drive.blend = layer == lowest || mode == CLIP_FBX_REPLACE ? CLIP_FBX_REPLACE
                      : mode == CLIP_FBX_MIX                      ? CLIP_FBX_MIX
                                                                  : CLIP_FBX_ADD;
        CLIP_FBX_EACH (channel, layer, CLIP_FBX_CHANNEL) {
            drive.composes = channel->source->property == CLIP_FBX_SCALE ? scales : turns;
            if (channel->source->parent) {
                attach_channel(fbx, channel->source, drive, start, duration);
            }
        }
    }
}

static double axis_value(const clip_fbx_drive *drive, size_t axis, clip_fbx_moment moment,
                         double otherwise) {
    return drive->curves[axis].count    ? clip_fbx_evaluate(drive->curves[axis], moment)
           : isnan(drive->values[axis]) ? otherwise
                                        : drive->values[axis];
}

static clip_dvec3 apply_layer(const clip_fbx_object *object, const clip_fbx_drive *drive,
                              clip_dvec3 below, clip_fbx_moment moment) {
    const bool adds = drive->blend == CLIP_FBX_ADD;
    const bool multiplies = drive->composes && drive->property == CLIP_FBX_SCALE;
    const clip_dvec3 unchanged = adds ? clip_dv3(multiplies, multiplies, multiplies) : below;
    const clip_dvec3 own = {axis_value(drive, 0, moment, unchanged.x),
                            axis_value(drive, 1, moment, unchanged.y),
                            axis_value(drive, 2, moment, unchanged.z)};
    if (drive->blend == CLIP_FBX_REPLACE) {
        return own;
    }
    const clip_fbx_drive *fade = drive->layer->drives;
    const double percent = fade ? axis_value(fade, 0, moment, drive->weight) : drive->weight;
    const double weight = fmin(fmax(percent / 100, 0), 1), kept = adds ? 1 : 1 - weight;
    if (multiplies) {
        return times(power(below, kept), power(own, weight));
    }
    if (drive->composes && drive->property == CLIP_FBX_ROTATION) {
        const size_t order = object->node->rotation_order;
        const clip_quat from = from_degrees(below, order), turn = from_degrees(own, order);
        const clip_quat to = adds ? clip_quat_mul(from, turn) : turn;
        return to_degrees(clip_quat_slerp(from, to, (float)weight), order);
    }
    return clip_dvec3_add(clip_dvec3_scale(below, kept), clip_dvec3_scale(own, weight));
}

clip_dvec3 clip_fbx_driven(const clip_fbx_object *object, clip_fbx_moving property, clip_dvec3 rest,
                           clip_fbx_moment moment) {
    for (const clip_fbx_drive *drive = object->drives; drive; drive = drive->next) {
        rest = drive->property == property ? apply_layer(object, drive, rest, moment) : rest;
    }
    return rest;
}

static clip_dvec3 value_of(const clip_fbx_object *model, clip_fbx_moving property,
                           clip_fbx_moment moment) {
    return clip_fbx_driven(model, property, model->node->rest[property], moment);
}

void clip_fbx_read_placement(const clip_fbx *fbx, const clip_fbx_object *model,
                             clip_fbx_node *out) {
    for (clip_fbx_moving i = 0; i < CLIP_COUNT(out->rest); i++) {
        out->rest[i] = clip_fbx_dvector(fbx, model, clip_fbx_moving_names[i], i >= CLIP_FBX_SCALE);
    }
    out->rotation_pivot = clip_fbx_dvector(fbx, model, "RotationPivot", 0);
    out->rotation_offset = clip_fbx_dvector(fbx, model, "RotationOffset", 0);
    out->scaling_pivot = clip_fbx_dvector(fbx, model, "ScalingPivot", 0);
    out->scaling_offset = clip_fbx_dvector(fbx, model, "ScalingOffset", 0);
    out->pre_rotation = out->post_rotation = clip_quat_identity();
    // These three are its "rotation space", which may be off, or be meant only for joint limits.
    if (clip_fbx_number(fbx, model, "RotationActive", 0) != 0 &&
        clip_fbx_number(fbx, model, "RotationSpaceForLimitOnly", 0) == 0) {
        const double order = clip_fbx_number(fbx, model, "RotationOrder", 0);
        out->rotation_order = clip_fbx_index(order, CLIP_COUNT(orders)) % CLIP_COUNT(orders);
        out->pre_rotation = from_degrees(clip_fbx_dvector(fbx, model, "PreRotation", 0), 0);
        out->post_rotation = from_degrees(clip_fbx_dvector(fbx, model, "PostRotation", 0), 0);
    }
}

// A model's scale, with what it takes over from above. 1 for no model.
static clip_dvec3 whole_scale(const clip_fbx_object *model, clip_fbx_moment moment) {
    clip_dvec3 scale = {1, 1, 1};
    for (; model; model = model->node->scale_source) {
        scale = times(scale, value_of(model, CLIP_FBX_SCALE, moment));
    }
    return scale;
}

// FBX scales about one pivot, shifts, turns about another, and shifts twice more.
clip_transform clip_fbx_pose(const clip_fbx_object *model, clip_fbx_moment moment,
                             clip_dvec3 *exact) {
    const clip_fbx_node *node = model->node;
    const clip_dvec3 scale = value_of(model, CLIP_FBX_SCALE, moment);
    const clip_quat own =
        from_degrees(value_of(model, CLIP_FBX_ROTATION, moment), node->rotation_order);
    const clip_transform turn = {.rotation =
                                     clip_quat_mul(clip_quat_mul(node->pre_rotation, own),
                                                   clip_quat_conjugate(node->post_rotation)),
                                 .scale = {1, 1, 1}};
    clip_dvec3 at = clip_dvec3_sub(node->scaling_pivot, times(scale, node->scaling_pivot));
    at = clip_dvec3_sub(clip_dvec3_add(at, node->scaling_offset), node->rotation_pivot);
    at = clip_dvec3_add(clip_transform_dpoint(turn, at), node->rotation_pivot);
    at = clip_dvec3_add(at, node->rotation_offset);
    at = clip_dvec3_add(at, value_of(model, CLIP_FBX_TRANSLATION, moment));
    // Even a model that compensates for its parent's scale is moved by it.
    *exact = node->compensates ? times(at, whole_scale(model->parent, moment)) : at;
    return (clip_transform){clip_fbx_narrow(*exact), turn.rotation,
                            clip_fbx_narrow(times(scale, whole_scale(node->scale_source, moment)))};
}

bool clip_fbx_is_visible(const clip_fbx_object *model, clip_fbx_moment moment) {
    return value_of(model, CLIP_FBX_VISIBILITY, moment).x > 0 &&
           (!model->node->inherits_visibility || clip_fbx_is_visible(model->parent, moment));
}

clip_transform clip_fbx_geometric(const clip_fbx *fbx, const clip_fbx_object *model) {
    return (clip_transform){clip_fbx_vector(fbx, model, "GeometricTranslation", 0),
                            from_degrees(clip_fbx_dvector(fbx, model, "GeometricRotation", 0), 0),
                            clip_fbx_vector(fbx, model, "GeometricScaling", 1)};
}
