#include "tests/fuzz/targets.h"

#include <fmt/format.h>

#include <cstdint>
#include <cstdlib>
#include <span>

namespace {

const lambdascope::fuzz::Target* chosenTarget = nullptr;

} // namespace

/// libFuzzer leaves arguments with two dashes to us: --target=NAME chooses the parser.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    for (const std::string_view argument : std::span(*argv, *argc)) {
        for (const lambdascope::fuzz::Target& target : lambdascope::fuzz::targets()) {
            if (argument == fmt::format("--target={}", target.name)) {
                chosenTarget = &target;
                return 0;
            }
        }
    }
    fmt::print(stderr, "give --target=NAME, with the name of a folder in tests/fuzz/corpus\n");
    std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    chosenTarget->run({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
