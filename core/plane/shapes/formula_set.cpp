#include "core/base/numbers.h"
#include "core/plane/formula/variables.h"
#include "core/plane/shapes/level_set.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/support.h"

#include <fmt/format.h>
#include <numbers>

namespace lambdascope {
namespace {

/// The arguments of its periodic functions.
std::vector<Program> anglesIn(const Clause& clause) {
    std::vector<Program> angles;
    for (const Program& function : clause.functions) {
        for (auto step = function.begin(); step != function.end(); ++step) {
            if (step->operation == Operation::Sin || step->operation == Operation::Cos ||
                step->operation == Operation::Tan) {
                auto first = step;
                for (int wanted = 1; wanted > 0; wanted += operandCount(first->operation) - 1) {
                    --first;
                }
                angles.emplace_back(first, step);
            }
        }
    }
    return angles;
}

/// The points that satisfy a typed equation or inequality.
class FormulaShape final : public Shape {
public:
    explicit FormulaShape(const FieldReader& fields) : FormulaShape(fields.text("formula"), {}) {}

    /// With `clause`, only that one of the formula's alternatives.
    FormulaShape(std::string text, Setting setting, std::optional<std::size_t> clause = {})
        : text_(std::move(text)), formula_(parseConstraintFormula(text_)),
          setting_(std::move(setting)) {
        if (!clause && formula_.clauses.size() > 1) {
            std::vector<ShapePtr> members;
            for (std::size_t i = 0; i < formula_.clauses.size(); ++i) {
                members.push_back(std::make_shared<FormulaShape>(text_, setting_, i));
            }
            geometry_ = makeShape("union", {members});
        } else {
            geometry_ = geometryOf(formula_.clauses[clause.value_or(0)]);
        }
    }

    const ShapeKind& kind() const override { return formulaKind(); }
    ShapeFields fields() const override { return {{"formula", "Formula", text_}}; }
    std::string label(const Variables& /*variables*/) const override {
        return withoutMarkup(formula_.pretty);
    }
    std::optional<std::string> markup() const override { return formula_.pretty; }

    SetFunctions functions(const Box& domain) const override {
        SetFunctions all;
        for (const Clause& clause : formula_.clauses) {
            SetAlternative alternative{{}, clause.comparison == Comparison::Equal};
            for (const Program& function : clause.functions) {
                alternative.sides.push_back(typedFunction(boundOnItsSide({&function, 1}), domain));
            }
            all.alternatives.push_back(std::move(alternative));
        }
        return all;
    }

    /// g² = 0 has no gradient on its own curve, where g = 0 has.
    SetFunctions conditions(const Box& frame) const override {
        SetFunctions all = functions(frame);
        for (std::size_t i = 0; i < formula_.clauses.size(); ++i) {
            const Expression g = boundOnItsSide(formula_.clauses[i].functions);
            if (all.alternatives[i].sides.size() == 1 &&
                (all.alternatives[i].isEquation || g.isSquare())) {
                all.alternatives[i] = {{typedFunction(g.withSimpleZeros(), frame)}, true};
            }
        }
        return all;
    }

    Nearest nearest(Point p) const override { return geometry_->nearest(p); }
    bool contains(Point p, double tolerance) const override {
        return geometry_->contains(p, tolerance);
    }
    Verdict judge(Point p, double tolerance) const override {
        return geometry_->judge(p, tolerance);
    }
    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        geometry_->addSquaredDistances(row, sums);
    }
    bool isConvex() const override { return geometry_->isConvex(); }
    bool isTraced() const override { return geometry_->isTraced(); }
    bool isEmpty() const override { return geometry_->isEmpty(); }
    std::vector<Edge> edges(const Box& box) const override { return geometry_->edges(box); }
    /// The tracing grid needs four cells for each period of a sine.
    bool isTooFineFor(const Box& box) const override {
        constexpr double mostPeriods = 40;
        for (const Clause& clause : formula_.clauses) {
            for (const Program& angle : anglesIn(clause)) {
                const Enclosure range = formula_.bind({&angle, 1}, setting_.bindings).enclose(box);
                if (std::isfinite(range.high - range.low) &&
                    range.high - range.low > 2 * std::numbers::pi * mostPeriods) {
                    return true;
                }
            }
        }
        return false;
    }

    Outline outline(const Box& view) const override { return geometry_->outline(view); }

    /// Those of its closed form, or else one near the middle of the view, which moves it all.
    std::vector<Point> handles(const Box& view) const override {
        if (draggable_) {
            return draggable_->handles(view);
        }
        std::optional<Point> handle;
        for (const Edge& edge : edges(setting_.frame)) {
            const Point p = edge.at(edge.nearestTo(view.centre())).point;
            if (!handle || distance(p, view.centre()) < distance(*handle, view.centre())) {
                handle = p;
            }
        }
        return handle ? std::vector{*handle} : std::vector<Point>{};
    }

    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override {
        if (draggable_) {
            return writtenOut(*draggable_->withHandleAt(handle, to, view));
        }
        return translated(tidy(to - handles(view).at(handle), view.scaled(0.02)));
    }

