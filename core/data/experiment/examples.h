#pragma once

#include "core/data/experiment/experiment.h"

namespace lambdascope {

/// An experiment on built-in synthetic data.
struct Example {
    std::string name;
    std::string title;
    std::string summary;
    Experiment experiment;
    bool isARace = false; ///< Otherwise its point is the model.
};

const std::vector<Example>& builtInExamples();

} // namespace lambdascope
