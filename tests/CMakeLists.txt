add_library(lambdascope_test_support STATIC)
lambdascope_sources(lambdascope_test_support GLOB support/*.cpp support/*.h)
lambdascope_precompile(lambdascope_test_support <QTest>)
# Tests spend their time in the optimised libraries; their own code need only compile fast.
target_compile_options(lambdascope_test_support PUBLIC -Og)
target_link_libraries(lambdascope_test_support PUBLIC lambdascope_plane lambdascope_data Qt6::Test Qt6::Widgets)
target_compile_definitions(lambdascope_test_support PUBLIC
    LAMBDASCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    LAMBDASCOPE_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lambdascope")

# Tests share two precompiled headers: the support library's, and that of the first widget test.
function(lambdascope_share_headers program folder)
    if(NOT LAMBDASCOPE_UNITY)
        return()
    elseif(NOT folder MATCHES "^ui")
        target_precompile_headers(${program} REUSE_FROM lambdascope_test_support)
    elseif(first_ui_test)
        target_precompile_headers(${program} REUSE_FROM ${first_ui_test})
    else()
        lambdascope_precompile(${program} <QTest> <qcustomplot.h>)
        set(first_ui_test ${program} PARENT_SCOPE)
    endif()
endfunction()

# One program a folder (core/solver/sets becomes test_core_solver_sets), and one CTest entry a *_test.cpp file.
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(test_file IN LISTS test_files)
    cmake_path(GET test_file PARENT_PATH folder)
    cmake_path(GET test_file STEM name)
    string(MAKE_C_IDENTIFIER test_${folder} program)
    if(NOT TARGET ${program})
        add_executable(${program})
        lambdascope_sources(${program} GLOB ${folder}/*.cpp ${folder}/*.h)
        set_target_properties(${program} PROPERTIES
            AUTOMOC ON
            RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
        lambdascope_share_headers(${program} ${folder})
        target_link_libraries(${program} PRIVATE lambdascope_test_support)
        if(folder MATCHES "^ui")
            target_link_libraries(${program} PRIVATE lambdascope_ui)
        elseif(folder MATCHES "^app")
            add_dependencies(${program} lambdascope)
        endif()
    endif()
    add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
    set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77)
endforeach()

add_test(NAME structure COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/structure/run ${PROJECT_SOURCE_DIR})
# Debian's own Python is the one that sees its Selenium.
add_test(NAME web COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/web/page_test.py
    $<TARGET_FILE:lambdascope>)
add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/run
    ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR})
