# The program carries the solver inside it. Other programs get it as a shared library, made of the
# same objects, which needs only Eigen and fmt.
include(CMakePackageConfigHelpers)

get_target_property(eigen_alignment lambdascope_base INTERFACE_COMPILE_DEFINITIONS)
add_library(lambdascope_shared SHARED $<TARGET_OBJECTS:lambdascope_solver>)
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
target_link_libraries(lambdascope_shared INTERFACE Eigen3::Eigen PRIVATE lambdascope_base)
if(NOT APPLE)
    # The standard library marks its own templates as visible, whatever the compiler is told, and GCC
    # does so for a function with a version for each processor. So the functions are named here too.
    file(CONFIGURE OUTPUT exports.map CONTENT [[
{
    global:
        extern "C++" { lambdascope::minimise*; lambdascope::logisticObjective*; lambdascope::linearSets*; };
        _ZT?N11lambdascope*;
    local: *;
};
]])
    target_link_options(lambdascope_shared PRIVATE
        LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map LINKER:--no-undefined)
endif()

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
