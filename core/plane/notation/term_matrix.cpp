#include "core/plane/notation/term_matrix.h"

#include "core/base/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace lambdascope {
namespace {

constexpr std::size_t mostEntries = 10000;

void requireFewEntries(std::size_t count) {
    if (count > mostEntries) {
        throw InputError(fmt::format("a matrix may have {} entries at most", mostEntries));
    }
}

[[noreturn]] void refuseSizes(const TermMatrix& a, const TermMatrix& b) {
    throw InputError(
        fmt::format("the sizes do not fit: {} meets {}", a.description(), b.description()));
}

std::size_t countFrom(const TermMatrix& value) {
    const double count = value.isScalar() ? value.cells[0].number().value_or(0) : 0;
    if (count < 1 || count > mostEntries || count != std::round(count)) {
        throw InputError(fmt::format("a size must be a whole number from 1 to {}", mostEntries));
    }
    return static_cast<std::size_t>(count);
}

TermMatrix diagonalMatrix(const std::vector<Term>& entries) {
    TermMatrix matrix(entries.size(), entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i) {
        matrix.cells[i * (entries.size() + 1)] = entries[i];
    }
    return matrix;
}

} // namespace

TermMatrix::TermMatrix(std::size_t rowCount, std::size_t columnCount, const Term& each)
    : rows(rowCount), columns(columnCount) {
    assert(rows > 0 && columns > 0);
    requireFewEntries(rows * columns);
    cells.assign(rows * columns, each);
}

const Term& TermMatrix::at(std::size_t row, std::size_t column) const {
    assert(row < rows && column < columns && cells.size() == rows * columns);
    return cells[row * columns + column];
}

std::size_t TermMatrix::size() const {
    return std::transform_reduce(cells.begin(), cells.end(), std::size_t{0}, std::plus(),
                                 std::mem_fn(&Term::size));
}

std::string TermMatrix::description() const {
    if (isMatrix()) {
        return fmt::format("a {} × {} matrix", rows, columns);
    }
    return isScalar() ? "a number" : fmt::format("a vector of {}", cells.size());
}

TermMatrix TermMatrix::transposed() const {
    TermMatrix turned(columns, rows);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        turned.cells[i] = at(i % rows, i / rows);
    }
    return turned;
}

TermMatrix TermMatrix::part(std::size_t index) const {
    if (index >= (isMatrix() ? rows : cells.size())) {
        throw InputError("an index lies outside " + description());
    }
    if (!isMatrix()) {
        return cells[index];
    }
    TermMatrix row(columns, 1);
    for (std::size_t j = 0; j < columns; ++j) {
        row.cells[j] = at(index, j);
    }
    return row;
}

TermMatrix TermMatrix::inverse() const {
    if (rows != 2 || columns != 2) {
        throw InputError("only a 2 × 2 matrix can be inverted, and this is " + description());
    }
    TermMatrix adjugate(2, 2);
    adjugate.cells = {at(1, 1), -at(0, 1), -at(1, 0), at(0, 0)};
    return entryByEntry(adjugate, at(0, 0) * at(1, 1) - at(0, 1) * at(1, 0), std::divides());
}

TermMatrix entryByEntry(const TermMatrix& a, const TermMatrix& b, const TermOperation& operation) {
    const bool isTurned = a.isVector() && a.rows == b.columns && a.columns == b.rows;
    if (!a.isScalar() && !b.isScalar() && !isTurned &&
        (a.rows != b.rows || a.columns != b.columns)) {
        refuseSizes(a, b);
    }
    TermMatrix result = isTurned ? a.asColumn() : (a.isScalar() ? b : a);
    for (std::size_t i = 0; i < result.cells.size(); ++i) {
        result.cells[i] = operation(a.cells[a.isScalar() ? 0 : i], b.cells[b.isScalar() ? 0 : i]);
    }
    return result;
}

TermMatrix matrixProduct(const TermMatrix& a, const TermMatrix& b) {
    if (a.isScalar() || b.isScalar()) {
        return entryByEntry(a, b, std::multiplies());
    }
    if (a.columns != b.rows) {
        if (a.columns == 1 && a.rows == b.rows) {
            return matrixProduct(a.transposed(), b);
        }
        if (b.rows == 1 && b.columns == a.columns) {
            return matrixProduct(a, b.transposed());
        }
        refuseSizes(a, b);
    }
    TermMatrix product(a.rows, b.columns);
    for (std::size_t i = 0; i < product.cells.size(); ++i) {
        for (std::size_t k = 0; k < a.columns; ++k) {
            product.cells[i] = product.cells[i] + a.at(i / b.columns, k) * b.at(k, i % b.columns);
        }
    }
    return product;
}

