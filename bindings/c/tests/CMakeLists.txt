# A user's project: it finds the installed package, and links to each form of the library.
cmake_minimum_required(VERSION 3.19)
project(consumer CXX)

set(CMAKE_CXX_STANDARD 11)
find_package(curvesweep 0.1 REQUIRED)
find_package(Threads REQUIRED)

foreach(form curvesweep static)
  add_executable(threads_${form} threads.cpp)
  target_compile_options(threads_${form} PRIVATE -Wall -Wextra -Wpedantic -Werror)
  target_link_libraries(threads_${form} PRIVATE curvesweep::${form} Threads::Threads)
endforeach()
