# Writes FOLDER.inc, with a call add("NAME", "its text") for each named file of resources/FOLDER.
function(lambdascope_embed folder)
    set(calls "")
    foreach(name IN LISTS ARGN)
        set(source ${PROJECT_SOURCE_DIR}/resources/${folder}/${name}.json)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
        file(READ ${source} text)
        string(APPEND calls "add(\"${name}\", R\"json(${text})json\");\n")
    endforeach()
    file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/${folder}.inc CONTENT "@calls@" @ONLY)
endfunction()

# Compiles the gallery's scenes into a target, in the order in which they are taught, and the decks.
function(lambdascope_gallery target)
    lambdascope_embed(gallery x2y2 interval parabola rosenbrock wedge tangent jump himmelblau sparse lattice)
    lambdascope_embed(decks tour lesson)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
