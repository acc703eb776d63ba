target_sources(clipspace PRIVATE
  casters.c check.c check_light.c color.c coverage.c draws.c environment.c flat.c footprint.c
  hidden.c image_upload.c images.c items.c lamps.c lists.c materials.c mesh_upload.c mipmaps.c
  occlusion.c origin.c outline.c overlay.c plan.c poses.c renderer.c residency.c shadow_tile.c
  shadows.c silhouette.c spot_shadows.c views.c
          finish.c transmission.c)
clipspace_public_headers(clipspace frame.h renderer.h)

# The shaders' side of the interface, where C and an engine's own shaders can include it.
foreach(path IN LISTS CLIPSPACE_SHADER_INCLUDES)
  cmake_path(GET path FILENAME file)
  configure_file(${PROJECT_SOURCE_DIR}/shaders/${file}
    ${CLIPSPACE_GENERATED}/clipspace/shaders/${file} COPYONLY)
endforeach()
set_target_properties(clipspace PROPERTIES CLIPSPACE_SHADER_INCLUDE_DIR ${CLIPSPACE_GENERATED})
