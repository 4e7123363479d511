#include "core/sets/polyhedron/violation_scan.h"

#include "core/linalg/row_sweep.h"

#include <atomic>
#include <cmath>

namespace lambdascope {

void keepWorst(std::vector<Violation>& violations, Index most) {
    const auto isWorse = [](const Violation& a, const Violation& b) {
        return a.distance > b.distance || (a.distance == b.distance && a.row < b.row);
    };
    if (std::ssize(violations) > most) {
        std::nth_element(violations.begin(), violations.begin() + most, violations.end(), isWorse);
        violations.resize(most);
    }
    std::sort(violations.begin(), violations.end(), isWorse);
}

ViolationScan::ViolationScan(const LinearConstraints& constraints, Index dimension)
    : constraints_(constraints), previous_(Vector::Zero(dimension)),
      safeUntil_(Vector::Zero(constraints.count())), distances_(constraints.count()) {}

void ViolationScan::find(const Vector& x, double tolerance, std::span<const std::uint8_t> skipped,
                         std::vector<Violation>& found, const Progress& progress) {
    // Rounded up, so that a move far smaller than the total still counts.
    travelled_ = (travelled_ + (x - previous_).norm()) * (1 + 1e-15);
    previous_ = x;
    if (!(travelled_ < 1e6)) {
        travelled_ = 0;
        safeUntil_.setZero();
    }

    const auto readIfDue = [&](Index j) {
        distances_[j] = 0;
        if (safeUntil_[j] > travelled_ || skipped[j] != 0) {
            return 0;
        }
        const double product = dot(constraints_.normals.row(j), x);
        distances_[j] = std::abs(constraints_.excess(j, product));
        if (constraints_.relations[j] == Relation::AtMost) {
            safeUntil_[j] = travelled_ + (constraints_.offsets[j] - product);
        }
        return 1;
    };
    std::atomic<Index> read = 0;
    const auto readBlock = [&](RowRange block, int /*part*/) {
        progress.check();
        Index count = 0;
        for (Index j = block.first; j < block.last; ++j) {
            count += readIfDue(j);
        }
        read += count;
    };
    // Most rows are passed over, so it takes a large matrix to repay a second core.
    if (constraints_.normals.storedEntries() > 1'000'000) {
        RowSweep(constraints_.normals).forEachBlock(readBlock);
    } else {
        readBlock({0, constraints_.count()}, 0);
    }
    rowsRead_ += static_cast<double>(read);

    found.clear();
    for (Index j = 0; j < constraints_.count(); ++j) {
        if (distances_[j] > tolerance) {
            found.push_back({j, distances_[j]});
        }
    }
}

} // namespace lambdascope
