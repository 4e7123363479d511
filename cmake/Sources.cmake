# Gives a target the project's strict warnings.
function(lambdascope_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
        -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2
        $<$<BOOL:${LAMBDASCOPE_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Gives a target the sources that match the patterns (GLOB or GLOB_RECURSE first), so that a new
# file needs no line here. Eigen's and Qt's headers take far longer to compile than our code,
# so each folder is one unit: names local to a file must differ within a folder.
function(lambdascope_sources target glob)
    file(${glob} sources CONFIGURE_DEPENDS ${ARGN})
    target_sources(${target} PRIVATE ${sources})
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ${LAMBDASCOPE_UNITY}
        UNITY_BUILD_MODE GROUP)
    lambdascope_warnings(${target})
endfunction()

# Precompiles these headers, with the common ones, for a target of many units.
function(lambdascope_precompile target)
    if(LAMBDASCOPE_UNITY AND NOT LAMBDASCOPE_FUZZERS)
        target_precompile_headers(${target} PRIVATE
            <Eigen/Core> <fmt/format.h> <algorithm> <filesystem> <functional> <map> <memory> <mutex>
            <optional> <span> <stop_token> <variant> ${ARGN})
    endif()
endfunction()
