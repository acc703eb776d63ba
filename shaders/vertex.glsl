// The whole journey of a vertex: local space, world space, view space, clip space.
//
// This is also the public interface for a material's own vertex shader. Names that start with clip_
// or CLIP_, here and in material_inputs.glsl, are kept from release to release. Locations from 8 up
// are free for outputs to a fragment shader of your own.
//
//     #version 450
//     #extension GL_GOOGLE_include_directive : require
//     #include "clipspace/shaders/vertex.glsl"
//     void main() {
//         clip_vertex vertex = clip_read_vertex();
//         vertex.position.x += vertex.local.y * sin(clip_parameters().x);
//         clip_write_vertex(vertex);
//     }
#include "material_inputs.glsl"
#include "pose.glsl"

layout(location = ATTRIBUTE_POSITION) in vec3 local_position;
layout(location = ATTRIBUTE_NORMAL) in vec3 local_normal;
layout(location = ATTRIBUTE_UV0) in vec2 uv0;
layout(location = ATTRIBUTE_UV1) in vec2 uv1;
layout(location = ATTRIBUTE_COLOR) in vec4 vertex_color;
layout(location = ATTRIBUTE_TANGENT) in vec4 local_tangent;
layout(location = ATTRIBUTE_INSTANCE) in mat4 instance_matrix;
layout(location = ATTRIBUTE_INSTANCE + 4) in vec4 instance_tint;

layout(location = 0) out vec3 v_position;
layout(location = 1) centroid out vec3 v_normal;
layout(location = 2) out vec4 v_uvs;
layout(location = 3) centroid out vec4 v_color;
layout(location = 4) flat out vec4 v_tint;
layout(location = 5) centroid out vec4 v_tangent;
layout(location = 6) flat out float v_scale;

out gl_PerVertex {
    vec4 gl_Position;
    float gl_PointSize;
#ifdef CLIPPED
    float gl_ClipDistance[8];
#endif
};

struct clip_vertex {
    vec4 position; // In world space, measured from clip_origin(), with w = 1.
    vec3 normal;   // In world space. Ignored if the mesh has no normals.
    vec2 uv;       // Zero if the mesh has none.
    vec4 color;    // Linear. White if the mesh has none.
    vec3 local;    // The position as the mesh has it. Changing this has no effect.
};

// Zero unless the view has an origin, and then a point near the camera that changes as it travels.
// Add it to a position to get the same number for the same place in every frame.
vec3 clip_origin() {
    return view.origin.xyz;
}

// The way from a vertex's position to the eye, of any length.
vec3 clip_to_eye(vec3 position) {
    return way_to_eye(position);
}

// The node's model matrix: from the push constants, or from the instances of a shared draw.
mat4 clip_world_from_local() {
    return HAS(FEATURE_INSTANCED) ? instance_matrix : push.object.world_from_local;
}

// Normals take the inverse transpose. The cofactors are that times the determinant, of which only
// the sign matters to a direction; and they need no division, so a flattened object is safe.
vec3 transform_normal(mat3 m, vec3 normal) {
    m *= inversesqrt(dot(m[0], m[0]) + dot(m[1], m[1]) + dot(m[2], m[2]));
    mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    vec3 turned = cofactors * normal;
    return turned * inversesqrt(max(dot(turned, turned), 1e-30)) *
           (dot(m[0], cofactors[0]) < 0.0 ? -1.0 : 1.0);
}

mat3 posed_basis; // What clip_read_vertex turned a posed vertex by, which its tangent needs too.

// This vertex, morphed and then moved into the world by its node or its joints.
clip_vertex clip_read_vertex() {
    mat4 world_from_local = clip_world_from_local();
    vec3 position = local_position, normal = local_normal;
    if (HAS(FEATURE_POSED)) {
        apply_morph_targets(position, normal);
        world_from_local = skin_matrix(world_from_local);
        posed_basis = mat3(world_from_local);
    }
    // `precise` keeps the compiler from multiplying the matrices together first.
    precise vec4 world = world_from_local * vec4(position, 1.0);

    clip_vertex vertex = clip_vertex(world, vec3(0.0), vec2(0.0), vec4(1.0), local_position);
    if (HAS(FEATURE_NORMALS)) {
        vertex.normal = transform_normal(mat3(world_from_local), normal);
    }
    if (HAS(FEATURE_UVS)) {
        vertex.uv = uv0;
    }
    if (HAS(FEATURE_COLORS) && !HAS(FEATURE_WHITE_VERTICES)) {
        vertex.color = vec4(decode_srgb(vertex_color.rgb), vertex_color.a);
    }
    return vertex;
}

// Takes the vertex from the world to clip space, and hands the rest to the fragment shader.
void clip_write_vertex(clip_vertex vertex) {
    precise vec4 in_view = view.view_from_world * vertex.position;
    precise vec4 clip = view.clip_from_view * in_view;
    gl_Position = vec4(clip.xy + push.nudge.xy * clip.w, clip.zw);

    if (OUTPUT != OUTPUT_TINT || HAS(FEATURE_CLIP_BY_DISCARD)) {
        v_position = vertex.position.xyz;
    }
    if (HAS(FEATURE_TINTED)) {
        v_tint = HAS(FEATURE_INSTANCED) ? instance_tint : push.object.tint;
    }
    if (HAS(FEATURE_NORMALS)) {
        v_normal = vertex.normal;
    }
    if (HAS(FEATURE_TANGENTS)) {
        mat3 m = HAS(FEATURE_POSED) ? posed_basis : mat3(clip_world_from_local());
        v_tangent = vec4(unit(m * local_tangent.xyz), local_tangent.w * sign(determinant(m)));
    }
    if (HAS_FINISH(FINISH_VOLUME)) { // Glass grows thicker with its node.
        mat3 m = HAS(FEATURE_POSED) ? posed_basis : mat3(clip_world_from_local());
        v_scale = (length(m[0]) + length(m[1]) + length(m[2])) / 3.0;
    }
    if (HAS(FEATURE_UVS)) {
        v_uvs = vec4(vertex.uv, HAS(FEATURE_SECOND_UVS) ? uv1 : vertex.uv);
    }
    if (HAS(FEATURE_COLORS)) {
        v_color = vertex.color;
    }
    if (HAS(FEATURE_POINTS)) {
        gl_PointSize = 3.0;
    }
#ifdef CLIPPED
    for (int i = 0; i < 8; i++) {
        gl_ClipDistance[i] = dot(view.clip_planes[i], vertex.position);
    }
#endif
}
