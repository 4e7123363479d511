find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(Threads REQUIRED)

add_library(lambdascope_core STATIC)
lambdascope_sources(lambdascope_core GLOB_RECURSE *.cpp *.h)
lambdascope_precompile(lambdascope_core)
include(${PROJECT_SOURCE_DIR}/cmake/Gallery.cmake)
lambdascope_gallery(lambdascope_core)
target_include_directories(lambdascope_core PUBLIC ${PROJECT_SOURCE_DIR} include)
# A fixed alignment lets code built for any instruction set free a vector that the library made.
target_compile_definitions(lambdascope_core PUBLIC EIGEN_MAX_ALIGN_BYTES=64)
target_compile_options(lambdascope_core PRIVATE -fno-math-errno -fno-trapping-math -fopenmp-simd
    # Clang reports each loop that the sanitizers keep it from vectorising.
    $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
set_target_properties(lambdascope_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(lambdascope_core PRIVATE -fno-semantic-interposition)
target_link_libraries(lambdascope_core
    PUBLIC Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
    PRIVATE LibArchive::LibArchive ZLIB::ZLIB OpenSSL::Crypto EXPAT::EXPAT ICU::uc)
