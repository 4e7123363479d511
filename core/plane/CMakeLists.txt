lambdascope_core_library(plane)
target_link_libraries(lambdascope_plane PUBLIC lambdascope_solver lambdascope_text)
include(${PROJECT_SOURCE_DIR}/cmake/Gallery.cmake)
lambdascope_gallery(lambdascope_plane)
