// Morph targets and skinning, for draws with FEATURE_POSED. scene/rig.h lays out the mesh's part,
// and render/poses.c the node's.

// For each vertex, where its influences and its morph offsets start; then those two lists.
layout(std430, RIG_BINDING) readonly buffer ClipRig {
    uint rig_words[];
};

// The top three rows of each joint's matrix, and the morph weights.
layout(std430, STREAM_BINDING) readonly buffer ClipPoses {
    vec4 pose_rows[];
};

#ifdef VULKAN
#define RIG_STARTS (2u * uint(gl_VertexIndex))
#else
#define RIG_STARTS (2u * uint(gl_VertexID))
#endif

vec3 rig_vector(uint at) {
    return uintBitsToFloat(uvec3(rig_words[at], rig_words[at + 1u], rig_words[at + 2u]));
}

// Each entry is a clip_morph_offset: a vertex, a target, a position and a normal.
void apply_morph_targets(inout vec3 position, inout vec3 normal) {
    uint end = rig_words[RIG_STARTS + 3u];
    for (uint at = rig_words[RIG_STARTS + 1u]; at < end; at += 8u) {
        uint target = rig_words[at + 1u];
        float weight = pose_rows[uint(push.nudge.w) + target / 4u][target % 4u];
        if (weight != 0.0) {
            position += weight * rig_vector(at + 2u);
            normal += weight * rig_vector(at + 5u);
        }
    }
}

// The weighted sum of the joints' matrices takes the place of the model matrix. Each entry is a
// clip_influence: a vertex, a joint and a weight.
mat4 skin_matrix(mat4 world_from_local) {
    uint first = rig_words[RIG_STARTS], end = rig_words[RIG_STARTS + 2u];
    mat3x4 rows = mat3x4(0.0);
    for (uint at = first; at < end; at += 3u) {
        uint row = uint(push.nudge.z) + 3u * rig_words[at + 1u];
        rows += uintBitsToFloat(rig_words[at + 2u]) *
                mat3x4(pose_rows[row], pose_rows[row + 1u], pose_rows[row + 2u]);
    }
    return first == end ? world_from_local : mat4(transpose(rows));
}
