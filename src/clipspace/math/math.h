// All of the maths. It needs only libm, allocates nothing and keeps no state, so every function may
// be called from any thread. Vectors are columns and angles are radians.
#ifndef CLIPSPACE_MATH_MATH_H
#define CLIPSPACE_MATH_MATH_H

#include <clipspace/math/batch.h>
#include <clipspace/math/cells.h>
#include <clipspace/math/convention.h>
#include <clipspace/math/depth.h>
#include <clipspace/math/derivation.h>
#include <clipspace/math/euler.h>
#include <clipspace/math/frustum.h>
#include <clipspace/math/inspect.h>
#include <clipspace/math/inverse_fast.h>
#include <clipspace/math/mat3.h>
#include <clipspace/math/mat4.h>
#include <clipspace/math/pinhole.h>
#include <clipspace/math/precise.h>
#include <clipspace/math/projection.h>
#include <clipspace/math/quat.h>
#include <clipspace/math/shadow.h>
#include <clipspace/math/stack.h>
#include <clipspace/math/transform.h>
#include <clipspace/math/types.h>
#include <clipspace/math/vector.h>
#include <clipspace/math/view.h>
#include <clipspace/math/viewport.h>
#include <clipspace/math/volume.h>

#endif
