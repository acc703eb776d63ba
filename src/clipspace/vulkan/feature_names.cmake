# Writes feature_names.inc from the Vulkan headers: a row for each structure of features, with the
# extension or version that has it, its sType, and the names of its members. requests.c reads it.

set(structure "VkPhysicalDevice[A-Za-z0-9]*Features[A-Z]*")
set(lines)
foreach(header vulkan_core.h vulkan_beta.h)
  file(STRINGS ${CLIPSPACE_VULKAN_INCLUDE_DIR}/vulkan/${header} found REGEX
    "^#define VK_[A-Za-z0-9_]+ 1$|^typedef (struct )?${structure} |^} ${structure}|^ +VkBool32 +[a-zA-Z0-9_]+;|^ +VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_.*FEATURES")
  string(REGEX REPLACE "\\\\;" "" found "${found}")
  list(APPEND lines ${found})
endforeach()

set(rows)
set(name)
foreach(line IN LISTS lines)
  set(finished)
  if(line MATCHES "(VK_STRUCTURE_TYPE_([A-Z0-9_]+)) = ")
    # A structure's name is its sType's, but for letter case and underscores.
    string(REPLACE "_" "" key "VK${CMAKE_MATCH_2}")
    set(type_of_${key} ${CMAKE_MATCH_1})
  elseif(line MATCHES "_SPEC_VERSION")
    continue()
  elseif(line MATCHES "^#define (VK_[A-Za-z0-9_]+) 1$")
    set(owner ${CMAKE_MATCH_1})
  elseif(line MATCHES "^typedef struct (${structure}) ")
    set(name ${CMAKE_MATCH_1})
  elseif(name AND line MATCHES "VkBool32 +([a-zA-Z0-9_]+)")
    string(APPEND members_of_${name} "${CMAKE_MATCH_1} ")
  elseif(line MATCHES "^} " OR line MATCHES "^typedef (${structure}) ")
    # The second form is an extension's name for a structure that has joined the core.
    set(finished ${name}${CMAKE_MATCH_1})
    set(name)
  endif()
  string(TOUPPER "${finished}" key)
  # Of the core's structures only one for each version is used: they may not be mixed with the rest.
  if(finished STREQUAL "VkPhysicalDeviceFeatures")
    string(APPEND rows "{NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, \"${members_of_${finished}}\"},\n")
  elseif(finished MATCHES "^VkPhysicalDeviceVulkan1[123]Features$")
    string(APPEND rows "{NULL, ${type_of_${key}}, \"${members_of_${finished}}\"},\n")
  elseif(members_of_${finished} AND type_of_${key} AND NOT owner MATCHES "^VK_VERSION")
    string(APPEND rows "{\"${owner}\", ${type_of_${key}}, \"${members_of_${finished}}\"},\n")
  endif()
endforeach()
file(CONFIGURE OUTPUT ${CLIPSPACE_GENERATED}/feature_names.inc CONTENT "${rows}")
