#pragma once

#include "core/data/reading/reading.h"
#include "core/solver/model/dataset.h"

/// The encoders, in the order in which they act. Each line names a function that one file defines.
#define LAMBDASCOPE_ENCODERS(ENCODER)                                                              \
    ENCODER(fitSelection)                                                                          \
    ENCODER(fitFilling)                                                                            \
    ENCODER(fitLattices)                                                                           \
    ENCODER(fitScaling)                                                                            \
    ENCODER(fitIntercept)

namespace lambdascope {

/// One step from a file's values to a model's features. It holds what it learnt from the training
/// rows, and changes any rows with the same columns by that alone.
using Encoder = std::function<void(Dataset& rows, const Progress& progress)>;

/// Each fits an encoder to the training rows, or returns an empty one where none is called for.
#define LAMBDASCOPE_DECLARE_ENCODER(fit)                                                           \
    Encoder fit(const Dataset& training, const Reading& reading);
LAMBDASCOPE_ENCODERS(LAMBDASCOPE_DECLARE_ENCODER)
#undef LAMBDASCOPE_DECLARE_ENCODER

/// For an encoder that is about to remove features: the others keep their names and origins.
void keepNames(Dataset& data, const std::function<bool(Index)>& isKept);

} // namespace lambdascope
