# Units for clang-tidy, which `./dev lint` checks; they are never built. Each unit costs half a minute
# for Eigen's and Qt's headers alone, so there are only a few, and names local to a file must differ
# within each. A source goes into the first unit whose pattern matches it.
file(GLOB_RECURSE unlinted CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    app/*.cpp core/*.cpp ui/*.cpp tests/*.cpp examples/*.cpp)
set(lint_folder ${PROJECT_BINARY_DIR}/lint)
add_library(lambdascope_lint OBJECT EXCLUDE_FROM_ALL)

function(lambdascope_lint_unit name pattern)
    set(text "")
    foreach(source IN LISTS unlinted)
        if(NOT source MATCHES ${pattern})
            continue()
        endif()
        list(REMOVE_ITEM unlinted ${source})
        # Programs share a unit, so each one's main gets another name.
        string(MD5 tag ${source})
        string(APPEND text "#define main main${tag}\n#include \"${source}\"\n#undef main\n")
        # moc's output is not ours to check.
        cmake_path(GET source STEM stem)
        if(stem MATCHES "_test$")
            file(CONFIGURE OUTPUT ${lint_folder}/${stem}.moc CONTENT "")
        endif()
    endforeach()
    file(CONFIGURE OUTPUT ${lint_folder}/${name}.cpp CONTENT "@text@" @ONLY)
    target_sources(lambdascope_lint PRIVATE ${lint_folder}/${name}.cpp)
    set(unlinted ${unlinted} PARENT_SCOPE)
endfunction()

lambdascope_lint_unit(core_plane "^core/plane/")
lambdascope_lint_unit(core_data "^core/(text|data)/")
lambdascope_lint_unit(core_solver "^core/")
lambdascope_lint_unit(ui_experiment "^(ui/experiment|ui/import|app)/")
lambdascope_lint_unit(ui_shared "^ui/")
lambdascope_lint_unit(tests_core "^tests/core/")
lambdascope_lint_unit(tests_ui "^tests/(ui|app|support)/")
lambdascope_lint_unit(tests_other ".")

find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
    pkg_check_modules(Ipopt QUIET IMPORTED_TARGET ipopt)
endif()
lambdascope_warnings(lambdascope_lint)
target_compile_options(lambdascope_lint PRIVATE -fopenmp-simd)
target_include_directories(lambdascope_lint PRIVATE
    ${lint_folder} $<TARGET_PROPERTY:lambdascope_plane,INCLUDE_DIRECTORIES>)
target_link_libraries(lambdascope_lint PRIVATE
    lambdascope_ui lambdascope_test_support Qt6::Svg $<TARGET_NAME_IF_EXISTS:PkgConfig::Ipopt>)
