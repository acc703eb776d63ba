target_sources(clipspace
  PRIVATE adapter.c assets.c barriers.c batch.c choice.c descriptors.c device.c draws.c
          engine_passes.c flight.c instance.c loader.c memory.c passes.c pipeline_cache.c
          pipeline_state.c pipelines.c readback.c renderer.c requests.c resources.c swapchain.c
          upload.c)
clipspace_public_headers(clipspace native.h vulkan.h)

target_include_directories(clipspace SYSTEM PRIVATE ${CLIPSPACE_VULKAN_INCLUDE_DIR} ${CLIPSPACE_VOLK_DIR})
target_link_libraries(clipspace PRIVATE ${CMAKE_DL_LIBS})

# Renames each of volk's symbols, so that a host's own volk or Vulkan loader never meets ours.
file(READ ${CLIPSPACE_VOLK_DIR}/volk.h volk)
string(REGEX MATCHALL "extern PFN_vk[A-Za-z0-9]+|[ *]volk[A-Z][A-Za-z]+" names "${volk}")
list(TRANSFORM names REPLACE "^(extern PFN_|[ *])(.*)" "#define \\2 clip_\\2\n")
list(REMOVE_DUPLICATES names)
list(JOIN names "" defines)
file(CONFIGURE OUTPUT ${CLIPSPACE_GENERATED}/volk_prefix.h CONTENT "${defines}")

include(feature_names.cmake)

set(shaders ${PROJECT_SOURCE_DIR}/shaders)
foreach(shader mesh.vert flat.vert flat.frag present.vert present.frag)
  clipspace_spirv(clipspace ${shader}.spv.inc ${shaders}/${shader})
endforeach()
clipspace_spirv(clipspace clipped.vert.spv.inc ${shaders}/mesh.vert -DCLIPPED)
clipspace_spirv(clipspace mesh.frag.spv.inc ${shaders}/mesh.frag -DCLIP_NO_FINISH)
clipspace_spirv(clipspace finish.frag.spv.inc ${shaders}/mesh.frag)
clipspace_spirv(clipspace per_sample.frag.spv.inc ${shaders}/mesh.frag -DCLIP_PER_SAMPLE)
clipspace_spirv(clipspace depth_only.frag.spv.inc ${shaders}/mesh.frag
  -DCLIP_DEPTH_ONLY -DCLIP_NO_FINISH)
