# One program holds every target: see `run`. The same sources are built into test_fuzz as well.
add_executable(fuzzer)
lambdascope_sources(fuzzer GLOB entry.cpp targets.cpp targets.h)
target_link_libraries(fuzzer PRIVATE lambdascope_plane lambdascope_data)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
