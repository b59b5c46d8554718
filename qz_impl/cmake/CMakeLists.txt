# Defines qz::qz from the sources, for FetchContent and add_subdirectory.
#
# There is no project(), which would enable languages that the user may not have. The target is
# imported, as the installed one is, so that a user's own install(EXPORT) works with either.
if(TARGET qz::qz)
  return()
endif()

get_filename_component(qz_include_dir "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
add_library(qz::qz INTERFACE IMPORTED GLOBAL)
set_property(TARGET qz::qz PROPERTY INTERFACE_INCLUDE_DIRECTORIES "${qz_include_dir}")
include("${CMAKE_CURRENT_LIST_DIR}/qz-requirements.cmake")
