// Our values as GLM's, in double precision, and back.
#ifndef TESTS_MATH_GLM_VALUES_HPP
#define TESTS_MATH_GLM_VALUES_HPP

#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "support.h"

inline glm::dvec3 theirs(clip_vec3 v) {
    return {v.x, v.y, v.z};
}

inline glm::dquat theirs(clip_quat q) {
    return glm::normalize(glm::dquat(q.w, q.x, q.y, q.z));
}

inline glm::dmat4 theirs(const clip_mat4 &m) {
    float numbers[16];
    clip_mat4_export(m, CLIP_COLUMN_VECTORS_BY_COLUMN, numbers);
    return glm::make_mat4(numbers);
}

inline clip_vec3 ours(const glm::dvec3 &v) {
    return clip_v3((float)v.x, (float)v.y, (float)v.z);
}

inline clip_mat4 ours(const glm::dmat4 &m) {
    const glm::mat4 narrow(m);
    return clip_mat4_import(glm::value_ptr(narrow), CLIP_COLUMN_VECTORS_BY_COLUMN);
}

#endif
