// Looks up an FBX object's properties, and the objects that are linked to it.
#include "fbx.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

// A property's name comes first among its values, and its own value here.
enum { PROPERTY_VALUE = 4 };

const char *const clip_fbx_moving_names[CLIP_FBX_MOVING] = {
    [CLIP_FBX_TRANSLATION] = "Lcl Translation", [CLIP_FBX_ROTATION] = "Lcl Rotation",
    [CLIP_FBX_SCALE] = "Lcl Scaling",           [CLIP_FBX_VISIBILITY] = "Visibility",
    [CLIP_FBX_PERCENT] = "DeformPercent",       [CLIP_FBX_WEIGHT] = "Weight",
};

clip_fbx_element clip_fbx_labelled(const clip_fbx *fbx, clip_bytes list, const char *name) {
    clip_fbx_element element = clip_fbx_first(fbx, list);
    while (element.name.data && !clip_fbx_is(clip_fbx_value_at(fbx, element, 0).text, name)) {
        element = clip_fbx_first(fbx, element.rest);
    }
    return element;
}

static clip_fbx_element find_property(const clip_fbx *fbx, const clip_fbx_object *object,
                                      const char *name) {
    const clip_fbx_element own = clip_fbx_labelled(fbx, object->properties, name);
    return own.name.data ? own : clip_fbx_labelled(fbx, fbx->defaults[object->kind], name);
}

static double number_in(const clip_fbx *fbx, clip_fbx_element property, size_t index,
                        double otherwise) {
    return property.name.data ? clip_fbx_value_at(fbx, property, PROPERTY_VALUE + index).number
                              : otherwise;
}

double clip_fbx_number(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                       double otherwise) {
    return number_in(fbx, find_property(fbx, object, name), 0, otherwise);
}

clip_dvec3 clip_fbx_dvector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                            double otherwise) {
    const clip_fbx_element property = find_property(fbx, object, name);
    return (clip_dvec3){number_in(fbx, property, 0, otherwise),
                        number_in(fbx, property, 1, otherwise),
                        number_in(fbx, property, 2, otherwise)};
}

clip_vec3 clip_fbx_narrow(clip_dvec3 v) {
    return clip_v3(clip_narrow(v.x), clip_narrow(v.y), clip_narrow(v.z));
}

clip_vec3 clip_fbx_vector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                          float otherwise) {
    return clip_fbx_narrow(clip_fbx_dvector(fbx, object, name, otherwise));
}

clip_bytes clip_fbx_text(const clip_fbx *fbx, const clip_fbx_object *object, const char *name) {
    return clip_fbx_value_at(fbx, find_property(fbx, object, name), PROPERTY_VALUE).text;
}

double clip_fbx_setting(const clip_fbx *fbx, const char *name, double otherwise) {
    return number_in(fbx, clip_fbx_labelled(fbx, fbx->settings, name), 0, otherwise);
}

const clip_fbx_link *clip_fbx_link_from(const clip_fbx_link *link, clip_fbx_kind kind) {
    while (link && link->source->kind != kind) {
        link = link->next;
    }
    return link;
}

clip_fbx_object *clip_fbx_source(const clip_fbx_object *object, clip_fbx_kind kind,
                                 const char *property) {
    CLIP_FBX_EACH (link, object, kind) {
        if (!property || clip_fbx_is(link->property, property)) {
            return link->source;
        }
    }
    return NULL;
}
