#include "core/base/csv.h"
#include "core/base/numbers.h"
#include "core/data/encoders/lattice_size.h"
#include "core/data/scoring/model_file.h"
#include "core/text/records.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace lambdascope {
namespace {

class ModelReader {
public:
    ModelReader(const Source& source, const Progress& progress)
        : lines_(source, {}, progress), records_(lines_, ',') {}

    SavedModel read() && {
        constexpr std::array<std::string_view, CellCount> header{
            "feature", "weight", "kind", "column", "value", "lattice", "place"};
        if (!records_.next() || !std::ranges::equal(records_.cells(), header)) {
            throw InputError(lines_.file(), 1,
                             fmt::format("this is not a saved model, which starts with the line {}",
                                         fmt::join(header, ",")));
        }
        // A later version may have lines of other kinds, so its number is sought before any is
        // blamed.
        std::optional<InputError> firstFault;
        while (records_.next()) {
            if (records_.fits(CellCount) && cell(Kind) == "version") {
                readVersion();
                continue;
            }
            try {
                readLine();
            } catch (const InputError& fault) {
                firstFault = firstFault.value_or(fault);
            }
        }
        if (firstFault) {
            throw InputError(*firstFault);
        }
        requireWhole();
        return std::move(model_);
    }

private:
    enum Cell { Feature, Weight, Kind, ColumnName, Value, LatticeNumber, Place, CellCount };

    std::string_view cell(Cell which) const { return records_.cells()[which]; }

    void require(bool holds, const std::string& otherwise) const {
        if (!holds) {
            throw InputError(lines_.file(), records_.line(), otherwise);
        }
    }

    double number(Cell which) const {
        const std::optional<double> value = parseNumber(cell(which));
        require(value.has_value(), inQuotes(cell(which)) + " is not a finite number");
        return *value;
    }

    /// Without the apostrophe that csvText puts before a formula.
    std::string text(Cell which) const {
        const std::string_view written = cell(which);
        const bool isGuarded = written.size() > 1 && written[0] == '\'' &&
                               std::string_view("=+-@").find(written[1]) != std::string_view::npos;
        return std::string(written.substr(isGuarded ? 1 : 0));
    }

    std::size_t column(bool hasCategories) {
        const auto [known, isNew] =
            placeOfColumn_.try_emplace(text(ColumnName), model_.columns.size());
        if (isNew) {
            model_.columns.push_back({known->first, hasCategories});
        }
        require(model_.columns[known->second].hasCategories == hasCategories,
                "the column " + inQuotes(known->first) + " has both numbers and categories");
        return known->second;
    }

    void readVersion() {
        require(number(Value) <= modelVersion,
                fmt::format("the model is of version {}, and this program reads up to {}; a newer "
                            "Lambdascope is needed",
                            printable(cell(Value)), modelVersion));
        hasVersion_ = true;
    }

    void readLine() {
        require(records_.fits(CellCount), "the line does not have seven cells");
        const std::string_view kind = cell(Kind);
        if (kind == "number") {
            SavedModel::Column& numbers = model_.columns[column(false)];
            numbers.weight = number(Weight);
            numbers.fill = number(Value);
        } else if (kind == "category") {
            const std::size_t place = column(true);
            model_.columns[place].categories[text(Value)] = number(Weight);
        } else if (kind == "missing") {
            const std::size_t place = column(true);
            model_.columns[place].weight = number(Weight);
        } else if (kind == "constant") {
            model_.constant = number(Weight);
            hasConstant_ = true;
        } else if (kind == "axis" || kind == "place" || kind == "vertex") {
            readLatticeLine(kind);
        } else {
            readRemark(kind);
        }
    }

