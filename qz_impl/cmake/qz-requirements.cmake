# What qz::qz needs from the toolchain, whether it is installed or taken from the sources.

# To ask for a standard is an error if CMake knows none for the compiler. It can also be one in
# a folder that has not enabled the language, so the folder that uses the target is asked too.
if(CMAKE_C_COMPILE_FEATURES MATCHES "c_std_11")
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_COMPILE_FEATURES
    "$<$<BOOL:$<C_COMPILER_ID>>:c_std_11>")
endif()
if(CMAKE_CXX_COMPILE_FEATURES MATCHES "cxx_std_11")
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_COMPILE_FEATURES
    "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_11>")
endif()

# Unix has a separate maths library, and so have gcc and clang on bare metal. Windows and the
# vendors' own compilers do not. A trial link cannot tell, since toolchain files for bare metal
# usually turn such trials into static libraries, which always succeed. Meson may read this file too,
# and understands -lm but not m.
if(UNIX OR (NOT WIN32 AND CMAKE_C_COMPILER_ID MATCHES "^(GNU|Clang)$"))
  set_property(TARGET qz::qz APPEND PROPERTY INTERFACE_LINK_LIBRARIES -lm)
endif()
