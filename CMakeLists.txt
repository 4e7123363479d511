cmake_minimum_required(VERSION 3.25)
project(Lambdascope
    VERSION 1.0.0
    DESCRIPTION "See how a stochastic penalty solves problems with very many constraints"
    LANGUAGES C CXX)

option(LAMBDASCOPE_WARNINGS_AS_ERRORS "Fail the build on any compiler warning" OFF)
option(LAMBDASCOPE_UNITY "Compile each folder as one unit: faster from cold, slower after an edit" ON)
option(LAMBDASCOPE_BENCHMARKS "Require the peer solvers that the benchmarks compare with" OFF)
option(LAMBDASCOPE_FUZZERS "Build the libFuzzer targets in place of the program (needs Clang)" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Sources.cmake)
enable_testing()

# Asked for 3.4, Eigen 5 would decline.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "Eigen 3.4 or later is needed, and ${Eigen3_VERSION} was found.")
endif()
add_subdirectory(core)
if(LAMBDASCOPE_FUZZERS)
    add_subdirectory(tests/fuzz)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg Network PrintSupport Test)
add_subdirectory(ui)
add_subdirectory(app)
if(BUILD_TESTING)
    add_subdirectory(tests)
    include(cmake/Lint.cmake)
endif()
if(BUILD_TESTING OR LAMBDASCOPE_BENCHMARKS)
    add_subdirectory(tests/bench)
endif()
include(cmake/Install.cmake)
include(cmake/Package.cmake)
