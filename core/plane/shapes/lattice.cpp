#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/straight.h"

namespace lambdascope {
namespace {

/// The parallel lines normal·p ∈ offset + step·ℤ.
class LatticeShape final : public StraightShape {
public:
    explicit LatticeShape(const FieldReader& fields)
        : StraightShape(fields), step_(fields.positive("step")), gap_(step_ / norm(normal())) {}

    const ShapeKind& kind() const override { return latticeKind(); }

    ShapeFields fields() const override {
        ShapeFields all = StraightShape::fields();
        all.push_back({"step", "Step", step_});
        return all;
    }

    std::string label(const Variables& variables) const override {
        return leftSide(variables) + " ∈ " + (offset() == 0 ? "" : labelNumber(offset()) + " + ") +
               (step_ == 1 ? "" : labelNumber(step_)) + "ℤ";
    }

    Nearest nearest(Point p) const override {
        return Nearest::flat(p, unitNormal(), excess(p) - gap_ * nearestLine(p));
    }

    bool isConvex() const override { return false; }

    std::vector<Edge> edges(const Box& box) const override {
        const auto each = static_cast<int>(std::min(linesEachSide(box), maxLinesEachSide));
        std::vector<Edge> lines;
        for (int k = -each; k <= each; ++k) {
            if (const auto line = parallelEdge(gap_ * (nearestLine(box.centre()) + k), box)) {
                lines.push_back(*line);
            }
        }
        return lines;
    }

    bool isTooFineFor(const Box& box) const override {
        return linesEachSide(box) > maxLinesEachSide;
    }

    /// Those of the line nearest the middle, and one on the next line that sets the step.
    std::vector<Point> handles(const Box& view) const override {
        const Point foot = project(view.centre());
        return {foot, foot + leftOf(unitNormal()) * (view.shortSide() / 4),
                foot + unitNormal() * gap_};
    }

    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override {
        const Point pivot = project(view.centre());
        if (handle < 2 || to == pivot) {
            return StraightShape::withHandleAt(handle, to, view);
        }
        const double gap = std::max(dot(unitNormal(), to - pivot), view.diagonal() / 100);
        return withFields(*this,
                          {{"offset", dot(normal(), pivot)}, {"step", gap * norm(normal())}});
    }

private:
    static constexpr double maxLinesEachSide = 250;

    double nearestLine(Point p) const { return std::rint(excess(p) / gap_); }

    double linesEachSide(const Box& box) const {
        const double span =
            std::abs(unitNormal().x) * box.width() + std::abs(unitNormal().y) * box.height();
        return std::ceil(span / (2 * gap_)) + 1;
    }

    double step_;
    double gap_; ///< The distance between neighbouring lines.
};

} // namespace

const ShapeKind& latticeKind() {
    static const ShapeKind kind{
        "lattice", "Lattice",
        [](const Box& view) {
            return makeShape("lattice", {Point{1, 0}, 0.0, tidy(view.shortSide() / 4, view)});
        },
        shapeFromFields<LatticeShape>};
    return kind;
}

} // namespace lambdascope
