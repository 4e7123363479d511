#pragma once

#include <lambdascope/vector.h>

namespace lambdascope {

/// The width of a strip of columns. Matrices that the kernel works on are padded to a multiple.
inline constexpr Index stripWidth = 16;

/// Three row-major arrays with one stride, for out(i, j) += sign · Σₖ left(k, i) · right(k, j).
struct StripProduct {
    const double* left;
    const double* right;
    double* out;
    Index stride;
    Index depth; ///< The number of terms k.
    double sign;
};

/// Does the product for the strip of columns that starts at `column`, and for the rows i from
/// `firstRow` up to `lastRow`. All three are multiples of stripWidth. This is where the exact
/// solver does nearly all of its arithmetic, with the widest instructions that the processor has.
void addStripProduct(const StripProduct& product, Index column, Index firstRow, Index lastRow);

} // namespace lambdascope
