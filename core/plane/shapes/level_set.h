#pragma once

#include "core/plane/curves/traced_curve.h"
#include "core/plane/geometry/segment_tree.h"
#include "core/plane/shapes/shape.h"

#include <array>
#include <mutex>

namespace lambdascope {

/// The geometry of {g ≤ 0} or {g = 0}. Its boundary is traced finely around a focus, and in
/// ever wider and coarser rings when a question reaches that far.
class LevelSet final : public Geometry {
public:
    LevelSet(const Expression& g, Comparison comparison, const Box& focus);

    Nearest nearest(Point p) const override;
    bool contains(Point p, double tolerance) const override;
    Verdict judge(Point p, double tolerance) const override;
    void addSquaredDistances(PointRow row, std::span<double> sums) const override;
    bool isTraced() const override { return true; }
    bool isEmpty() const override;
    /// By sampling: whether the chords between points of its boundary stay in the set.
    bool isConvex() const override;
    std::vector<Edge> edges(const Box& box) const override;
    Outline outline(const Box& view) const override;

private:
    /// The boundary within `box` that the rings before it do not hold.
    struct Ring {
        /// The chord from knot `knot` of a curve to the next.
        struct Chord {
            int curve = 0;
            std::size_t knot = 0;
        };

        Box box;
        std::vector<std::shared_ptr<const TracedCurve>> curves;
        std::vector<Chord> chords;
        SegmentTree tree; ///< Of the chords, in the same order.
        double maxSagitta = 0;
    };

    static constexpr int ringCount = 6;

    Box ringBox(int index) const;
    const Ring& ring(int index) const;
    Ring traceRing(int index) const;
    bool isInside(double value) const { return isSolid_ && value <= 0 && std::isfinite(value); }
    static std::optional<Nearest> nearestIn(const Ring& ring, Point p);

    bool isSolid_;
    std::shared_ptr<const Expression> g_;
    Box focus_;
    mutable std::array<std::once_flag, ringCount> traced_;
    mutable std::array<Ring, ringCount> rings_;
};

} // namespace lambdascope
