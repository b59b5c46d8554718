# What qz::qz needs from the toolchain, whether it is installed or taken from the sources.

# To ask for a standard is an error if CMake knows none for the compiler, or, before CMake 3.22,
# if the language is not enabled.
if(CMAKE_C_COMPILE_FEATURES MATCHES "c_std_11")
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_COMPILE_FEATURES c_std_11)
endif()
if(CMAKE_CXX_COMPILE_FEATURES MATCHES "cxx_std_11")
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_COMPILE_FEATURES cxx_std_11)
endif()

# Unix has a separate maths library, and so have gcc and clang on bare metal. Windows and the
# vendors' own compilers do not. A trial link cannot tell, since toolchain files for bare metal
# usually turn such trials into static libraries, which always succeed.
if(UNIX OR (NOT WIN32 AND CMAKE_C_COMPILER_ID MATCHES "^(GNU|Clang)$"))
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_LINK_LIBRARIES m)
endif()
