clipspace_library(clipspace_math math)
clipspace_public_headers(clipspace_math ../api.h batch.h cells.h convention.h depth.h derivation.h
  euler.h frustum.h inspect.h inverse_fast.h mat3.h mat4.h math.h pinhole.h precise.h projection.h
  quat.h scalar.h shadow.h stack.h transform.h types.h vec2.h vec3.h vec4.h vector.h view.h
  viewport.h volume.h)
target_sources(clipspace_math PRIVATE
  batch.c batch_avx2.c batch_neon.c batch_sse2.c cascades.c cells.c convention.c depth.c
  depth_trial.c derivation.c euler.c frustum.c inspect.c lens.c mat3.c mat4.c oblique.c pinhole.c
  precise.c quat.c shadow.c single_avx2.c stack.c transform.c vector.c view.c viewport.c volume.c
  wide.c)
# Fusing a * b - c * d would break the exact cancellations that singular cases are recognised by.
target_compile_options(clipspace_math PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-ffp-contract=off>)
if(NOT WIN32)
  target_link_libraries(clipspace_math PUBLIC m)
endif()
