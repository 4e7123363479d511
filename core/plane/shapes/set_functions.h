#pragma once

#include "core/plane/expression/expression.h"
#include "core/plane/geometry/polyline.h"

#include <memory>

namespace lambdascope {

class Shape;

/// A constraint's function g: the left side less the right, or the reverse for ≥.
class SetFunction {
public:
    virtual ~SetFunction() = default;

    /// Where g is undefined the value is not finite, and the gradient points further that way.
    virtual Jet jet(Point p) const = 0;
    virtual void values(PointRow row, std::span<double> out) const;
    virtual Enclosure enclose(const Box& box) const = 0;
    virtual BoxModel model(const Box& /*box*/) const { return {}; }
    /// What it costs to work out, in operations.
    virtual int length() const { return 3; }
};

using SetFunctionPtr = std::shared_ptr<const SetFunction>;

/// One way to be in a set: g ≤ 0 for each of its sides, or g = 0 for the only one.
struct SetAlternative {
    std::vector<SetFunctionPtr> sides;
    bool isEquation = false;
};

/// A set as its functions state it. A point is in it if any alternative holds.
struct SetFunctions {
    std::vector<SetAlternative> alternatives;
    /// Whether it has no formula, so that its slack is measured as a distance.
    bool areDistances = false;

    static SetFunctions of(SetFunctionPtr g, bool isEquation) {
        return {{{{std::move(g)}, isEquation}}};
    }
};

/// normal·p − offset.
SetFunctionPtr affineFunction(Point normal, double offset);
/// sign·(‖p − centre‖² − radius²).
SetFunctionPtr roundFunction(Point centre, double radius, double sign);
SetFunctionPtr typedFunction(Expression g, const Box& domain);
/// g + rise.
SetFunctionPtr raisedFunction(SetFunctionPtr g, double rise);
/// The distance to the shape, or inside it the negative of the distance to its boundary.
SetFunctionPtr signedDistanceTo(std::shared_ptr<const Shape> shape, const Box& domain);

} // namespace lambdascope