TermMatrix stacked(const std::vector<TermMatrix>& blocks) {
    assert(!blocks.empty());
    TermMatrix all = blocks.front();
    for (auto block = blocks.begin() + 1; block != blocks.end(); ++block) {
        if (block->columns != all.columns) {
            throw InputError(fmt::format("one row of a matrix has {} entries, and another has {}",
                                         all.columns, block->columns));
        }
        all.rows += block->rows;
        all.cells.insert(all.cells.end(), block->cells.begin(), block->cells.end());
        requireFewEntries(all.cells.size());
    }
    return all;
}

Term reduced(const std::vector<Term>& entries, std::string_view how) {
    assert(!entries.empty());
    if (how == "sum") {
        return std::accumulate(entries.begin(), entries.end(), Term());
    }
    if (how == "prod" || entries.size() == 1) {
        return std::accumulate(entries.begin(), entries.end(), Term(1), std::multiplies());
    }
    std::vector<std::string> texts;
    std::ranges::transform(entries, std::back_inserter(texts), &Term::text);
    return Term::atom(fmt::format("{}({})", how, fmt::join(texts, ", ")));
}

Term normOf(const TermMatrix& vector, const TermMatrix& p) {
    if (vector.isMatrix() || p.isVector()) {
        throw InputError("a norm is of a vector, and its subscript is a number, ∞ or a matrix");
    }
    if (p.isMatrix()) {
        const TermMatrix column = vector.asColumn();
        return matrixProduct(matrixProduct(column.transposed(), p), column).cells[0].length();
    }
    const Term& order = p.cells[0];
    if (!(order.number().value_or(1) > 0)) {
        throw InputError("the p of a norm must be above zero");
    }
    const bool isLargest = order.text() == "∞";
    const bool isEuclidean = order.number() == 2;
    std::vector<Term> powers;
    for (const Term& entry : vector.cells) {
        const Term size = isEuclidean ? entry : entry.absolute();
        powers.push_back(isLargest ? size : size.raisedTo(order));
    }
    if (isLargest) {
        return reduced(powers, "max");
    }
    const Term sum = reduced(powers, "sum");
    return isEuclidean ? sum.length() : sum.raisedTo(Term(1) / order, true);
}

TermMatrix vectorFunction(std::string_view name, const std::vector<TermMatrix>& arguments) {
    const TermMatrix& first = arguments.front();
    const TermMatrix& last = arguments.back();
    const auto is = [&](std::string_view wanted, std::size_t count) {
        return name == wanted && arguments.size() == count;
    };
    if (is("norm", 1) || is("norm", 2)) {
        return normOf(first, arguments.size() == 1 ? Term(2) : last);
    }
    if (is("norm1", 1) || is("norm_inf", 1)) {
        return normOf(first, name == "norm1" ? Term(1) : Term::atom("∞"));
    }
    if (is("sum_squares", 1)) {
        return normOf(first, Term(2)).raisedTo(Term(2));
    }
    if (is("dot", 2)) {
        return matrixProduct(first.asColumn(), last.asColumn());
    }
    if (is("quad_form", 2)) {
        return normOf(first, last.isScalar() ? Term() : last).raisedTo(Term(2));
    }
    if (is("array", 1) || is("transpose", 1)) {
        return name == "array" ? first.asColumn() : first.transposed();
    }
    if (is("inv", 1)) {
        return first.inverse();
    }
    if (is("eye", 1)) {
        return diagonalMatrix(std::vector(countFrom(first), Term(1)));
    }
    if (name == "diag" && !first.isMatrix()) {
        return diagonalMatrix(stacked(arguments).cells);
    }
    if ((name == "ones" || name == "zeros") && arguments.size() <= 2) {
        return {countFrom(first), arguments.size() == 1 ? 1 : countFrom(last),
                Term(name == "ones" ? 1 : 0)};
    }
    throw InputError(fmt::format("{} cannot be applied to these values", name));
}

} // namespace lambdascope