    ShapePtr translated(Point offset) const override {
        return draggable_
                   ? writtenOut(*draggable_->translated(offset))
                   : withFields(*this, {{"formula", shiftedFormula(text_, offset,
                                                                   setting_.bindings.variables)}});
    }

    std::vector<Symbol> symbols() const override { return formula_.symbols; }

    Box bounds(const Bindings& bindings) const override {
        Box box = wholePlane;
        const Clause& clause = formula_.clauses.front();
        for (const Program& function : formula_.clauses.size() == 1 ? std::span(clause.functions)
                                                                    : std::span<const Program>()) {
            if (const ShapePtr exact =
                    exactQuadric(formula_.bind({&function, 1}, bindings), clause.comparison)) {
                box = box.overlap(exact->bounds(bindings));
            }
        }
        return box;
    }

    /// The last answer is kept, so that dragging another set does not trace this one again.
    ShapePtr inScene(const Setting& setting) const override {
        Setting used = setting;
        std::erase_if(used.bindings.values, [this](const auto& entry) {
            return std::ranges::count(formula_.symbols, entry.first, &Symbol::name) == 0;
        });
        const auto hasPoles = [&](const Clause& clause) {
            return formula_.bind(clause.functions, used.bindings).hasQuotients();
        };
        used.bounds = std::ranges::any_of(formula_.clauses, hasPoles) ? used.bounds : wholePlane;
        const std::scoped_lock lock(mutex_);
        if (!lastInScene_ || lastInScene_->setting_ != used) {
            lastInScene_ = std::make_shared<FormulaShape>(text_, used);
        }
        return lastInScene_;
    }

private:
    /// In closed form if it has one, and otherwise traced.
    std::shared_ptr<const Geometry> geometryOf(const Clause& clause) {
        const Bindings& bindings = setting_.bindings;
        const auto exact = [&](const Program& function) {
            return exactQuadric(formula_.bind({&function, 1}, bindings), clause.comparison);
        };
        if (const ShapePtr single =
                clause.functions.size() == 1 ? exact(clause.functions[0]) : nullptr) {
            const auto isVariable = [&](const Symbol& symbol) {
                return bindings.variables.has(symbol.name);
            };
            draggable_ = std::ranges::all_of(formula_.symbols, isVariable) &&
                                 !single->formula(bindings.variables).empty()
                             ? single
                             : nullptr;
            return single;
        }
        if (auto strip = clause.functions.size() == 2
                             ? stripBetween(exact(clause.functions[0]), exact(clause.functions[1]))
                             : nullptr) {
            return strip;
        }
        return std::make_shared<LevelSet>(boundOnItsSide(clause.functions), clause.comparison,
                                          setting_.frame);
    }

    /// The greatest of some of its functions, undefined beyond any pole that the other sets rule
    /// out.
    Expression boundOnItsSide(std::span<const Program> functions) const {
        const Expression g = formula_.bind(functions, setting_.bindings);
        if (setting_.isConfined) {
            return g.keptBesidePoles(setting_.frame.overlap(setting_.bounds), setting_.frame);
        }
        return g.walledAtPoles([this](const Expression& factor) {
            const Enclosure within = factor.enclose(setting_.bounds);
            return static_cast<int>(within.low >= 0) - static_cast<int>(within.high <= 0);
        });
    }

    ShapePtr writtenOut(const Shape& closedForm) const {
        return withFields(*this, {{"formula", closedForm.formula(setting_.bindings.variables)}});
    }

    std::string text_;
    Formula formula_;
    Setting setting_;
    std::shared_ptr<const Geometry> geometry_;
    ShapePtr draggable_; ///< The closed form, unless writing it out would lose a parameter.

    mutable std::mutex mutex_;
    mutable std::shared_ptr<const FormulaShape> lastInScene_;
};

} // namespace

const ShapeKind& formulaKind() {
    static const ShapeKind kind{
        "formula", "Formula",
        [](const Box& view) {
            const std::string parabola =
                fmt::format("y >= {:.1g} x^2", 4 * view.height() / std::pow(view.width(), 2));
            return makeShape("formula", {shiftedFormula(parabola, tidy(view.at(0.5, 0.35), view))});
        },
        shapeFromFields<FormulaShape>};
    return kind;
}

ShapePtr withFormulas(const ShapePtr& shape,
                      const std::function<std::string(const std::string&)>& change) {
    ShapeFields fields = shape->fields();
    for (ShapeField& field : fields) {
        if (auto* const text = std::get_if<std::string>(&field.value)) {
            *text = change(*text);
        } else if (auto* const members = std::get_if<std::vector<ShapePtr>>(&field.value)) {
            for (ShapePtr& member : *members) {
                member = withFormulas(member, change);
            }
        }
    }
    const bool isChanged =
        !std::ranges::equal(fields, shape->fields(), {}, &ShapeField::value, &ShapeField::value);
    return isChanged ? shape->kind().make(fields) : shape;
}

} // namespace lambdascope
