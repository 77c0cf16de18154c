cmake_minimum_required(VERSION 3.19)
project(cube C)

foreach(unsuitable 999 0...<0.1)
  find_package(permsift ${unsuitable} QUIET)
  if(permsift_FOUND)
    message(FATAL_ERROR "permsift ${permsift_VERSION} was accepted as ${unsuitable}")
  endif()
endforeach()
find_package(permsift 0.1 REQUIRED)
# A second search must not define the targets again.
find_package(permsift REQUIRED)

add_executable(shared cube.c)
target_link_libraries(shared permsift::permsift)
add_executable(static cube.c)
target_link_libraries(static permsift::static)
