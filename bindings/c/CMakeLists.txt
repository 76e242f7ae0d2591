# Builds the C library with cargo, and installs it with its header, pkg-config file and CMake package.
cmake_minimum_required(VERSION 3.19)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
file(STRINGS "${root}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(curvesweep VERSION ${version} LANGUAGES C)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

find_program(CARGO cargo REQUIRED)
set(CURVESWEEP_PROFILE release CACHE STRING "Cargo's profile: release or dev")
set(CURVESWEEP_TARGET_DIR "${CMAKE_CURRENT_BINARY_DIR}/target" CACHE PATH "Where cargo builds")

string(REGEX REPLACE "^dev$" debug folder "${CURVESWEEP_PROFILE}")
set(built "${CURVESWEEP_TARGET_DIR}/${folder}")
set(shared_name "${CMAKE_SHARED_LIBRARY_PREFIX}curvesweep_c${CMAKE_SHARED_LIBRARY_SUFFIX}")
set(static_name "${CMAKE_STATIC_LIBRARY_PREFIX}curvesweep_c${CMAKE_STATIC_LIBRARY_SUFFIX}")

if(WIN32)
  message(FATAL_ERROR "On Windows, run `cargo build --release -p curvesweep-c` and use include/curvesweep.h directly.")
elseif(APPLE)
  set(system_libraries m)
else()
  set(system_libraries m dl pthread)
endif()

add_custom_target(curvesweep_c ALL
  COMMAND "${CARGO}" build --locked --package curvesweep-c --profile "${CURVESWEEP_PROFILE}"
          --target-dir "${CURVESWEEP_TARGET_DIR}"
  WORKING_DIRECTORY "${root}"
  USES_TERMINAL VERBATIM)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/curvesweep")
configure_package_config_file(cmake/curvesweep-config.cmake.in curvesweep-config.cmake
  INSTALL_DESTINATION "${package_dir}" PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(curvesweep-config-version.cmake COMPATIBILITY SameMajorVersion)

# Relative to the file itself, so that the prefix can be chosen when installing, or moved later.
file(RELATIVE_PATH to_headers "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN system_libraries " -l" system_flags)
configure_file(cmake/curvesweep.pc.in curvesweep.pc @ONLY)

install(FILES include/curvesweep.h TYPE INCLUDE)
install(FILES "${built}/${shared_name}" "${built}/${static_name}" TYPE LIB)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/curvesweep.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/curvesweep-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/curvesweep-config-version.cmake" DESTINATION "${package_dir}")
