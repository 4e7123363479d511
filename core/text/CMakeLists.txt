find_package(nlohmann_json 3.11 REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)

lambdascope_core_library(text)
target_link_libraries(lambdascope_text
    PUBLIC lambdascope_base nlohmann_json::nlohmann_json
    PRIVATE LibArchive::LibArchive ZLIB::ZLIB OpenSSL::Crypto EXPAT::EXPAT ICU::uc)
