#pragma once

#include "core/data/problem/problem_spec.h"

#include <span>

namespace lambdascope {

/// How a column enters the model.
enum class ColumnForm {
    LeftOut,
    Plain,   ///< One weight, or one for each category.
    Curve,   ///< A lattice of its own.
    Lattice, ///< One with other columns.
};

/// A problem's lattices and its rules of shape and fairness, column by column, for
/// a list on which they are chosen. Its other constraints are kept as they were written.
class ShapeChoices {
public:
    struct Column {
        std::string name;
        Index plainFeatures = 1;
        bool isNumeric = true;
        bool hasTwoGroups = false;
        bool isUsed = true;
        int direction = 0;              ///< +1 for increasing and −1 for decreasing.
        std::optional<double> gap = {}; ///< The bound of its `fair`.
        bool isWritten = false;         ///< Another line of the constraints names its weight.
        int bend = 0;                   ///< +1 for convex and −1 for concave.
        std::optional<Index> fewValues = {};
    };

    /// d, and the m of the rules, as they will be once the problem is built.
    struct Size {
        double weights = 0;
        double sets = 0;
        Index otherLines = 0;
        std::optional<std::string> fault = {}; ///< Why it cannot be built.
    };

    /// Positions in columns().
    using Selection = std::span<const std::size_t>;

    ShapeChoices(ProblemSpec spec, const LoadedData& data);

    /// All but the label, the weights and the exposure; of very wide data, the first thousand and
    /// those in lattices.
    const std::vector<Column>& columns() const { return columns_; }
    ColumnForm formOf(std::size_t column) const;
    /// The columns of the first lattice that holds this one. None if there is no such lattice.
    std::vector<std::string> latticeOf(std::size_t column) const;
    Index knots() const;
    /// On the column's own axis.
    double knotsOf(std::size_t column) const;
    /// Its entry among the KnotChoices, as parseKnots reads it. Empty if it has none.
    std::string ownKnotsText(std::size_t column) const;

    /// Each passes over the columns that cannot take the choice.
    void setForm(Selection selection, ColumnForm form);
    void setDirection(Selection selection, int direction);
    void setGap(Selection selection, std::optional<double> gap);
    void setBend(Selection selection, int bend);
    void setKnots(Index knots) { spec_.data.options.knots.count = knots; }
    /// From text as for parseKnots, or none for the usual knots. Throws InputError.
    void setOwnKnots(Selection selection, std::string_view text);

    Size size() const;
    std::string rulesText() const;

    /// The problem with these choices, and with no random constraints.
    ProblemSpec spec() const;

private:
    void listColumns(const LoadedData& data);
    bool takeRule(std::string_view line);
    void setUsed(Column& column, bool isUsed);

    ProblemSpec spec_; ///< With the lattices as chosen, and only the other lines of constraints.
    std::vector<Column> columns_;
    Index unlistedFeatures_ = 0;
    Index otherLines_ = 0;
    bool isTable_;
};

} // namespace lambdascope
