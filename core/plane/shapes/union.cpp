#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/support.h"

#include <fmt/format.h>

#include <utility>

namespace lambdascope {
namespace {

/// One set made of several.
class UnionShape final : public Shape {
public:
    explicit UnionShape(const FieldReader& fields) : members_(fields.members("sets")) {}

    const ShapeKind& kind() const override { return unionKind(); }
    ShapeFields fields() const override { return {{"sets", "Members", members_}}; }
    std::string label(const Variables& variables) const override {
        if (members_.size() == 2) {
            return members_[0]->label(variables) + " or " + members_[1]->label(variables);
        }
        return members_.size() == 1 ? members_[0]->label(variables)
                                    : fmt::format("union of {} sets", members_.size());
    }

    Nearest nearest(Point p) const override {
        std::optional<Nearest> best;
        for (const ShapePtr& member : members_) {
            const Nearest found = member->nearest(p);
            if (!member->isEmpty() &&
                (!best || squaredNorm(found.away) < squaredNorm(best->away))) {
                best = found;
            }
        }
        return best.value_or(Nearest{p});
    }

    bool contains(Point p, double tolerance) const override {
        return std::ranges::any_of(
            members_, [&](const ShapePtr& member) { return member->contains(p, tolerance); });
    }

    Verdict judge(Point p, double tolerance) const override {
        Verdict best = Verdict::Fails;
        for (const ShapePtr& member : members_) {
            best = std::max(best, member->judge(p, tolerance));
        }
        return best;
    }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        std::vector<double> least(sums.size(), infinity);
        std::vector<double> own(sums.size());
        for (const ShapePtr& member : members_) {
            if (!member->isEmpty()) {
                std::ranges::fill(own, 0);
                member->addSquaredDistances(row, own);
                std::ranges::transform(least, own, least.begin(),
                                       [](double a, double b) { return std::min(a, b); });
            }
        }
        std::ranges::transform(sums, least, sums.begin(), [](double sum, double term) {
            return term < infinity ? sum + term : sum;
        });
    }

    /// Inside, its depth is that in the member which holds the point deepest.
    SetFunctions functions(const Box& domain) const override {
        SetFunctions all{{}, true};
        for (const ShapePtr& member : members_) {
            if (&member->kind() == &kind()) {
                append(all.alternatives, member->functions(domain).alternatives);
            } else {
                all.alternatives.push_back({{signedDistanceTo(member, domain)}});
            }
        }
        return all;
    }

    SetFunctions conditions(const Box& frame) const override {
        if (!isTraced()) {
            return functions(frame);
        }
        SetFunctions all;
        for (const ShapePtr& member : members_) {
            append(all.alternatives, member->conditions(frame).alternatives);
        }
        return all;
    }

    bool isConvex() const override { return members_.size() == 1 && members_[0]->isConvex(); }
    bool isTraced() const override { return std::ranges::any_of(members_, &Shape::isTraced); }
    bool isEmpty() const override { return std::ranges::all_of(members_, &Shape::isEmpty); }

    std::vector<Edge> edges(const Box& box) const override {
        std::vector<Edge> all;
        for (const ShapePtr& member : members_) {
            append(all, member->edges(box));
        }
        return all;
    }

    bool isTooFineFor(const Box& box) const override {
        return std::ranges::any_of(
            members_, [&](const ShapePtr& member) { return member->isTooFineFor(box); });
    }

    Outline outline(const Box& view) const override {
        Outline all;
        for (const ShapePtr& member : members_) {
            const Outline own = member->outline(view);
            for (const Polyline& line : own.boundary) {
                append(all.boundary, exposedParts(line, *member, view));
            }
            append(all.inside, own.inside);
            append(all.curves, own.curves);
            append(all.points, own.points);
        }
        return all;
    }

    std::vector<Point> handles(const Box& view) const override {
        std::vector<Point> all;
        for (const ShapePtr& member : members_) {
            append(all, member->handles(view));
        }
        return all;
    }

    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override {
        return withEachMember([&](const ShapePtr& member) {
            const auto count = static_cast<int>(member->handles(view).size());
            const int own = std::exchange(handle, handle - count);
            return own >= 0 && own < count ? member->withHandleAt(own, to, view) : member;
        });
    }

    ShapePtr translated(Point offset) const override {
        return withEachMember([&](const ShapePtr& member) { return member->translated(offset); });
    }

    std::vector<Symbol> symbols() const override {
        std::vector<Symbol> all;
        for (const ShapePtr& member : members_) {
            append(all, member->symbols());
        }
        return all;
    }

    ShapePtr inScene(const Setting& setting) const override {
        return withEachMember([&](const ShapePtr& member) { return member->inScene(setting); });
    }

private:
    template <typename Item>
    static void append(std::vector<Item>& list, const std::vector<Item>& more) {
        list.insert(list.end(), more.begin(), more.end());
    }

    template <typename Change>
    ShapePtr withEachMember(const Change& change) const {
        std::vector<ShapePtr> changed;
        for (const ShapePtr& member : members_) {
            changed.push_back(change(member));
        }
        return withFields(*this, {{"sets", changed}});
    }

    /// The parts of a member's boundary that no other member covers, to about a pixel.
    std::vector<Polyline> exposedParts(const Polyline& line, const Shape& owner,
                                       const Box& view) const {
        const double pixel = view.diagonal() / 1000;
        std::vector<Polyline> parts;
        bool joined = false;
        for (std::size_t i = 1; i < line.size(); ++i) {
            const int count = 1 + static_cast<int>(distance(line[i - 1], line[i]) / pixel);
            const Point step = (line[i] - line[i - 1]) / count;
            for (int k = 0; k < count; ++k) {
                const Point from = line[i - 1] + step * k;
                const Point outside = from + step / 2 - leftOf(unit(step)) * (pixel / 4);
                const bool exposed = std::ranges::none_of(members_, [&](const ShapePtr& other) {
                    return other.get() != &owner && other->contains(outside, 0);
                });
                if (exposed && !joined) {
                    parts.push_back({from, from + step});
                } else if (exposed && k == 0) {
                    parts.back().push_back(from + step);
                } else if (exposed) {
                    parts.back().back() = from + step;
                }
                joined = exposed;
            }
        }
        return parts;
    }

    std::vector<ShapePtr> members_;
};

} // namespace

const ShapeKind& unionKind() {
    static const ShapeKind kind{
        "union", "Union",
        [](const Box& view) {
            const auto discAt = [&view](double u) {
                return makeShape("disc",
                                 {tidy(view.at(u, 0.5), view), tidy(view.shortSide() / 7, view)});
            };
            return makeShape("union", {std::vector{discAt(0.3), discAt(0.7)}});
        },
        shapeFromFields<UnionShape>};
    return kind;
}

} // namespace lambdascope
