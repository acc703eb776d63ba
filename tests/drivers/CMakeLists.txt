# These reach into the library at link time.
if(BUILD_SHARED_LIBS OR NOT LINUX)
  return()
endif()
find_library(CLIPSPACE_VULKAN_LIBRARY vulkan REQUIRED)

add_library(played_driver STATIC heap.c stage.c
  driver/commands.c driver/device.c driver/driver.c driver/gpus.c driver/memory.c driver/objects.c
  driver/pipelines.c driver/queue.c driver/screen.c driver/swapchain.c)
clipspace_target(played_driver)
target_include_directories(played_driver PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(played_driver SYSTEM PUBLIC ${CLIPSPACE_VULKAN_INCLUDE_DIR})
target_compile_definitions(played_driver PUBLIC SANITIZED=$<BOOL:${CLIPSPACE_SANITIZE}>)
target_link_libraries(played_driver PUBLIC clipspace::clipspace ${CLIPSPACE_VULKAN_LIBRARY})
target_link_options(played_driver PUBLIC
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

# driver_test(<name> [DISPLAY] [LIBRARIES ...] [WRAP <function>...] [ENVIRONMENT <name=value>...])
function(driver_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg DISPLAY "" "LIBRARIES;WRAP;ENVIRONMENT")
  if(arg_DISPLAY)
    set(launcher ${CLIPSPACE_PYTHON} ${PROJECT_SOURCE_DIR}/tests/support/display.py)
    list(APPEND arg_LIBRARIES glfw)
  endif()
  clipspace_test(drivers_${name} SOURCES ${name}_test.c LIBRARIES played_driver ${arg_LIBRARIES}
    LAUNCHER ${launcher})
  list(TRANSFORM arg_WRAP PREPEND LINKER:--wrap=)
  target_link_options(test_drivers_${name} PRIVATE ${arg_WRAP})
  # The pictures are too small to gain from Mesa's threads, and the driver frees so much that a
  # long quarantine only costs time.
  set_property(TEST drivers_${name} APPEND PROPERTY ENVIRONMENT
    LIBGL_ALWAYS_SOFTWARE=1 LP_NUM_THREADS=0 ASAN_OPTIONS=quarantine_size_mb=32 ${arg_ENVIRONMENT})
endfunction()

driver_test(memory)
driver_test(steady)
driver_test(choice)
driver_test(rasterisers)
driver_test(swapchain)
driver_test(pacing WRAP clip_seconds clip_sleep)
driver_test(devices)
clipspace_spirv(test_drivers_devices drivers_engine.frag.spv.inc
  ${CMAKE_CURRENT_SOURCE_DIR}/engine.frag)

# It makes hundreds of renderers with the same shaders, which the other tests validate.
driver_test(failures ENVIRONMENT VK_LAYER_DISABLES=VK_VALIDATION_FEATURE_DISABLE_SHADERS_EXT)

# Only with both does the 1.3.239 layer look for hazards between submissions.
set(within VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)
set(between VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT)
driver_test(overlap ENVIRONMENT VK_LAYER_ENABLES=${within}:${between})

driver_test(desktop DISPLAY WRAP glfwCreateWindow glfwGetFramebufferSize glfwGetWindowAttrib
  glfwGetKey glfwGetKeyName glfwWaitEvents glfwWaitEventsTimeout
  glfwGetWindowContentScale glfwPollEvents)

get_target_property(definitions clipspace COMPILE_DEFINITIONS)
if(CLIPSPACE_HAS_EGL IN_LIST definitions)
  driver_test(opengl DISPLAY LIBRARIES ${CLIPSPACE_EPOXY_LIBRARY} WRAP epoxy_has_egl_extension)
  driver_test(old_opengl DISPLAY ENVIRONMENT MESA_GL_VERSION_OVERRIDE=4.1)
endif()
