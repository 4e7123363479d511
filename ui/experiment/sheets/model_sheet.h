#pragma once

#include "core/data/experiment/data_path.h"
#include "ui/sheet/exportable.h"

namespace lambdascope {

/// One way to look at a model.
struct ModelPage {
    enum class Kind { Surface, Curves, Fairness, Prediction, Calibration };

    Kind kind = Kind::Prediction;
    QString name; ///< Plain text for a menu.
    /// The lattices that it shows, or the index of its `fair` constraint.
    std::vector<std::size_t> subjects = {};
    /// The axes of a surface.
    Index across = 0;
    Index up = 1;
};

/// The pages that this model has, the most telling first.
std::vector<ModelPage> modelPages(const SolvedProblem& solved);

/// The model at `point`, beside curves against λ. `path` is for the model, and has its report.
Sheet modelSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                 const ModelPage& page);

/// A frame for each point of the path, with `still` to stand for them. Absent until the path is
/// complete, and where it does not keep its weights.
std::optional<Exportable> modelSweep(const SolvedProblem& solved, const DataPath& path,
                                     const DataPoint& still, const ModelPage& page);

/// The same under a slider that starts at `still`, or that alone where there is no sweep.
WebPageMaker modelWebPage(const SolvedProblem& solved, const DataPath& path, const DataPoint& still,
                          const ModelPage& page);

} // namespace lambdascope
