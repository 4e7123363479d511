add_executable(lambdascope)
lambdascope_sources(lambdascope GLOB *.cpp *.h)
target_link_libraries(lambdascope PRIVATE lambdascope_ui)
