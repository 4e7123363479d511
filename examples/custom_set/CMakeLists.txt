cmake_minimum_required(VERSION 3.25)
project(CustomSet LANGUAGES CXX)

find_package(Lambdascope REQUIRED)

add_executable(custom_set main.cpp)
target_compile_features(custom_set PRIVATE cxx_std_20)
target_link_libraries(custom_set PRIVATE Lambdascope::core)
