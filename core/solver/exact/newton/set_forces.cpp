#include "core/solver/exact/newton/set_forces.h"

#include "core/solver/linalg/row_sweep.h"

#include <cassert>
#include <cmath>
#include <limits>

namespace lambdascope {

double Ball::dot(const Vector& a, const Vector& b) const {
    double sum = 0;
    for (std::size_t k = 0; k < columns.size(); ++k) {
        sum += scales[k] * a[columns[k]] * scales[k] * b[columns[k]];
    }
    return sum;
}

double Ball::norm(const Vector& x) const {
    return std::max(std::sqrt(dot(x, x)), 1e-150);
}

std::vector<double> Ball::normalAt(const Vector& x) const {
    const double length = norm(x);
    std::vector<double> normal(columns.size());
    for (std::size_t k = 0; k < columns.size(); ++k) {
        normal[k] = scales[k] * scales[k] * x[columns[k]] / length;
    }
    return normal;
}

Vector forceTerms(const LinearConstraints& linear, const Vector& forces, Index dimension) {
    return linear.count() == 0 ? Vector::Zero(dimension).eval()
                               : sumColumns(linear.normals, forces.cwiseAbs()).ofMagnitudes;
}

double SetForces::BallLine::lengthAt(double t) const {
    return std::sqrt(std::max(start + t * (2 * cross + t * speed2), 1e-300));
}

double SetForces::BallLine::growthAt(double t) const {
    return t * (2 * cross + t * speed2) / (lengthAt(t) + lengthAt(0));
}

SetForces::SetForces(const LinearConstraints& linear, std::vector<Ball> balls)
    : linear_(linear), balls_(std::move(balls)),
      leastForces_(Vector::Zero(linear.count() + std::ssize(balls_))), residuals_(leastForces_),
      multipliers_(leastForces_), forces_(leastForces_), stiffnesses_(Vector::Ones(forces_.size())),
      rhos_(stiffnesses_), ballLines_(balls_.size()) {
    for (Index j = 0; j < linear.count(); ++j) {
        if (linear.relations[j] == Relation::Equal) {
            leastForces_[j] = -std::numeric_limits<double>::infinity();
        }
    }
}

void SetForces::placeAt(const Vector& x) {
    multiply(linear_.normals, x, rates_);
    residuals_.head(linear_.count()) = rates_ - linear_.offsets;
    Index j = linear_.count();
    for (const Ball& ball : balls_) {
        residuals_[j++] = ball.norm(x) - ball.radius;
    }
    updateForces();
}

void SetForces::setStiffnesses(const Vector& stiffnesses) {
    assert(stiffnesses.size() == forces_.size());
    stiffnesses_ = stiffnesses;
    areAlike_ = (stiffnesses.array() == 1).all();
}

Vector SetForces::multiplierChange() const {
    return (forces_ - multipliers_).cwiseQuotient(rhos_.cwiseSqrt());
}

void SetForces::setPenalty(double rho, const Vector& multipliers) {
    assert(rho > 0 && multipliers.size() == forces_.size());
    rho_ = rho;
    rhos_ = rho * stiffnesses_;
    multipliers_ = multipliers;
    updateForces();
}

void SetForces::holdBindingSets() {
    for (Index j = 0; j < linear_.count(); ++j) {
        if (multipliers_[j] > 0 && leastForces_[j] == 0) {
            leastForces_[j] = -std::numeric_limits<double>::infinity();
            held_.push_back(j);
        }
    }
    updateForces();
}

void SetForces::release() {
    for (const Index j : held_) {
        leastForces_[j] = 0;
    }
    held_.clear();
    updateForces();
}

void SetForces::updateForces() {
    forces_ = (multipliers_ + rhos_.cwiseProduct(residuals_)).cwiseMax(leastForces_);
}

void SetForces::differentiate(const Vector& x, Vector& gradient, PenalisedHessian& hessian) {
    const Index count = linear_.count();
    addTransposedProduct(linear_.normals, forces_, gradient);
    hessian.linearSets.rows = &linear_.normals;
    const auto binds = forces_.head(count).array() > leastForces_.head(count).array();
    hessian.linearSets.weights = binds.select(rhos_.head(count), 0);
    hessian.rho = rho_;
    hessian.isEven = areAlike_ && hessian.columns->areEven();

    // With the normal n, a ball's Hessian is ρnnᵀ + (force/‖c∘x_S‖)(diag(c²) − nnᵀ).
    SparseRows normals;
    std::vector<double> weights;
    for (Index j = count; const Ball& ball : balls_) {
        const double bending = std::min(forces_[j] / ball.norm(x), rhos_[j]);
        const std::vector<double> normal = ball.normalAt(x);
        for (std::size_t k = 0; k < normal.size(); ++k) {
            normals.columns.push_back(ball.columns[k]);
            normals.values.push_back(normal[k]);
            gradient[ball.columns[k]] += forces_[j] * normal[k];
            hessian.diagonal[ball.columns[k]] += bending * ball.scales[k] * ball.scales[k];
        }
        normals.starts.push_back(std::ssize(normals.values));
        weights.push_back(forces_[j] > 0 ? rhos_[j] - bending : 0);
        ++j;
    }
    ballNormals_ = RowMatrix(x.size(), std::move(normals));
    hessian.balls = {&ballNormals_, Eigen::Map<Vector>(weights.data(), std::ssize(weights))};
}

void SetForces::aim(const Vector& x, const Vector& direction) {
    multiply(linear_.normals, direction, rates_);
    for (std::size_t k = 0; k < balls_.size(); ++k) {
        const Ball& ball = balls_[k];
        ballLines_[k] = {ball.dot(x, x), ball.dot(x, direction), ball.dot(direction, direction)};
    }
}

LineDerivatives SetForces::along(double t) const {
    LineDerivatives sum;
    Index j = 0;
    for (; j < linear_.count(); ++j) {
        const double force = multipliers_[j] + rhos_[j] * (residuals_[j] + t * rates_[j]);
        const double rate = force > leastForces_[j] ? rates_[j] : 0;
        sum.derivative += force * rate;
        sum.curvature += rhos_[j] * rate * rate;
    }
    for (const BallLine& line : ballLines_) {
        const double force = multipliers_[j] + rhos_[j] * (residuals_[j] + line.growthAt(t));
        if (force > 0) {
            const double rate = (line.cross + t * line.speed2) / line.lengthAt(t);
            sum.derivative += force * rate;
            sum.curvature +=
                rhos_[j] * rate * rate + force * (line.speed2 - rate * rate) / line.lengthAt(t);
        }
        ++j;
    }
    return sum;
}

void SetForces::advance(double t) {
    Index j = linear_.count();
    residuals_.head(j) += t * rates_;
    for (const BallLine& line : ballLines_) {
        residuals_[j++] += line.growthAt(t);
    }
    updateForces();
}

} // namespace lambdascope
