#include "core/plane/shapes/set_functions.h"

#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/shape.h"

#include <mutex>

namespace lambdascope {
namespace {

class AffineFunction final : public SetFunction {
public:
    AffineFunction(Point normal, double offset) : normal_(normal), offset_(offset) {}

    Jet jet(Point p) const override { return {dot(normal_, p) - offset_, normal_}; }

    void values(PointRow row, std::span<double> out) const override {
        const double first = jet(row.first).value;
        const double step = normal_.x * row.step;
        for (int i = 0; i < std::ssize(out); ++i) {
            out[i] = first + i * step;
        }
    }

    Enclosure enclose(const Box& box) const override {
        return Enclosure{box.min.x, box.max.x} * normal_.x +
               Enclosure{box.min.y, box.max.y} * normal_.y + -offset_;
    }

    BoxModel model(const Box& box) const override {
        const Point c = box.centre();
        const double size =
            std::abs(normal_.x * c.x) + std::abs(normal_.y * c.y) + std::abs(offset_);
        return BoxModel::ofQuadratic(jet(c), size, box);
    }

private:
    Point normal_;
    double offset_;
};

class RoundFunction final : public SetFunction {
public:
    RoundFunction(Point centre, double radius, double sign)
        : centre_(centre), radius2_(radius * radius), sign_(sign) {}

    Jet jet(Point p) const override {
        return Jet{squaredNorm(p - centre_) - radius2_, 2 * (p - centre_), {2, 0, 2}} * sign_;
    }

    Enclosure enclose(const Box& box) const override {
        const Enclosure across = Enclosure{box.min.x, box.max.x} + -centre_.x;
        const Enclosure up = Enclosure{box.min.y, box.max.y} + -centre_.y;
        return (across.squared() + up.squared() - Enclosure{radius2_, radius2_}.widened()) * sign_;
    }

    BoxModel model(const Box& box) const override {
        const Point c = box.centre();
        return BoxModel::ofQuadratic(jet(c), squaredNorm(c - centre_) + radius2_, box);
    }

private:
    Point centre_;
    double radius2_;
    double sign_;
};

class TypedFunction final : public SetFunction {
public:
    TypedFunction(Expression g, double rootSlack) : g_(std::move(g)), rootSlack_(rootSlack) {}

    Jet jet(Point p) const override { return g_.jet(p, rootSlack_); }
    void values(PointRow row, std::span<double> out) const override { g_.values(row, out); }
    Enclosure enclose(const Box& box) const override { return g_.enclose(box); }
    BoxModel model(const Box& box) const override { return g_.model(box); }
    int length() const override { return g_.length(); }

private:
    Expression g_;
    double rootSlack_;
};

class RaisedFunction final : public SetFunction {
public:
    RaisedFunction(SetFunctionPtr g, double rise) : g_(std::move(g)), rise_(rise) {}

    Jet jet(Point p) const override { return g_->jet(p) + Jet{rise_}; }
    void values(PointRow row, std::span<double> out) const override {
        g_->values(row, out);
        std::ranges::transform(out, out.begin(), [this](double value) { return value + rise_; });
    }
    Enclosure enclose(const Box& box) const override { return g_->enclose(box) + rise_; }

private:
    SetFunctionPtr g_;
    double rise_;
};

class SignedDistance final : public SetFunction {
public:
    SignedDistance(ShapePtr shape, const Box& domain) : shape_(std::move(shape)), domain_(domain) {}

    Jet jet(Point p) const override {
        const Jet outside = shape_->nearest(p).distance();
        if (outside.value > 0 || shape_->isEmpty()) {
            return outside.value > 0 ? outside : Jet{infinity};
        }
        return depth(p) * -1;
    }

    /// A distance changes no faster than the point moves.
    Enclosure enclose(const Box& box) const override {
        const double middle = jet(box.centre()).value;
        const double reach = box.diagonal() / 2 + 8 * epsilon * box.magnitude();
        return {middle - reach, middle + reach};
    }
    int length() const override { return 30; }

private:
    /// The distance to the nearest edge, up to the domain's diagonal.
    Jet depth(Point p) const {
        std::call_once(listed_,
                       [this] { edges_ = shape_->edges(domain_.grown(domain_.diagonal())); });
        Jet least{domain_.diagonal()};
        for (const Edge& edge : edges_) {
            const double t = edge.nearestTo(p);
            const CurvePoint foot = edge.at(t);
            const Point away = p - foot.point;
            const double apart = norm(away);
            if (apart == 0) {
                return {};
            }
            if (apart < least.value) {
                const bool isCorner = edge.isPoint() || std::abs(dot(away, foot.tangent)) >
                                                            1e-6 * apart + 64 * epsilon * norm(p);
                least = isCorner ? Nearest::corner(p, foot.point).distance() : beside(foot, away);
            }
        }
        return least;
    }

    /// The distance to a curve of curvature κ bends by −κ/(1 − κ·distance) along it.
    static Jet beside(const CurvePoint& foot, Point away) {
        const Point along = unit(foot.tangent);
        const Point normal = leftOf(along) * (cross(along, away) < 0 ? -1 : 1);
        const double apart = dot(normal, away);
        const double curvature = dot(foot.bend, normal) / squaredNorm(foot.tangent);
        return {apart, normal,
                Symmetric::outer(along) * (-curvature / std::max(1 - curvature * apart, 1e-12))};
    }

    ShapePtr shape_;
    Box domain_;
    mutable std::once_flag listed_;
    mutable std::vector<Edge> edges_;
};

} // namespace

void SetFunction::values(PointRow row, std::span<double> out) const {
    for (int i = 0; i < std::ssize(out); ++i) {
        out[i] = jet(row[i]).value;
    }
}

SetFunctionPtr affineFunction(Point normal, double offset) {
    return std::make_shared<AffineFunction>(normal, offset);
}

SetFunctionPtr roundFunction(Point centre, double radius, double sign) {
    return std::make_shared<RoundFunction>(centre, radius, sign);
}

SetFunctionPtr typedFunction(Expression g, const Box& domain) {
    return std::make_shared<TypedFunction>(std::move(g), 4 * epsilon * domain.magnitude());
}

SetFunctionPtr raisedFunction(SetFunctionPtr g, double rise) {
    return std::make_shared<RaisedFunction>(std::move(g), rise);
}

SetFunctionPtr signedDistanceTo(ShapePtr shape, const Box& domain) {
    return std::make_shared<SignedDistance>(std::move(shape), domain);
}

} // namespace lambdascope
