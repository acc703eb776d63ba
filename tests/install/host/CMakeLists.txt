# An outside project with a volk and an stb_image of its own.
cmake_minimum_required(VERSION 3.22)
project(host LANGUAGES C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(clipspace GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(clipspace)
else()
  find_package(clipspace 0.1 REQUIRED)
endif()

add_executable(host main.c own_libraries.c)
target_link_libraries(host PRIVATE clipspace::clipspace ${CMAKE_DL_LIBS})
clipspace_add_shader(host swapped.frag)
