// Euler angles in all twelve orders, to and from rotations.
#ifndef CLIPSPACE_MATH_EULER_H
#define CLIPSPACE_MATH_EULER_H

#include <clipspace/math/quat.h>

// The axes in the order of the product: CLIP_EULER_YXZ is Ry(first) * Rx(second) * Rz(third), as
// GLM's eulerAngleYXZ. Read from the left, each turn is about the object's own axis, where earlier
// turns have left it ("intrinsic"). Read from the right, each is about the world's ("extrinsic").
// Yaw, pitch and roll are CLIP_EULER_YXZ where Y is up, and CLIP_EULER_ZYX where Z is up.
typedef enum clip_euler_order {
    CLIP_EULER_XYZ,
    CLIP_EULER_XZY,
    CLIP_EULER_YXZ,
    CLIP_EULER_YZX,
    CLIP_EULER_ZXY,
    CLIP_EULER_ZYX,
    CLIP_EULER_XYX,
    CLIP_EULER_XZX,
    CLIP_EULER_YXY,
    CLIP_EULER_YZY,
    CLIP_EULER_ZXZ,
    CLIP_EULER_ZYZ,
} clip_euler_order;

// Radians about the first, second and third axis in the order's name.
typedef struct clip_euler {
    double first, second, third;
} clip_euler;

// Zero for an angle that is not finite, or an unknown order.
CLIP_API clip_quat clip_quat_from_euler(clip_euler angles, clip_euler_order order);
CLIP_API clip_mat4 clip_mat4_from_euler(clip_euler angles, clip_euler_order order);

// The angles of a rotation. `first` and `third` lie from -pi to pi. `second` lies from -pi/2 to
// pi/2, or from 0 to pi where the first axis is also the third. At the ends of that range the outer
// turns share an axis (gimbal lock), and `third` is 0. All zero for a zero quaternion or an unknown
// order.
CLIP_API clip_euler clip_euler_from_quat(clip_quat q, clip_euler_order order);

// The same for the rotation that clip_mat4_decompose finds, so m may also move and scale.
CLIP_API clip_euler clip_euler_from_mat4(clip_mat4 m, clip_euler_order order);

#endif
