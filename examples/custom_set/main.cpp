// Finds the point nearest to (2, 2, 1) that lies in the unit ball and in the slab |x₃| ≤ 0.1.
// A set is just its projection, and an objective its value, its gradient and its smoothness.

#include <lambdascope/minimise.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

using lambdascope::Index;
using lambdascope::Vector;

/// f(x) = ½‖x − target‖².
class DistanceTo final : public lambdascope::Objective {
public:
    explicit DistanceTo(Vector target) : target_(std::move(target)) {}

    Index dimension() const override { return target_.size(); }
    double value(const Vector& x) const override { return (x - target_).squaredNorm() / 2; }
    void gradient(const Vector& x, Vector& out) const override { out = x - target_; }

    lambdascope::Curvature curvature() const override {
        return {.smoothness = 1, .termSmoothness = 1, .strongConvexity = 1};
    }

private:
    Vector target_;
};

class UnitBall final : public lambdascope::Set {
public:
    void project(Vector& x) const override { x /= std::max(1.0, x.norm()); }
    bool isConvex() const override { return true; }
};

class Slab final : public lambdascope::Set {
public:
    void project(Vector& x) const override { x[2] = std::clamp(x[2], -0.1, 0.1); }
    bool isConvex() const override { return true; }
};

int main() {
    const DistanceTo objective(Eigen::Vector3d(2, 2, 1));
    const lambdascope::MinimiseResult result =
        lambdascope::minimise(objective, {std::make_shared<UnitBall>(), std::make_shared<Slab>()},
                              {.method = "decoupling", .passes = 5000});
    std::cout << "x = " << result.x.transpose() << ", f = " << result.f << ", h = " << result.h
              << " (" << result.message << ")\n";

    // Both sets bind: x₃ = 0.1, and the other two share what is left of the ball equally.
    const double side = std::sqrt((1 - 0.1 * 0.1) / 2);
    const double error = (result.x - Eigen::Vector3d(side, side, 0.1)).norm();
    std::cout << "distance from the exact answer: " << error << '\n';
    return error < 1e-9 ? 0 : 1;
}
