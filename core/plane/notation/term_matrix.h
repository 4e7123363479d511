#pragma once

#include "core/plane/notation/terms.h"

#include <functional>

namespace lambdascope {

/// A number, a vector or a matrix of formulas. Books are loose about rows and columns, so a vector
/// is turned wherever only that gives a meaning. Sizes that do not fit throw InputError.
struct TermMatrix {
    std::size_t rows = 1;
    std::size_t columns = 1;
    std::vector<Term> cells; ///< Row by row.

    TermMatrix(Term scalar = Term()) : cells{std::move(scalar)} {}
    TermMatrix(std::size_t rowCount, std::size_t columnCount, const Term& each = Term());

    bool isScalar() const { return cells.size() == 1; }
    bool isVector() const { return !isScalar() && (rows == 1 || columns == 1); }
    bool isMatrix() const { return rows > 1 && columns > 1; }
    const Term& at(std::size_t row, std::size_t column) const;
    /// The sum of its terms' sizes.
    std::size_t size() const;
    /// "a vector of 3".
    std::string description() const;

    TermMatrix transposed() const;
    TermMatrix asColumn() const { return rows == 1 ? transposed() : *this; }
    /// An entry of a vector, or a row of a matrix as a column. Counted from 0.
    TermMatrix part(std::size_t index) const;
    /// Of a 2 × 2 matrix.
    TermMatrix inverse() const;
};

using TermOperation = std::function<Term(const Term&, const Term&)>;

/// A number stands for as many copies as are needed.
TermMatrix entryByEntry(const TermMatrix& a, const TermMatrix& b, const TermOperation& operation);

/// Two vectors that lie the same way give their inner product.
TermMatrix matrixProduct(const TermMatrix& a, const TermMatrix& b);

/// One above the other.
TermMatrix stacked(const std::vector<TermMatrix>& blocks);

/// The entries joined by "sum", "prod", "max" or "min".
Term reduced(const std::vector<Term>& entries, std::string_view how);

/// ‖v‖ₚ, where p may be ∞, or a matrix P for √(vᵀPv).
Term normOf(const TermMatrix& vector, const TermMatrix& p);

/// A function of NumPy, MATLAB or CVX, such as dot or diag.
TermMatrix vectorFunction(std::string_view name, const std::vector<TermMatrix>& arguments);

} // namespace lambdascope
