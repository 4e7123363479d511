find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)

lambdascope_core_library(base)
target_include_directories(lambdascope_base PUBLIC ${PROJECT_SOURCE_DIR} ../include)
# A fixed alignment lets code built for any instruction set free a vector that the library made.
target_compile_definitions(lambdascope_base PUBLIC EIGEN_MAX_ALIGN_BYTES=64)
target_link_libraries(lambdascope_base PUBLIC Eigen3::Eigen fmt::fmt Threads::Threads)
