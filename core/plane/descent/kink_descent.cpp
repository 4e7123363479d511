#include "core/plane/descent/kink_descent.h"

#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

class KinkDescent {
public:
    KinkDescent(const CompiledScene& scene, const Box& box, double weight, double fScale)
        : scene_(scene), box_(box), shapes_(scene.enabledShapes()),
          limit_(weight * scene.setShare()), fScale_(fScale),
          rounding_(4 * epsilon * box.magnitude()) {}

    /// No shift is to be much longer than `width`.
    KinkedMinimum run(Point start, double reach, double width) {
        const Jet f = scene_.fJet(start);
        const double felt = norm(f.gradient) + 30 * width * f.hessian.spectralNorm();
        const double usualForce =
            (std::isfinite(felt) ? felt : 0) + fScale_ / scene_.frame().diagonal();
        stiffness_ = usualForce / width;
        pushes_.assign(shapes_.size(), {});
        found_ = {.x = start, .evaluations = found_.evaluations};

        double lastChange = infinity;
        for (int round = 0; round < 40 && !found_.hasSettled; ++round) {
            const Landscape landscape{[this](Point p) { return smoothed(p); }, box_,
                                      tolerance::tie * fScale_,
                                      [this](Point /*p*/) { return stiffness_; }};
            const LocalMinimum end = descend(landscape, found_.x, reach);
            found_.x = end.point;
            found_.residual = end.jet.gradient;
            if (!std::isfinite(end.jet.value)) {
                break;
            }
            const auto [change, strongest] = updatePushes();
            found_.stiffness = std::max(stiffness_, strongest / width);
            const bool isNoise = change <= 1e3 * rounding_ && change > lastChange / 2;
            found_.hasSettled = change <= rounding_ / 4 || isNoise;
            // Each round gains a factor of about the stiffness over the curvature of f.
            const double wanted = change > lastChange / 1e3 ? 10 * stiffness_ : stiffness_;
            stiffness_ = std::min(std::max(wanted, strongest / (2 * width)),
                                  std::max(usualForce, strongest) / (16 * rounding_));
            lastChange = change;
        }
        return found_;
    }

private:
    struct Update {
        double change = 0;    ///< The most that a shift has moved.
        double strongest = 0; ///< The longest push.
    };

    /// Within this distance of a set, Huber's function is quadratic.
    double softZone() const { return limit_ / stiffness_; }

    Jet smoothed(Point p) {
        ++found_.evaluations;
        Jet sum = scene_.fJet(p);
        for (std::size_t j = 0; j < shapes_.size() && std::isfinite(sum.value); ++j) {
            const Nearest nearest = shapes_[j]->nearest(p + pushes_[j] / stiffness_);
            if (norm(nearest.away) <= softZone()) {
                sum = sum + nearest.halfSquare() * stiffness_;
            } else {
                sum = sum + nearest.distance() * limit_;
                sum.value -= limit_ * softZone() / 2;
            }
        }
        return sum;
    }

    Update updatePushes() {
        Update update;
        found_.h = 0;
        found_.holds.clear();
        for (std::size_t j = 0; j < shapes_.size(); ++j) {
            const Point away = shapes_[j]->nearest(found_.x + pushes_[j] / stiffness_).away;
            const bool isOutside = norm(away) > softZone();
            Point push = isOutside ? unit(away) * limit_ : away * stiffness_;
            update.strongest = std::max(update.strongest, norm(push));
            const double gap = isOutside ? norm(shapes_[j]->nearest(found_.x).away) : 0;
            found_.h += gap > 2 * rounding_ ? gap * scene_.setShare() : 0;
            // Beyond the soft zone the gradient is already the true one, and needs no shift.
            push = gap > softZone() ? Point{} : push;
            update.change = std::max(update.change, distance(push, pushes_[j]) / stiffness_);
            pushes_[j] = push;
            if (push != Point{}) {
                found_.holds.push_back({static_cast<int>(j), -push});
            }
        }
        return update;
    }

    const CompiledScene& scene_;
    Box box_;
    const std::vector<ShapePtr>& shapes_;
    double limit_; ///< The most that one set can pull: weight/m.
    double fScale_;
    double rounding_;
    double stiffness_ = 0;
    std::vector<Point> pushes_; ///< The opposite of each pull. Over the stiffness, it is the shift.
    KinkedMinimum found_;
};

} // namespace

KinkedMinimum descendToKinks(const CompiledScene& scene, const Box& box, double weight,
                             double fScale, Point start, double reach) {
    const double size = scene.sizeAt(start);
    const double width = std::clamp(reach / 4, tolerance::samePlace * size, tolerance::wall * size);
    KinkDescent descent(scene, box, weight, fScale);
    KinkedMinimum found = descent.run(start, reach, width);
    double distances = 0;
    for (const ShapePtr& shape : scene.enabledShapes()) {
        distances += norm(shape->nearest(start).away);
    }
    const double before = scene.f(start) + weight * scene.setShare() * distances;
    const double after = scene.f(found.x) + weight * found.h;
    // Rounding off the kinks can fill in a well that is narrower than `width`.
    if (after > before + 1e3 * tolerance::tie * (std::abs(before) + fScale) || !found.hasSettled) {
        found = descent.run(start, width / 100, width / 1e4);
    }
    return found;
}

} // namespace lambdascope
