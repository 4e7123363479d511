#pragma once

#include "core/data/loading/load_data.h"

#include <map>
#include <string>

namespace lambdascope {

/// A file that states no version is of the first, whose loss is logistic.
inline constexpr int modelVersion = 2;

/// The weights x as CSV with the columns `feature` and `weight`, to full precision.
std::string weightsCsv(const Dataset& data, const Vector& weights);

/// The model x in the file's own units, as CSV with all that is needed to score a new row: the
/// weights, the fills, the categories and the places on each lattice. See docs/model.md.
std::string scoringCsv(const LoadedData& data, const Vector& x);

/// What such a file holds. A row's score is the constant, plus what each column and each lattice
/// adds, plus the logarithm of any exposure.
struct SavedModel {
    struct Column {
        std::string name;
        bool hasCategories = false;
        double weight = 0; ///< Of a number, or else of a missing category.
        double fill = 0;
        bool takesTextAsMissing = false;
        std::map<std::string, double, std::less<>> categories = {};
    };

    struct Grid {
        Lattice lattice;
        std::vector<std::size_t> columns; ///< For each axis, its place among `columns`.
        std::vector<double> weights;
    };

    std::vector<Column> columns;
    std::vector<Grid> grids;
    double constant = 0;
    const Loss* loss = &logisticLoss();
    std::string label;
    std::optional<std::string> exposure;
    std::size_t width = 0; ///< The columns of the training table, where that is known.
    std::optional<bool> zeroBased;
};

/// Throws InputError, with the line at fault.
SavedModel readModel(const Source& source, const Progress& progress = {});

} // namespace lambdascope
