#include "core/sets/shapes/level_set.h"
#include "core/sets/shapes/registry.h"
#include "core/sets/shapes/support.h"

#include <fmt/core.h>

namespace lambdascope {
namespace {

/// Markup as plain text: x^{2} becomes x², and x^{a + 1} becomes x^(a + 1).
std::string withoutMarkup(std::string text) {
    for (const auto& [markup, plain] :
         {std::pair("^{2}", "²"), std::pair("^{3}", "³"), std::pair("^{4}", "⁴"),
          std::pair("{", "("), std::pair("}", ")")}) {
        for (std::size_t at = text.find(markup); at != std::string::npos;
             at = text.find(markup, at)) {
            text.replace(at, std::string_view(markup).size(), plain);
        }
    }
    return text;
}

/// The points that satisfy a typed equation or inequality.
class FormulaShape final : public Shape {
public:
    explicit FormulaShape(const FieldReader& fields)
        : FormulaShape(fields.text("formula"), {}, {{-4, -4}, {4, 4}}) {}

    FormulaShape(std::string text, ParameterValues values, const Box& focus)
        : text_(std::move(text)), formula_(parseConstraintFormula(text_)),
          values_(std::move(values)), focus_(focus),
          exact_(exactQuadric(formula_.bind(values_), *formula_.comparison)),
          traced_(formula_.bind(values_), *formula_.comparison, focus) {}

    const ShapeKind& kind() const override { return formulaKind(); }
    ShapeFields fields() const override { return {{"formula", "Formula", text_}}; }
    std::string label() const override { return withoutMarkup(formula_.pretty); }

    Nearest nearest(Point p) const override {
        return exact_ ? exact_->nearest(p) : traced_.nearest(p);
    }
    bool contains(Point p, double tolerance) const override {
        return exact_ ? exact_->contains(p, tolerance) : traced_.contains(p, tolerance);
    }
    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        exact_ ? exact_->addSquaredDistances(row, sums) : traced_.addSquaredDistances(row, sums);
    }
    bool isConvex() const override { return exact_ ? exact_->isConvex() : traced_.isConvex(); }
    bool isEmpty() const override { return !exact_ && traced_.isEmpty(); }
    std::vector<Edge> edges(const Box& box) const override {
        return exact_ ? exact_->edges(box) : traced_.edges(box);
    }
    Outline outline(const Box& view) const override {
        return exact_ ? exact_->outline(view) : traced_.outline(view);
    }

    /// One, on the boundary near the middle of the view, which moves the whole set.
    std::vector<Point> handles(const Box& view) const override {
        std::optional<Point> handle;
        for (const Edge& edge : edges(focus_)) {
            const Point p = edge.at(edge.nearestTo(view.centre())).point;
            if (!handle || distance(p, view.centre()) < distance(*handle, view.centre())) {
                handle = p;
            }
        }
        return handle ? std::vector{*handle} : std::vector<Point>{};
    }

    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override {
        const Box finer = view.scaled(0.02);
        return translated(tidy(to - handles(view).at(handle), finer));
    }

    ShapePtr translated(Point offset) const override {
        return withFields(*this, {{"formula", shiftedFormula(text_, offset)}});
    }

    std::vector<std::string> parameters() const override { return formula_.parameters; }

    /// The last answer is kept, so that dragging another set does not trace this one again.
    ShapePtr inScene(const ParameterValues& values, const Box& domain) const override {
        ParameterValues used = values;
        std::erase_if(used, [this](const auto& entry) {
            return std::ranges::count(formula_.parameters, entry.first) == 0;
        });
        const std::scoped_lock lock(mutex_);
        if (!lastInScene_ || lastInScene_->values_ != used || lastInScene_->focus_ != domain) {
            lastInScene_ = std::make_shared<FormulaShape>(text_, used, domain);
        }
        return lastInScene_;
    }

private:
    std::string text_;
    Formula formula_;
    ParameterValues values_;
    Box focus_;
    ShapePtr exact_; ///< The same set in closed form, if it has one.
    LevelSet traced_;
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const FormulaShape> lastInScene_;
};

} // namespace

const ShapeKind& formulaKind() {
    static const ShapeKind kind{
        "formula", "Formula",
        [](const Box& view) {
            const std::string parabola = fmt::format("y >= {:.1g} x^2", 4 / view.shortSide());
            return makeShape("formula", {shiftedFormula(parabola, tidy(view.at(0.5, 0.35), view))});
        },
        shapeFromFields<FormulaShape>};
    return kind;
}

ShapePtr shapeFromText(std::string_view text) {
    const Formula formula = parseConstraintFormula(text);
    if (formula.parameters.empty()) {
        if (ShapePtr exact = exactQuadric(formula.bind(), *formula.comparison)) {
            return exact;
        }
    }
    return makeShape("formula", {std::string(text)});
}

} // namespace lambdascope
