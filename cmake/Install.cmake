# The program carries core inside it. Other programs get it as a shared library, made of the same
# objects, so that they need Eigen but none of core's other dependencies.
include(CMakePackageConfigHelpers)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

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
file(WRITE ${PROJECT_BINARY_DIR}/LambdascopeConfig.cmake [[
include(CMakeFindDependencyMacro)
find_dependency(Eigen3 3.4 NO_MODULE)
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
install(FILES LICENSE DESTINATION ${manual_folder} RENAME copyright)
install(DIRECTORY docs examples DESTINATION ${manual_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lambdascope)
set(CPACK_PACKAGE_CONTACT "Lambdascope maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Drag the penalty's weight over a problem in the plane, or race methods on
constrained logistic regression, and export the figures for slides and papers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see what Qt loads at run time: its platform plugins and the typefaces.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
include(CPack)
