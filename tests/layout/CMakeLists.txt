# Sanitizers would add nothing to these.
if(CLIPSPACE_SANITIZE OR NOT CLIPSPACE_APP)
  return()
endif()

get_target_property(math_headers clipspace_math CLIPSPACE_PUBLIC_HEADERS)
get_target_property(headers clipspace CLIPSPACE_PUBLIC_HEADERS)
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/public_headers.txt CONTENT "${math_headers};${headers};$<TARGET_PROPERTY:clipspace_math,HEADER_SET>;$<TARGET_PROPERTY:clipspace,HEADER_SET>")
clipspace_script_test(layout_includes includes_test.py)
clipspace_script_test(layout_spirv spirv_test.py)
get_target_property(definitions clipspace COMPILE_DEFINITIONS)
if(UNIX AND CLIPSPACE_HAS_ASSIMP IN_LIST definitions)
  clipspace_script_test(layout_dev dev_test.py)
endif()
