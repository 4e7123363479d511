#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// A built-in synthetic data set. Result files refer to it by name, so its rows may never change.
struct Sample {
    std::string name;  ///< What stands for it in place of a file, such as "sample:sparse".
    std::string title; ///< For a menu.
    std::string (*text)() = nullptr; ///< As LIBSVM data or a table.
    bool isTable = false;
};

const std::vector<Sample>& builtInSamples();

bool isSampleName(std::string_view source);

/// Throws InputError, listing the samples, if there is none of this name.
const Sample& findSample(const std::string& name);

} // namespace lambdascope
