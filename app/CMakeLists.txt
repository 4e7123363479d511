add_executable(lambdascope)
lambdascope_sources(lambdascope GLOB *.cpp *.h)
target_link_libraries(lambdascope PRIVATE lambdascope_ui)
qt_add_resources(lambdascope icon PREFIX / BASE ../resources FILES ../resources/lambdascope.svg)
