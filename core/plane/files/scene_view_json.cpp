#include "core/plane/files/scene_view_json.h"

#include "core/solver/theory/bounds.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// The words for the values of an enumeration, in their order.
using EnumWords = std::vector<std::string>;

/// The one list of a view's keys, for reading and for writing.
template <typename View, typename Coder>
void listViewKeys(View& view, Coder& code) {
    code("zoom", view.zoom);
    code("look", view.looking.kind, {"map", "slice", "surface"});
    code("slice", view.looking.line);
    code("angles", view.looking.angles);
    code("field", view.layers.field, {"f", "penalised", "h"});
    code("path", view.layers.path);
    code("forces", view.layers.forces);
    code("pulls", view.layers.pulls);
    code("other_minima", view.layers.otherMinima);
    code("trails", view.layers.methods);
    code("probe", view.layers.probe);
    code("cone", view.layers.cone);
    code("ellipse", view.layers.ellipse);
    code("contour_values", view.layers.contourValues);
    code("beside", view.beside);
    code("rounds", view.rounds);
    code("earlier_weights", view.earlierWeights);
    code("methods", view.methods);
    code("steps", view.steps);
    code("layout", view.layout, {"both", "picture", "plots", "text"});
    code("tab", view.tab, {"rates", "bounds", "steps", "multipliers", "curvature", "table"});
    code("bounds", view.bounds);
    code("parameters", view.presentsParameters);
    code("numbers", view.presentsNumbers);
    code("hide_answer", view.hidesAnswer);
}

class ViewReader {
public:
    explicit ViewReader(JsonField view) : view_(std::move(view)) {}

    template <typename Value>
    void operator()(const std::string& key, Value& value) const {
        if (const JsonField node = view_[key]; !node.isNull()) {
            read(node, value);
        }
    }

    template <typename Enum>
    void operator()(const std::string& key, Enum& value, const EnumWords& words) const {
        if (const JsonField node = view_[key]; !node.isNull()) {
            const auto found = std::ranges::find(words, node.text());
            node.require(found != words.end(), fmt::format("one of {}", fmt::join(words, ", ")));
            value = static_cast<Enum>(found - words.begin());
        }
    }

private:
    static void read(const JsonField& node, Point& value) { value = pointFromJson(node); }
    static void read(const JsonField& node, Box& value) { value = boxFromJson(node); }
    static void read(const JsonField& node, const Penalty*& value) {
        value = &penaltyFromJson(node);
    }
    static void read(const JsonField& node, SliceLine& value) {
        value = {pointFromJson(node["from"]), pointFromJson(node["to"])};
        node.require(value.length() > 0 && value.length() < 1e100, "between two different points");
    }
    static void read(const JsonField& node, SurfaceAngles& value) {
        node["turn"].read(value.turn);
        node["tilt"].read(value.tilt);
        node["tilt"].require(value.moved(0, 0).tilt == value.tilt,
                             fmt::format("from {} to {} degrees", SurfaceAngles::leastTilt,
                                         SurfaceAngles::greatestTilt));
    }
    static void read(const JsonField& node, MethodChoice& value) {
        const std::string text = node.text();
        value = node.blaming([&] { return parseChoice(text); });
    }

    template <typename Value>
    static void read(const JsonField& node, Value& value) {
        node.read(value);
    }

    template <typename Value>
    static void read(const JsonField& node, std::optional<Value>& value) {
        read(node, value.emplace());
    }

    template <typename Item>
    static void read(const JsonField& node, std::vector<Item>& list) {
        list.clear();
        for (const JsonField& item : node.items()) {
            read(item, list.emplace_back());
        }
    }

    JsonField view_;
};

class ViewWriter {
public:
    template <typename Value>
    void operator()(const std::string& key, const Value& value) {
        view_[key] = written(value);
    }

    template <typename Enum>
    void operator()(const std::string& key, Enum value, const EnumWords& words) {
        view_[key] = words.at(static_cast<std::size_t>(value));
    }

