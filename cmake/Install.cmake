# The program, with its manual and its entry in the desktop's menus.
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
