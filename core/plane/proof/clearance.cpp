#include "core/plane/proof/clearance.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

class ClearanceFinder {
public:
    ClearanceFinder(const Shape& shape, const Box& box, double size)
        : shape_(shape), box_(box), centre_(box.centre()), reach_(norm(halfSides(box))),
          size_(size) {}

    std::vector<Clearance> run() const {
        const Nearest own = shape_.nearest(centre_);
        const double apart = norm(own.away);
        const std::optional<Nearest> foot = apart > reach_ / 64 ? own : footFromAround();
        if (!foot) {
            return {};
        }
        const Point normal = unit(foot->away);
        std::vector<Clearance> found;
        add(found, foot->point, normal, apart, isConvex());
        if (apart < reach_) {
            const Point behind = shape_.nearest(foot->point - normal * reach_).away;
            if (norm(behind) > reach_ * 0.99) {
                const bool isStraight = distance(unit(behind), -normal) <= 4 * epsilon &&
                                        norm(behind) >= reach_ - rounding(foot->point);
                add(found, foot->point, -normal, apart, isConvex() && isStraight);
            }
        }
        if (found.empty() && apart > reach_) {
            // A distance changes no faster than the point moves.
            const double radius = apart - (shape_.isTraced() ? reach_ / 4 : rounding(centre_));
            found.push_back({{radius - reach_, radius + reach_}, {}, claim({centre_, radius})});
        }
        return found;
    }

private:
    /// From within the set or on it, the way out shows at the box's corners.
    std::optional<Nearest> footFromAround() const {
        std::optional<Nearest> farthest;
        const Polyline corners = box_.ring();
        for (const Point corner : std::span(corners).first(4)) {
            const Nearest foot = shape_.nearest(corner);
            if (norm(foot.away) > (farthest ? norm(farthest->away) : reach_ / 64)) {
                farthest = foot;
            }
        }
        return farthest;
    }

    double rounding(Point p) const { return 8 * epsilon * (norm(p) + norm(centre_) + reach_); }

    std::optional<ClearDisc> claim(const ClearDisc& disc) const {
        return shape_.isTraced() ? std::optional(disc) : std::nullopt;
    }

    Clearance withRange(const BoxModel& model, std::optional<ClearDisc> restsOn) const {
        return {model.range(halfSides(box_)), model, restsOn};
    }

    bool isConvex() const { return !shape_.isTraced() && shape_.isConvex(); }

    void add(std::vector<Clearance>& found, Point foot, Point normal, double apart,
             bool liesBehindTangent) const {
        if (liesBehindTangent) {
            const Jet tangent{dot(normal, centre_ - foot) - rounding(foot), normal};
            found.push_back(withRange(BoxModel::ofQuadratic(tangent, 0, box_), {}));
            return;
        }
        // The larger the disc that touches the set at the foot, the flatter the bound.
        for (double beyond = std::max({size_, apart, 64 * reach_}); beyond > 3 * reach_;
             beyond /= 4) {
            const Point centre = foot + normal * (apart + beyond);
            const double shortfall = apart + beyond - norm(shape_.nearest(centre).away);
            const double bulge = reach_ * reach_ / (4 * beyond);
            if (shortfall <= bulge + rounding(centre)) {
                const double slack = shape_.isTraced() ? bulge + 64 * rounding(centre) : 0;
                found.push_back(
                    within({centre, apart + beyond - std::max(shortfall, 0.0) - slack}));
                return;
            }
        }
    }

    /// dist(p) ≥ R − ‖p − z‖ ≥ R − (‖p − z‖² + L²)/2L for any L. It is exact at the box's centre.
    Clearance within(const ClearDisc& disc) const {
        const Point inwards = disc.centre - centre_;
        const double length = norm(inwards);
        const Jet jet{disc.radius - length - rounding(disc.centre), inwards / length,
                      Symmetric::identity() * (-1 / length)};
        return withRange(BoxModel::ofQuadratic(jet, 0, box_), claim(disc));
    }

    const Shape& shape_;
    Box box_;
    Point centre_;
    double reach_;
    double size_;
};

} // namespace

std::vector<Clearance> clearancesOf(const Shape& shape, const Box& box, double size) {
    return ClearanceFinder(shape, box, size).run();
}

} // namespace lambdascope