    const Json& json() const { return view_; }

private:
    static Json written(Point point) { return {point.x, point.y}; }
    static Json written(const Box& box) { return boxJson(box); }
    static Json written(const Penalty* penalty) { return penalty->name(); }
    static Json written(const SliceLine& line) {
        return {{"from", written(line.from)}, {"to", written(line.to)}};
    }
    static Json written(SurfaceAngles angles) {
        return {{"turn", angles.turn}, {"tilt", angles.tilt}};
    }
    /// As the command line takes it.
    static Json written(const MethodChoice& choice) {
        std::string text = choice.name;
        for (const auto& option : choice.options) {
            text += std::visit(
                [&option](const auto& value) { return fmt::format(":{}={}", option.first, value); },
                option.second);
        }
        return text;
    }

    template <typename Value>
    static Json written(const Value& value) {
        return value;
    }

    template <typename Value>
    static Json written(const std::optional<Value>& value) {
        return value ? written(*value) : Json();
    }

    template <typename Item>
    static Json written(const std::vector<Item>& list) {
        Json json = Json::array();
        for (const Item& item : list) {
            json.push_back(written(item));
        }
        return json;
    }

    Json view_ = Json::object();
};

Json wholeViewJson(const SceneView& view) {
    ViewWriter writer;
    listViewKeys(view, writer);
    return writer.json();
}

/// Beyond these limits doubles no longer tell pixels apart, or overflow.
bool isDrawableSpan(double low, double high) {
    const double size = std::max(std::abs(low), std::abs(high));
    return high - low > 1e-12 * size && size > 1e-100 && size < 1e100;
}

void checkView(const SceneView& view, const JsonField& node) {
    if (const std::optional<Box>& zoom = view.zoom) {
        node["zoom"].require(isDrawableSpan(zoom->min.x, zoom->max.x) &&
                                 isDrawableSpan(zoom->min.y, zoom->max.y),
                             "from a lower to a higher number, in x and in y");
    }
    node["steps"].require(view.steps <= SceneView::maxSteps,
                          fmt::format("{} at most", SceneView::maxSteps));
    node["rounds"].require(view.rounds <= SceneView::maxRounds,
                           fmt::format("{} at most", SceneView::maxRounds));
    node["earlier_weights"].require(
        view.earlierWeights.size() <= SceneView::maxRounds &&
            std::ranges::all_of(view.earlierWeights, [](double weight) { return weight > 0; }),
        fmt::format("a list of {} positive numbers at most", SceneView::maxRounds));
    for (const MethodChoice& choice : view.methods) {
        node["methods"].require(
            std::ranges::count(view.methods, choice.name, &MethodChoice::name) == 1,
            fmt::format("a list that has {} only once", choice.name));
    }
    std::vector<std::string> known;
    std::ranges::transform(exactBounds({}, {}), std::back_inserter(known), &Bound::name);
    for (const std::string& name : view.bounds) {
        node["bounds"].require(std::ranges::count(known, name) > 0,
                               fmt::format("a list of some of {}", fmt::join(known, ", ")));
    }
}

} // namespace

SceneView viewFromJson(const JsonField& node) {
    SceneView view;
    if (!node.isNull()) {
        const ViewReader reader(node);
        listViewKeys(view, reader);
        checkView(view, node);
    }
    return view;
}

Json viewJson(const SceneView& view) {
    Json json = wholeViewJson(view);
    const Json defaults = wholeViewJson({});
    for (const auto& usual : defaults.items()) {
        if (json[usual.key()] == usual.value()) {
            json.erase(usual.key());
        }
    }
    return json;
}

const Penalty& penaltyFromJson(const JsonField& node) {
    const Penalty* const penalty = findPenalty(node.text());
    node.require(penalty != nullptr, fmt::format("one of {}", fmt::join(penaltyNames(), ", ")));
    return *penalty;
}

Point pointFromJson(const JsonField& node) {
    const Json& json = node.json();
    node.require(json.is_array() && json.size() == 2 && std::ranges::all_of(json, &Json::is_number),
                 "two numbers, such as [0, 1]");
    return {json[0].get<double>(), json[1].get<double>()};
}

Box boxFromJson(const JsonField& node) {
    const Point across = pointFromJson(node["x"]);
    const Point up = pointFromJson(node["y"]);
    return {{across.x, up.x}, {across.y, up.y}};
}

Json boxJson(const Box& box) {
    Json json;
    json["x"] = {box.min.x, box.max.x};
    json["y"] = {box.min.y, box.max.y};
    return json;
}

} // namespace lambdascope
