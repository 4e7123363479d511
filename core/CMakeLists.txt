# Makes the library lambdascope_NAME of the sources in the current folder and its rooms.
function(lambdascope_core_library name)
    set(target lambdascope_${name})
    add_library(${target} STATIC)
    lambdascope_sources(${target} GLOB_RECURSE *.cpp *.h)
    if(name STREQUAL base)
        lambdascope_precompile(${target})
    elseif(LAMBDASCOPE_UNITY AND NOT LAMBDASCOPE_FUZZERS)
        target_precompile_headers(${target} REUSE_FROM lambdascope_base)
    endif()
    target_compile_options(${target} PRIVATE
        -fno-math-errno -fno-trapping-math -fopenmp-simd -fno-semantic-interposition
        # Clang reports each loop that the sanitizers keep it from vectorising.
        $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
    # The installed library is made of the same objects, and shows only what is LAMBDASCOPE_API.
    set_target_properties(${target} PROPERTIES
        POSITION_INDEPENDENT_CODE ON
        CXX_VISIBILITY_PRESET hidden
        VISIBILITY_INLINES_HIDDEN ON)
endfunction()

add_subdirectory(base)
add_subdirectory(solver)
if(NOT LAMBDASCOPE_SOLVER_ONLY)
    add_subdirectory(text)
    add_subdirectory(plane)
    add_subdirectory(data)
endif()
