# An outside project in C++ that wants only the maths, on a machine with no other library.
cmake_minimum_required(VERSION 3.22)
project(maths LANGUAGES CXX)
set(CMAKE_FIND_ROOT_PATH ${CMAKE_PREFIX_PATH} /nowhere)
foreach(kind INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()

if(REPOSITORY)
  include(FetchContent)
  set(CLIPSPACE_MATH_ONLY ON)
  FetchContent_Declare(clipspace GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(clipspace)
else()
  find_package(clipspace REQUIRED COMPONENTS math)
endif()

add_executable(maths main.cpp)
target_link_libraries(maths PRIVATE clipspace::math)
