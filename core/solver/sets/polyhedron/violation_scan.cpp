#include "core/solver/sets/polyhedron/violation_scan.h"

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
                         std::vector<Violation>& found, const Progress& progress,
                         std::optional<RowRange> rows) {
    const RowRange range = rows.value_or(RowRange{0, constraints_.count()});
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
    // Most rows are passed over, so it takes many to repay a second core.
    const double entries = static_cast<double>(constraints_.normals.storedEntries()) *
                           static_cast<double>(range.size());
    const int parts = entries > 3e5 * static_cast<double>(constraints_.count()) ? 8 : 1;
    forEachPart(parts, [&](int part) {
        const Index last = range.first + range.size() * (part + 1) / parts;
        Index count = 0;
        for (Index j = range.first + range.size() * part / parts; j < last; ++j) {
            if (j % 1024 == 0) {
                progress.check();
            }
            count += readIfDue(j);
        }
        read += count;
    });
    rowsRead_ += static_cast<double>(read);

    found.clear();
    for (Index j = range.first; j < range.last; ++j) {
        if (distances_[j] > tolerance) {
            found.push_back({j, distances_[j]});
        }
    }
}

} // namespace lambdascope
