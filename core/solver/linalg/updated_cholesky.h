#pragma once

#include <lambdascope/vector.h>

#include <vector>

namespace lambdascope {

/// The factor L of a matrix G = LLᵀ that gains and loses rows. A row of L is stored from its first
/// nonzero on, so that thousands of mutually orthogonal constraints cost one number each.
class UpdatedCholesky {
public:
    Index size() const { return std::ssize(starts_) - 1; }
    Index storedEntries() const { return std::ssize(entries_); }

    /// Makes room for so many rows, so that updates allocate nothing. Past a few thousand rows a
    /// full triangle is unlikely, and the room grows on demand.
    void reserve(Index rows);

    /// v ← L⁻¹v and v ← L⁻ᵀv, on the first size() entries.
    void solveLower(double* v) const;
    void solveUpper(double* v) const;

    /// Adds a last row, given as the size() entries left of the diagonal, which are L⁻¹ times the
    /// new column of G, and the diagonal entry.
    void append(const double* left, double diagonal);

    /// Deletes a row and its column from G, restoring the triangle by Givens rotations.
    void remove(Index position);

    void clear();

private:
    struct Rotation {
        double cosine;
        double sine;
    };

    std::vector<double> entries_;
    std::vector<Index> starts_{0};
    std::vector<Rotation> rotations_;
};

} // namespace lambdascope
