#include "core/exact/newton/set_forces.h"

#include "core/linalg/row_sweep.h"

#include <cassert>
#include <cmath>
#include <limits>

namespace lambdascope {

double Ball::dot(const Vector& a, const Vector& b) const {
    double sum = 0;
    for (const std::int32_t column : columns) {
        sum += a[column] * b[column];
    }
    return sum;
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
      multipliers_(leastForces_), forces_(leastForces_), ballLines_(balls_.size()) {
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
        residuals_[j++] = std::sqrt(ball.dot(x, x)) - ball.radius;
    }
    updateForces();
}

void SetForces::setPenalty(double rho, const Vector& multipliers) {
    assert(rho > 0 && multipliers.size() == forces_.size());
    rho_ = rho;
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
    forces_ = (multipliers_ + rho_ * residuals_).cwiseMax(leastForces_);
}

void SetForces::differentiate(const Vector& x, Vector& gradient, PenalisedHessian& hessian) {
    const Index count = linear_.count();
    addTransposedProduct(linear_.normals, forces_, gradient);
    hessian.linearSets.rows = &linear_.normals;
    hessian.linearSets.weights =
        rho_ * (forces_.head(count).array() > leastForces_.head(count).array()).cast<double>();

    // With the unit normal n, a ball's Hessian is ρnnᵀ + (force/‖x_S‖)(I − nnᵀ).
    SparseRows normals;
    std::vector<double> weights;
    for (std::size_t k = 0; k < balls_.size(); ++k) {
        const double force = forces_[count + static_cast<Index>(k)];
        const double length = std::max(std::sqrt(balls_[k].dot(x, x)), 1e-150);
        const double bending = std::min(force / length, rho_);
        for (const std::int32_t column : balls_[k].columns) {
            normals.columns.push_back(column);
            normals.values.push_back(x[column] / length);
            gradient[column] += force * normals.values.back();
            hessian.diagonal[column] += bending;
        }
        normals.starts.push_back(std::ssize(normals.values));
        weights.push_back(force > 0 ? rho_ - bending : 0);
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
        const double force = multipliers_[j] + rho_ * (residuals_[j] + t * rates_[j]);
        const double rate = force > leastForces_[j] ? rates_[j] : 0;
        sum.derivative += force * rate;
        sum.curvature += rho_ * rate * rate;
    }
    for (const BallLine& line : ballLines_) {
        const double force = multipliers_[j] + rho_ * (residuals_[j] + line.growthAt(t));
        if (force > 0) {
            const double rate = (line.cross + t * line.speed2) / line.lengthAt(t);
            sum.derivative += force * rate;
            sum.curvature +=
                rho_ * rate * rate + force * (line.speed2 - rate * rate) / line.lengthAt(t);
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
