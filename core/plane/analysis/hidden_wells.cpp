#include "core/plane/geometry/line_search.h"

#include "core/plane/analysis/optimum_proof.h"
#include "core/plane/analysis/stages.h"
#include <queue>

namespace lambdascope {
namespace {

struct SearchCell {
    Box box;
    double leastF = 0;
    double leastH = 0;
    double promise = 0; ///< By how much it could undercut the best minimum, at the best level.

    bool operator<(const SearchCell& other) const { return promise < other.promise; }
};

class HiddenWellSearch {
public:
    /// It passes over the levels from 1 to `skipped`.
    HiddenWellSearch(MinimaTable& table, int skipped, int cellBudget, const Progress& progress)
        : table_(table), scene_(table.penalised().scene()), progress_(progress),
          cutter_(scene_.frame().scaled(4)), skipped_(skipped), cellsLeft_(cellBudget),
          descentsLeft_(10 + cellBudget / 50) {
        readBestValues();
    }

    /// Beyond the frame the bounds are too loose to rank boxes, so the largest go first.
    void run(const Box& region) {
        isBeyondFrame_ = region != scene_.frame();
        examine(region);
        while (cellsLeft_ > 0 && !cells_.empty()) {
            progress_.check();
            const SearchCell cell = cells_.top();
            cells_.pop();
            if (undercut(cell.leastF, cell.leastH).margin <= 0) {
                continue;
            }
            const auto longer = cell.box.width() > cell.box.height() ? &Point::x : &Point::y;
            for (const Box& half :
                 isBeyondFrame_ ? cutter_.halves(cell.box) : cutter_.halves(cell.box, longer)) {
                examine(half);
            }
        }
    }

private:
    struct Undercut {
        int level = 0;
        double margin = -infinity;
    };

    struct Level {
        PenalisedSum sum;
        double best = 0;   ///< The value to beat.
        double weight = 0; ///< Makes margins comparable where λh is huge.
    };

    void readBestValues() {
        const Penalised& penalised = table_.penalised();
        levels_.clear();
        for (int level = 0; level < table_.levelCount(); ++level) {
            const PenalisedSum sum = table_.sumAt(level);
            if (table_.wells(level).empty()) {
                // Where F is known to fall away, there is nothing to find.
                const bool isOpen =
                    table_.isSearched(level) && (level > 0 || table_.strays().empty());
                levels_.push_back({sum, isOpen ? 1e300 : -infinity, 1e-300});
                continue;
            }
            const Well& best = table_.wells(level).front();
            levels_.push_back({sum, best.value - 100 * penalised.tieTolerance(best.value),
                               1 / sum(penalised.fScale(), std::abs(best.h))});
        }
    }

    Undercut undercut(double f, double h) const {
        Undercut most;
        for (int i = 0; i < std::ssize(levels_); i += i == 0 ? 1 + skipped_ : 1) {
            const double margin = (levels_[i].best - levels_[i].sum(f, h)) * levels_[i].weight;
            if (margin > most.margin) {
                most = {i, margin};
            }
        }
        return most;
    }

    /// Whether Newton's step from the middle of a box stays in it and leads to no known minimum.
    bool holdsNewMinimum(const Jet& jet, Point centre, double radius, int level) const {
        const Symmetric& m = jet.hessian;
        const double determinant = m.determinant();
        const Point step = Symmetric{m.yy, -m.xy, m.xx} * jet.gradient / -determinant;
        return determinant > 0 && m.xx > 0 && norm(step) <= radius &&
               std::ranges::none_of(table_.wells(level), [&](const Well& well) {
                   return distance(well.x, centre + step) <= radius;
               });
    }

    void examine(const Box& box) {
        --cellsLeft_;
        const Point centre = box.centre();
        const double radius = box.diagonal() / 2;
        SearchCell cell{box, scene_.objective().enclose(box).low};
        const Penalty& penalty = scene_.penalty();
        if (std::isnan(cell.leastF) || undercut(cell.leastF, penalty.floor()).margin <= 0 ||
            (isBeyondFrame_ && scene_.frame().contains(box))) {
            return;
        }
        Jet h;
        for (const StatedSet& set : scene_.statedSets()) {
            const Jet term = penalty.term(set, centre);
            h = h + term;
            cell.leastH += scene_.setShare() * penalty.leastTerm(set, box, term.value);
            if (cell.leastH == infinity) {
                break;
            }
        }
        const Undercut bound = undercut(cell.leastF, cell.leastH);
        if (bound.margin <= 0) {
            return;
        }
        tryCentre(centre, radius, h * scene_.setShare(), bound.level);
        const double finest =
            std::isfinite(cell.leastF) ? tolerance::finestCell : tolerance::poleCell;
        if (radius > finest * table_.penalised().size()) {
            cell.promise = isBeyondFrame_ ? norm(cutter_.extent(box)) : bound.margin;
            cells_.push(cell);
        }
    }

    void tryCentre(Point centre, double radius, const Jet& h, int promisingLevel) {
        const Jet f = scene_.fJet(centre);
        if (!std::isfinite(f.value) || descentsLeft_ == 0) {
            return;
        }
        const Undercut actual = undercut(f.value, h.value);
        for (const int level : {actual.level, promisingLevel}) {
            if (actual.margin > 0 ||
                holdsNewMinimum(levels_[level].sum(f, h), centre, radius, level)) {
                --descentsLeft_;
                table_.explore(centre, level, progress_, radius);
                readBestValues();
                return;
            }
        }
    }

    MinimaTable& table_;
    const CompiledScene& scene_;
    const Progress& progress_;
    BoxCutter cutter_;
    bool isBeyondFrame_ = false;
    int skipped_;
    int cellsLeft_;
    int descentsLeft_;
    std::vector<Level> levels_;
    std::priority_queue<SearchCell> cells_;
};

} // namespace

void searchHiddenWells(MinimaTable& table, int cellBudget, const Progress& progress) {
    // At a small λ the bounds on a barrier are loose, and would draw all the search away from x*.
    const CompiledScene& scene = table.penalised().scene();
    if (!scene.penalty().vanishesOnSets()) {
        HiddenWellSearch(table, table.topLevel() - 1, cellBudget, progress).run(scene.frame());
        cellBudget /= 2;
    }
    HiddenWellSearch(table, 0, cellBudget, progress).run(scene.frame());
    if (!scene.isConfined()) {
        // A draft must not wait for the sets to be traced far away.
        const Box region = cellBudget > 1000 ? proofRegion(scene) : scene.frame().scaled(10);
        HiddenWellSearch(table, 0, 200 + cellBudget / 10, progress).run(region);
    }
}

} // namespace lambdascope
