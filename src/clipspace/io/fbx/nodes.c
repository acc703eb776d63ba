// Sends an FBX file's tree of models. One may become several nodes: see clip_fbx_node.
#include "pose.h"

#include <clipspace/io/import/far.h>
#include <clipspace/math/transform.h>

#include <math.h>

// The values of InheritType. The last is Maya's "segment scale compensate".
enum { SCALE_BY_AXIS, SCALE_AS_MATRIX, SCALE_NOT_PARENTS };

static const clip_fbx_moment at_rest = {0};

static bool differ(double a, double b) {
    return !(fabs(a - b) <= 1e-5 * fabs(b));
}

// Whether any take gives a property another value than this.
static bool ever_differs(const clip_fbx *fbx, const clip_fbx_object *model,
                         clip_fbx_moving property, double value) {
    static const char *const axes[] = {"d|X", "d|Y", "d|Z", "d|Visibility"};
    bool differs = false;
    CLIP_FBX_EACH (channel, model, CLIP_FBX_CHANNEL) {
        if (channel->source->parent != model || channel->source->property != property) {
            continue;
        }
        for (size_t i = 0; i < CLIP_COUNT(axes) && !differs; i++) {
            const clip_fbx_object *curve =
                clip_fbx_source(channel->source, CLIP_FBX_CURVE, axes[i]);
            const size_t mark = fbx->import->blocks.count;
            const clip_fbx_numbers keys =
                clip_fbx_array(fbx, curve ? curve->children : (clip_bytes){0}, "KeyValueFloat");
            for (size_t k = 0; k < keys.count; k++) {
                differs |= differ(keys.items[k], value);
            }
            differs |=
                !keys.count && differ(clip_fbx_number(fbx, channel->source, axes[i], value), value);
            clip_import_release(fbx->import, mark);
        }
    }
    return differs;
}

// Most models say that they inherit scale in a special way, and in few does it make a difference.
static bool compensates(const clip_fbx *fbx, const clip_fbx_object *model, double *type) {
    const clip_fbx_node *parent = model->parent->node;
    if (!parent || !parent->ever_scaled) {
        return false;
    }
    *type = clip_fbx_number(fbx, model, "InheritType", SCALE_AS_MATRIX);
    return *type == SCALE_NOT_PARENTS || (*type == SCALE_BY_AXIS && parent->ever_uneven);
}

static bool is_child(const clip_fbx_link *link) {
    return !link->property.size;
}

// Returns whether any of its children compensates for its scale.
static bool read_inheritance(const clip_fbx *fbx, const clip_fbx_object *model) {
    clip_fbx_node *node = model->node;
    double type;
    node->compensates = compensates(fbx, model, &type);
    if (node->compensates) {
        node->scale_source =
            type == SCALE_BY_AXIS ? model->parent : model->parent->node->scale_source;
    }
    const clip_dvec3 scale = node->rest[CLIP_FBX_SCALE];
    const clip_fbx_node *source = node->scale_source ? node->scale_source->node : NULL;
    node->ever_uneven = differ(scale.y, scale.x) || differ(scale.z, scale.x) ||
                        (source && source->ever_uneven) ||
                        ever_differs(fbx, model, CLIP_FBX_SCALE, scale.x);
    node->ever_scaled = node->ever_uneven || differ(scale.x, 1) || (source && source->ever_scaled);
    CLIP_FBX_EACH (link, model, CLIP_FBX_MODEL) {
        if (is_child(link) && compensates(fbx, link->source, &type)) {
            return true;
        }
    }
    return false;
}

// Of a level-of-detail group, only the first level is drawn, whichever the modeller was showing.
// Blender says that children are hidden with their parent, but does not itself hide them.
static void read_visibility(const clip_fbx *fbx, const clip_fbx_object *model, bool first_child) {
    clip_fbx_node *node = model->node;
    const clip_fbx_node *parent = model->parent->node;
    const bool level = clip_fbx_is(model->parent->subclass, "LodGroup");
    node->rest[CLIP_FBX_VISIBILITY].x = level || node->rest[CLIP_FBX_VISIBILITY].x > 0;
    node->inherits_visibility = parent && !fbx->from_blender &&
                                clip_fbx_number(fbx, model, "Visibility Inheritance", 1) != 0;
    node->hidden_for_good =
        model->hidden || (level && !first_child) || (parent && parent->hidden_for_good);
    node->visible_at_rest = clip_fbx_is_visible(model, at_rest);
    node->blinks = (parent && node->inherits_visibility && parent->blinks) ||
                   (!level && ever_differs(fbx, model, CLIP_FBX_VISIBILITY,
                                           node->rest[CLIP_FBX_VISIBILITY].x));
}

