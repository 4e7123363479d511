#pragma once

#include "core/plane/analysis/survey.h"
#include "core/plane/descent/penalised.h"

namespace lambdascope {

/// The best local minima of f + λh at each of a ladder of levels: λ = 0, then the path's range.
/// A well found at any level is followed up and down, so one sighting is enough.
class MinimaTable {
public:
    /// F has no minimiser from the first level up to `escapesUpTo`, so those stay empty.
    MinimaTable(Penalised penalised, Range lambdas, const SearchBudget& budget,
                double escapesUpTo = 0);

    const Penalised& penalised() const { return penalised_; }
    int levelCount() const { return static_cast<int>(lambdas_.size()); }
    int topLevel() const { return levelCount() - 1; }
    double lambda(int level) const { return lambdas_[level]; }
    PenalisedSum sumAt(int level) const { return penalised_.scene().penalty().at(lambda(level)); }
    /// Best first.
    const std::vector<Well>& wells(int level) const { return wells_[level]; }
    bool isSearched(int level) const { return level == 0 || lambda(level) > escapesUpTo_; }
    /// Of the descents that found no floor: the one at the greatest λ, and one into a pole.
    const std::vector<Well>& strays() const { return strays_; }

    /// Descends from `start` at one level, and follows the well if it is new. Once the budget is
    /// spent, it takes up only what beats the best.
    void explore(Point start, int level, const Progress& progress,
                 std::optional<double> reach = {});

    /// The minima at any λ, best first, from the `count` best at each level beside it and from
    /// `favoured` points. Of equally good ones, those from `favoured` come first.
    std::vector<Well> solve(double lambda, int count, const std::vector<Point>& favoured) const;

private:
    /// Returns false if the well was known, or is not among the best.
    bool insert(std::vector<Well>& wells, const Well& well) const;

    void noteStray(const Well& well);

    Penalised penalised_;
    double escapesUpTo_;
    std::size_t capacity_;
    std::ptrdiff_t evaluationsLeft_;
    std::vector<double> lambdas_;
    std::vector<std::vector<Well>> wells_;
    std::vector<Well> strays_;
};

} // namespace lambdascope
