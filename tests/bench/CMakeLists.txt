# A benchmark is NAME_bench.cpp, NAME_bench.py or both: see `run`. Programs land in build/bench/.
add_library(lambdascope_bench_support STATIC)
lambdascope_sources(lambdascope_bench_support GLOB support/*.cpp support/*.h)
target_link_libraries(lambdascope_bench_support PUBLIC lambdascope_core)
target_compile_definitions(lambdascope_bench_support PRIVATE
    LAMBDASCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_custom_target(benchmarks)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)

file(GLOB bench_files CONFIGURE_DEPENDS *_bench.cpp)
foreach(bench_file IN LISTS bench_files)
    cmake_path(GET bench_file STEM program)
    add_executable(${program})
    lambdascope_sources(${program} GLOB ${bench_file})
    target_link_libraries(${program} PRIVATE lambdascope_bench_support)
    if(program MATCHES "^ui_")
        target_link_libraries(${program} PRIVATE lambdascope_ui Qt6::Test)
    endif()
    add_dependencies(benchmarks ${program})
endforeach()