// The number of a part's material. A slot that the model does not fill gets the plain one.
static uint32_t material_of(clip_fbx *fbx, const clip_fbx_object *model,
                            const clip_fbx_object *geometry, clip_fbx_part part) {
    uint32_t slot = 0;
    CLIP_FBX_EACH (link, model, CLIP_FBX_MATERIAL) {
        if (slot++ == part.slot) {
            return clip_fbx_send_material(fbx, link->source, geometry);
        }
    }
    return clip_plain_material(fbx->import, true, part.has_colors);
}

// The geometry that a model shows, once it has been sent; or null.
static const clip_fbx_object *find_geometry(clip_fbx *fbx, const clip_fbx_object *model) {
    clip_fbx_object *geometry = clip_fbx_source(model, CLIP_FBX_GEOMETRY, NULL);
    if (!geometry) {
        return NULL;
    }
    geometry->shown_by = geometry->shown_by ? geometry->shown_by : model;
    if (model->node->hidden_for_good || (!model->node->blinks && !model->node->visible_at_rest)) {
        fbx->import->hides_meshes = true;
        return NULL;
    }
    return clip_fbx_send_geometry(fbx, geometry, model->name) && geometry->part_count ? geometry
                                                                                      : NULL;
}

// Sends the node that `*record` describes and returns its number. `*record` then describes a child
// of it with this transform.
static uint32_t descend(clip_fbx *fbx, const clip_fbx_object *model, clip_node_record *record,
                        clip_transform transform) {
    const uint32_t number = clip_send_node(fbx->import, record, model->name);
    *record = (clip_node_record){.parent = number, .transform = transform};
    return number;
}

static bool is_identity(clip_transform t) {
    return clip_vec3_length(t.translation) == 0 && fabsf(t.rotation.w) == 1 && t.scale.x == 1 &&
           t.scale.y == 1 && t.scale.z == 1;
}

static void send_model(clip_fbx *fbx, const clip_fbx_object *model, bool scale_apart) {
    clip_fbx_node *node = model->node;
    const clip_fbx_node *parent = model->parent->node;
    const clip_fbx_object *geometry = find_geometry(fbx, model);
    clip_dvec3 exact;
    clip_node_record record = {.transform = clip_fbx_pose(model, at_rest, &exact)};
    node->rest_pose = record.transform;
    record.parent = !parent ? 0 : node->compensates ? parent->unscaled : parent->scaled;
    record.origin = clip_far_origin(exact, record.transform.translation);
    clip_transform step = clip_transform_identity();
    if (scale_apart) {
        step.scale = record.transform.scale;
        record.transform.scale = clip_v3(1, 1, 1);
        node->unscaled = descend(fbx, model, &record, step);
    }
    const clip_transform geometric = geometry ? clip_fbx_geometric(fbx, model) : step;
    if (geometry && !is_identity(geometric)) {
        node->scaled = descend(fbx, model, &record, geometric);
        record.origin = clip_far_origin(clip_fbx_dvector(fbx, model, "GeometricTranslation", 0),
                                        geometric.translation);
    }
    if (geometry && node->blinks) {
        const float size = node->visible_at_rest;
        step.scale = clip_v3(size, size, size);
        node->holder = descend(fbx, model, &record, step);
    }
    const clip_fbx_part *parts = geometry ? fbx->parts.items + geometry->first_part : NULL;
    if (geometry && geometry->part_count == 1) {
        record.mesh = parts->mesh;
        record.material = material_of(fbx, model, geometry, *parts);
    }
    const uint32_t last = clip_send_node(fbx->import, &record, model->name);
    for (size_t i = 0; last && geometry && !record.mesh && i < geometry->part_count; i++) {
        clip_send_part(fbx->import, last, parts[i].mesh,
                       material_of(fbx, model, geometry, parts[i]), model->name);
    }
    node->shown = geometry ? last : 0;
    node->holder = node->holder ? node->holder : last;
    node->scaled = node->scaled ? node->scaled : node->holder;
    node->unscaled = node->unscaled ? node->unscaled : node->scaled;
}

// The limit on nesting bounds the recursion.
static bool send_children(clip_fbx *fbx, const clip_fbx_object *parent) {
    bool first = true;
    CLIP_FBX_EACH (link, parent, CLIP_FBX_MODEL) {
        clip_fbx_object *model = link->source;
        if (!is_child(link)) {
            continue;
        }
        model->node = clip_import_alloc(fbx->import, 1, sizeof *model->node);
        if (!model->node ||
            !CLIP_IMPORT_PUSH(fbx->import, fbx->models, (size_t)(model - fbx->objects.items))) {
            return false;
        }
        clip_fbx_read_placement(fbx, model, model->node);
        read_visibility(fbx, model, first);
        send_model(fbx, model, read_inheritance(fbx, model));
        if (!clip_import_ok(fbx->import) || !send_children(fbx, model)) {
            return false;
        }
        first = false;
    }
    return true;
}

bool clip_fbx_send_nodes(clip_fbx *fbx) {
    return send_children(fbx, &fbx->root);
}
