find_package(QCustomPlotQt6 QUIET)
if(NOT QCustomPlotQt6_FOUND)
    # Some systems describe it only to pkg-config.
    find_package(PkgConfig REQUIRED)
    pkg_search_module(QCustomPlot REQUIRED IMPORTED_TARGET GLOBAL qcustomplot-qt6 QCustomPlotQt6)
    add_library(QCustomPlotQt6::QCustomPlotQt6 ALIAS PkgConfig::QCustomPlot)
endif()
find_package(GIF 5 REQUIRED)
find_package(JPEG REQUIRED)
find_library(IMAGEQUANT_LIBRARY imagequant REQUIRED)

add_library(lambdascope_ui STATIC)
lambdascope_sources(lambdascope_ui GLOB_RECURSE *.cpp *.h)
include(${PROJECT_SOURCE_DIR}/cmake/Web.cmake)
lambdascope_web_resources(lambdascope_ui)
lambdascope_precompile(lambdascope_ui <qcustomplot.h>)
set_target_properties(lambdascope_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(lambdascope_ui PUBLIC LAMBDASCOPE_VERSION="${PROJECT_VERSION}")
target_compile_options(lambdascope_ui PRIVATE -fno-math-errno -fno-trapping-math -fopenmp-simd)
target_link_libraries(lambdascope_ui
    PUBLIC lambdascope_plane lambdascope_data
           Qt6::Widgets Qt6::Network Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6
    PRIVATE Qt6::Svg GIF::GIF JPEG::JPEG ${IMAGEQUANT_LIBRARY})
