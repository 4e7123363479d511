# The Debian package, with the files that Debian's policy asks of every package.

# The policy demands an address. The default is one that reaches nobody: a packager gives their own.
set(CPACK_PACKAGE_CONTACT "Lambdascope maintainers <maintainers@lambdascope.invalid>"
    CACHE STRING "The maintainer that the package names")

set(debian_folder ${PROJECT_BINARY_DIR}/debian)
string(TIMESTAMP build_date "%a, %d %b %Y 00:00:00 +0000" UTC)
file(CONFIGURE OUTPUT ${debian_folder}/changelog @ONLY CONTENT [[
lambdascope (@PROJECT_VERSION@) unstable; urgency=medium

  * Version @PROJECT_VERSION@, as README.md describes it.

 -- @CPACK_PACKAGE_CONTACT@  @build_date@
]])
execute_process(COMMAND gzip -9nkf ${debian_folder}/changelog COMMAND_ERROR_IS_FATAL ANY)
file(CONFIGURE OUTPUT ${debian_folder}/copyright CONTENT [[
Copyright 2026 the Lambdascope maintainers

Lambdascope is free software under the GNU General Public License, version 3
or later. On Debian systems its text is in /usr/share/common-licenses/GPL-3.
]])
install(FILES ${debian_folder}/changelog.gz ${debian_folder}/copyright DESTINATION ${manual_folder})

# A trigger, in place of the scripts that CPack would write to call ldconfig.
file(CONFIGURE OUTPUT ${debian_folder}/triggers CONTENT "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian_folder}/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lambdascope)
set(CPACK_PACKAGE_DESCRIPTION
    "Drag the penalty's weight over a problem in the plane, or race methods on
constrained logistic regression, and export the figures for slides and papers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see what Qt loads at run time: its platform plugins and the typefaces.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
include(CPack)
