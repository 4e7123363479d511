#pragma once

#include "core/plane/formula/formula.h"
#include "core/plane/geometry/edge.h"
#include "core/plane/shapes/set_functions.h"

#include <memory>
#include <string>
#include <variant>

namespace lambdascope {

class Shape;
struct ShapeKind;
using ShapePtr = std::shared_ptr<const Shape>;

/// A number, a point, a list of points, the text of a formula, or member shapes.
using ShapeValue =
    std::variant<double, Point, std::vector<Point>, std::string, std::vector<ShapePtr>>;

/// One of the values that define a shape.
struct ShapeField {
    std::string key;   ///< As in a scene file: "center".
    std::string label; ///< For people: "Centre".
    ShapeValue value;
};

using ShapeFields = std::vector<ShapeField>;

/// Πⱼp, with the derivatives of hⱼ = ½‖p − Πⱼp‖².
struct Nearest {
    Point point;
    /// p − Πⱼp. It is worked out along the normal, as a subtraction would leave rounding error
    /// along the boundary for λ to magnify.
    Point away = {};
    Symmetric hessian = {}; ///< I minus the derivative of Πⱼ.

    /// For a nearest point that stays put as p moves.
    static Nearest corner(Point p, Point corner) {
        return {corner, p - corner, Symmetric::identity()};
    }
    /// For p at a signed distance from a straight boundary with this unit normal.
    static Nearest flat(Point p, Point normal, double excess) {
        return {p - normal * excess, normal * excess, Symmetric::outer(normal)};
    }

    /// ½‖p − Πⱼp‖².
    Jet halfSquare() const { return {squaredNorm(away) / 2, away, hessian}; }
    /// ‖p − Πⱼp‖, with no derivatives where it is zero.
    Jet distance() const;
};

/// Closed rings whose inside is taken by the even-odd rule.
using Region = std::vector<Polyline>;

/// What to draw of a set within a view. Only a union has both solid and thin parts.
struct Outline {
    std::vector<Polyline> boundary; ///< Of the solid parts, which lie on its left.
    std::vector<Region> inside;     ///< Solid parts: their union. One out of view has no rings.
    std::vector<Polyline> curves;   ///< The parts with no area.
    std::vector<Point> points;      ///< Isolated points.

    bool isSolid() const { return !inside.empty(); }
};

/// How a point stands with a constraint as it was typed.
enum class Verdict { Fails, AtPole, Holds };

/// A closed set in the plane. It never changes, so any thread may use it.
class Geometry {
public:
    virtual ~Geometry() = default;

    virtual Nearest nearest(Point p) const = 0;
    Point project(Point p) const { return nearest(p).point; }
    virtual bool contains(Point p, double tolerance) const;
    /// Like `contains`, but from a formula's own values, whatever became of tracing it.
    virtual Verdict judge(Point p, double tolerance) const {
        return contains(p, tolerance) ? Verdict::Holds : Verdict::Fails;
    }
    /// Adds ‖p − Πⱼp‖² for each point of the row. It is for pictures and first guesses: a formula
    /// set measures to a fine polyline on its boundary.
    virtual void addSquaredDistances(PointRow row, std::span<double> sums) const;
    virtual bool isConvex() const = 0;
    /// Whether its boundary is known only by tracing, which may miss a part of it.
    virtual bool isTraced() const { return false; }
    /// Only a formula can describe no point at all. Projecting onto it moves nothing.
    virtual bool isEmpty() const { return false; }

    /// Pieces of the set that cover all of its boundary within the box, and perhaps more.
    virtual std::vector<Edge> edges(const Box& box) const = 0;
    /// Whether the box holds more edges than `edges` will list.
    virtual bool isTooFineFor(const Box& /*box*/) const { return false; }
    virtual Outline outline(const Box& view) const = 0;
};

/// What a formula set needs to know of its scene.
struct Setting {
    Bindings bindings = {};
    Box frame{{-4, -4}, {4, 4}}; ///< Around which it is at its most accurate.
    bool isConfined = true;      ///< Whether the problem ends at the frame.
    Box bounds =
        wholePlane; ///< Holds the feasible set, and so tells which side of a pole is meant.

    bool operator==(const Setting&) const = default;
};

/// A set as the user edits it. `asSet` in core/plane/watch/adapters.h makes it a `Set`.
class Shape : public Geometry, public std::enable_shared_from_this<Shape> {
public:
    virtual const ShapeKind& kind() const = 0;
    /// `kind().make` turns these, edited or not, back into a shape.
    virtual ShapeFields fields() const = 0;
    /// Short plain text: "x + 4y ≤ 7".
    virtual std::string label(const Variables& variables) const = 0;
    /// The same with its powers and indices in markup, if it was typed.
    virtual std::optional<std::string> markup() const { return std::nullopt; }
    /// The constraint to type for it, if it is one inequality or equation.
    virtual std::string formula(const Variables& /*variables*/) const { return {}; }

    /// Its g, as typed or as the shape suggests, or else its signed distance.
    virtual SetFunctions functions(const Box& domain) const;
    /// Functions that state it with no tracing, for a proof. They need not be those typed.
    virtual SetFunctions conditions(const Box& frame) const { return functions(frame); }

    virtual std::vector<Point> handles(const Box& view) const = 0;
    /// The shape with one of `handles(view)` moved, or unchanged if that would make it invalid.
    /// Throughout a drag, call it on the shape and the view as they were when the drag began.
    virtual ShapePtr withHandleAt(int handle, Point to, const Box& view) const = 0;
    virtual ShapePtr translated(Point offset) const = 0;

    /// The variables and parameters of its formulas.
    virtual std::vector<Symbol> symbols() const { return {}; }
    /// A box that plainly holds it, with no tracing.
    virtual Box bounds(const Bindings& /*bindings*/) const { return wholePlane; }
    /// The same set with its symbols given their meaning.
    virtual ShapePtr inScene(const Setting& /*setting*/) const { return shared_from_this(); }
};

/// Whether the kinds and all the fields are equal.
bool sameShape(const Shape& a, const Shape& b);

/// A kind of set, as the registry lists it.
struct ShapeKind {
    std::string type; ///< As in a scene file: "halfplane".
    std::string name; ///< For menus: "Half-plane".
    /// A new one that sits well in the view. Its fields show which ones `make` takes.
    ShapePtr (*example)(const Box& view) = nullptr;
    /// Throws InputError, naming the field, if the values describe no such set.
    ShapePtr (*make)(const ShapeFields& fields) = nullptr;
};

} // namespace lambdascope