    void readRemark(std::string_view kind) {
        if (kind == "positive") {
            model_.label = text(ColumnName);
            hasPositive_ = true;
        } else if (kind == "loss") {
            const std::vector<const Loss*> losses = allLosses();
            const auto named = std::ranges::find(losses, cell(Value), &Loss::name);
            require(named != losses.end(), "there is no loss " + inQuotes(cell(Value)));
            model_.loss = *named;
            model_.label = text(ColumnName);
        } else if (kind == "exposure") {
            require(model_.loss->link == Link::Logarithm, "this loss takes no exposure");
            model_.exposure = text(ColumnName);
        } else if (kind == "numeric") {
            const std::size_t place = column(false);
            model_.columns[place].takesTextAsMissing = true;
        } else if (kind == "columns") {
            model_.width = static_cast<std::size_t>(std::clamp(number(Value), 0.0, 1e9));
        } else {
            require(kind == "first-index", "there is no kind of line " + inQuotes(kind));
            model_.zeroBased = number(Value) == 0;
        }
    }

    /// A lattice's lines are each axis with its places, and then the vertices in their order.
    void readLatticeLine(std::string_view kind) {
        if (kind == "axis" &&
            number(LatticeNumber) == static_cast<double>(model_.grids.size() + 1)) {
            model_.grids.emplace_back();
        }
        require(!model_.grids.empty() &&
                    number(LatticeNumber) == static_cast<double>(model_.grids.size()) &&
                    (kind == "vertex" || model_.grids.back().weights.empty()),
                "the lines of the lattices are out of order");
        SavedModel::Grid& grid = model_.grids.back();
        if (kind == "axis") {
            grid.columns.push_back(column(false));
            grid.lattice.axes.emplace_back();
            model_.columns[grid.columns.back()].fill = number(Value);
        } else if (kind == "place") {
            LatticeAxis& axis = grid.lattice.axes.back();
            const double value = number(Value);
            const double place = number(Place);
            require(axis.values.empty()
                        ? place == 0
                        : value > axis.values.back() && place >= axis.places.back() &&
                              place < maxLatticeWeights,
                    "the values and the places of an axis must rise, from the place 0");
            axis.values.push_back(value);
            axis.places.push_back(place);
        } else {
            require(cell(Place) == nextVertex(grid), "the vertices are out of order");
            grid.weights.push_back(number(Weight));
        }
    }

    /// The number of vertices that the axes call for, or 0 if they are not whole.
    static double sizeOf(const Lattice& lattice) {
        double size = 1;
        for (const LatticeAxis& axis : lattice.axes) {
            const double last = axis.places.empty() ? 0 : axis.places.back();
            size *= last >= 1 && last == std::floor(last) ? last + 1 : 0;
        }
        return size;
    }

    std::string nextVertex(const SavedModel::Grid& grid) const {
        const double size = sizeOf(grid.lattice);
        require(size > 0 && size <= maxLatticeWeights,
                "the axes of the lattice lack places, or have too many");
        std::vector<Index> knots(grid.columns.size());
        for (Index axis = 0; axis < std::ssize(knots); ++axis) {
            knots[axis] = grid.lattice.knotOf(std::ssize(grid.weights), axis);
        }
        return fmt::to_string(fmt::join(knots, " "));
    }

    void requireWhole() const {
        const auto isWhole = [](const SavedModel::Grid& grid) {
            return !grid.weights.empty() &&
                   sizeOf(grid.lattice) == static_cast<double>(grid.weights.size());
        };
        const bool hasEnded = hasVersion_ || (hasPositive_ && model_.loss->hasClasses());
        if (!hasConstant_ || !hasEnded || model_.columns.empty() ||
            !std::ranges::all_of(model_.grids, isWhole)) {
            throw InputError(lines_.file(),
                             "the model is not whole: some of its lines are missing");
        }
    }

    LineReader lines_;
    RecordReader records_;
    SavedModel model_;
    std::map<std::string, std::size_t> placeOfColumn_;
    bool hasConstant_ = false;
    bool hasPositive_ = false;
    bool hasVersion_ = false;
};

} // namespace

SavedModel readModel(const Source& source, const Progress& progress) {
    return ModelReader(source, progress).read();
}

} // namespace lambdascope
