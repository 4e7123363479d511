# The program carries core inside it. Other programs get it as a shared library, made of the same
# objects, so that they need Eigen but none of core's other dependencies.
include(CMakePackageConfigHelpers)

get_target_property(eigen_alignment lambdascope_core INTERFACE_COMPILE_DEFINITIONS)
add_library(lambdascope_shared SHARED $<TARGET_OBJECTS:lambdascope_core>)
set_target_properties(lambdascope_shared PROPERTIES
    EXPORT_NAME core
    OUTPUT_NAME lambdascope
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    LINKER_LANGUAGE CXX)
target_compile_features(lambdascope_shared PUBLIC cxx_std_20)
target_compile_definitions(lambdascope_shared
    INTERFACE ${eigen_alignment})
target_include_directories(lambdascope_shared INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lambdascope_shared INTERFACE Eigen3::Eigen PRIVATE lambdascope_core)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Lambdascope)
# Vectors pass between a program and the library, so both need the same series of Eigen.
file(CONFIGURE OUTPUT LambdascopeConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(Eigen3 @Eigen3_VERSION_MAJOR@.@Eigen3_VERSION_MINOR@ NO_MODULE)
include(${CMAKE_CURRENT_LIST_DIR}/LambdascopeTargets.cmake)
]])
write_basic_package_version_file(${PROJECT_BINARY_DIR}/LambdascopeConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion)
install(TARGETS lambdascope_shared EXPORT LambdascopeTargets)
install(EXPORT LambdascopeTargets NAMESPACE Lambdascope:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/LambdascopeConfig.cmake
    ${PROJECT_BINARY_DIR}/LambdascopeConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY core/include/lambdascope TYPE INCLUDE)

set(manual_page ${PROJECT_BINARY_DIR}/lambdascope.1.gz)
add_custom_command(OUTPUT ${manual_page}
    COMMAND gzip -9nc ${PROJECT_SOURCE_DIR}/resources/lambdascope.1 > ${manual_page}
    DEPENDS resources/lambdascope.1)
add_custom_target(manual_page ALL DEPENDS ${manual_page})

install(TARGETS lambdascope)
install(FILES ${manual_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES resources/lambdascope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES resources/lambdascope.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
set(manual_folder ${CMAKE_INSTALL_DATADIR}/doc/lambdascope)
install(FILES README.md DESTINATION ${manual_folder})
install(DIRECTORY docs examples DESTINATION ${manual_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/lambdascope)
