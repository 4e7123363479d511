#include "core/io/scene.h"

#include "core/base/files.h"
#include "core/io/json_field.h"
#include "core/io/text/line_reader.h"
#include "core/sets/shapes/registry.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr std::string_view sceneFormat = "lambdascope-scene";
constexpr int sceneVersion = 1;
constexpr std::size_t maxSceneBytes = std::size_t{16} << 20U;

Point pairFrom(const JsonField& node) {
    const Json& json = node.json();
    node.require(json.is_array() && json.size() == 2 && std::ranges::all_of(json, &Json::is_number),
                 "two numbers, such as [0, 1]");
    return {json[0].get<double>(), json[1].get<double>()};
}

/// Reads sets, counting them and the members of unions against the limit.
class ShapeReader {
public:
    ShapePtr shape(const JsonField& node) {
        if (++count_ > maxSceneSets) {
            node.fail(fmt::format("a scene may have {} sets at most", maxSceneSets));
        }
        const ShapeKind* const kind = findShapeKind(node["type"].text());
        if (kind == nullptr) {
            std::vector<std::string> types;
            std::ranges::transform(shapeKinds(), std::back_inserter(types), &ShapeKind::type);
            node["type"].require(false, fmt::format("one of {}", fmt::join(types, ", ")));
        }
        ShapeFields fields = kind->example(Scene{}.domain)->fields();
        for (ShapeField& field : fields) {
            std::visit([&](auto& value) { read(node[field.key], value); }, field.value);
        }
        return node.blaming([&] { return kind->make(fields); });
    }

private:
    static void read(const JsonField& node, double& value) { value = node.number(); }
    static void read(const JsonField& node, Point& value) { value = pairFrom(node); }
    static void read(const JsonField& node, std::string& value) { value = node.text(); }
    void read(const JsonField& node, ShapePtr& value) { value = shape(node); }

    template <typename Item>
    void read(const JsonField& node, std::vector<Item>& list) {
        list.clear();
        for (const JsonField& item : node.items()) {
            read(item, list.emplace_back());
        }
    }

    int count_ = 0;
};

Parameter parameterFrom(const std::string& name, const JsonField& node) {
    Parameter parameter{name, (node.json().is_object() ? node["value"] : node).number()};
    if (node.json().is_object()) {
        node["min"].readIfGiven(parameter.min);
        node["max"].readIfGiven(parameter.max);
    }
    if (parameter.min > parameter.max) {
        node.fail(R"("min" must not exceed "max")");
    }
    parameter.min = std::min(parameter.min, parameter.value);
    parameter.max = std::max(parameter.max, parameter.value);
    return parameter;
}

Scene sceneFrom(const JsonField& root) {
    Scene scene;
    root["title"].readIfGiven(scene.title);
    root["notes"].readIfGiven(scene.notes);
    scene.objective = root["objective"].text();
    root["objective"].blaming([&] { parseFormula(scene.objective); });
    if (const JsonField parameters = root["parameters"]; !parameters.isNull()) {
        parameters.require(parameters.json().is_object() && parameters.json().size() <= 200,
                           R"(an object such as {"a": 2}, with 200 entries at most)");
        for (const auto& entry : parameters.json().items()) {
            scene.parameters.push_back(parameterFrom(entry.key(), parameters[entry.key()]));
        }
    }
    ShapeReader reader;
    for (const JsonField& set : root["sets"].items()) {
        scene.sets.push_back({reader.shape(set), true});
        set["enabled"].readIfGiven(scene.sets.back().enabled);
    }
    const Point across = pairFrom(root["domain"]["x"]);
    const Point up = pairFrom(root["domain"]["y"]);
    scene.domain = {{across.x, up.x}, {across.y, up.y}};
    root["domain"].blaming([&] { requireValidDomain(scene.domain); });
    root["lambda"].readIfGiven(scene.lambda);
    root["lambda"].require(scene.lambda > 0, "greater than zero");
    scene.start = root["start"].isNull() ? std::nullopt : std::optional(pairFrom(root["start"]));
    scene.probe = root["probe"].isNull() ? std::nullopt : std::optional(pairFrom(root["probe"]));
    return root["parameters"].blaming([&] { return withUsedParameters(std::move(scene)); });
}

Scene sceneIn(const Source& source) {
    const Json json = parseJson(readText(source, maxSceneBytes), source.name());
    requireFormat(json, sceneFormat, sceneVersion, source.name());
    return sceneFrom({json, source.name()});
}

/// Writes the value of any field of a shape.
struct ShapeWriter {
    Json operator()(double value) const { return value; }
    Json operator()(const std::string& text) const { return text; }
    Json operator()(Point p) const { return {p.x, p.y}; }

    Json operator()(const ShapePtr& shape) const {
        Json json{{"type", shape->kind().type}};
        for (const ShapeField& field : shape->fields()) {
            json[field.key] = std::visit(*this, field.value);
        }
        return json;
    }

    template <typename Item>
    Json operator()(const std::vector<Item>& list) const {
        Json json = Json::array();
        for (const Item& item : list) {
            json.push_back((*this)(item));
        }
        return json;
    }
};

} // namespace

Scene parseScene(std::string_view bytes, const std::string& name) {
    return sceneIn(Source(name, std::string(bytes)));
}

Scene readScene(const std::filesystem::path& path) {
    return sceneIn(Source(path));
}

std::string formatScene(const Scene& scene) {
    const ShapeWriter write;
    Json json{{"format", sceneFormat}, {"version", sceneVersion}, {"title", scene.title}};
    if (!scene.notes.empty()) {
        json["notes"] = scene.notes;
    }
    json["objective"] = scene.objective;
    for (const Parameter& parameter : scene.parameters) {
        json["parameters"][parameter.name] = {
            {"value", parameter.value}, {"min", parameter.min}, {"max", parameter.max}};
    }
    Json& sets = json["sets"] = Json::array();
    for (const SceneSet& set : scene.sets) {
        sets.push_back(write(set.shape));
        if (!set.enabled) {
            sets.back()["enabled"] = false;
        }
    }
    json["domain"]["x"] = {scene.domain.min.x, scene.domain.max.x};
    json["domain"]["y"] = {scene.domain.min.y, scene.domain.max.y};
    json["lambda"] = scene.lambda;
    if (scene.start) {
        json["start"] = write(*scene.start);
    }
    if (scene.probe) {
        json["probe"] = write(*scene.probe);
    }
    return formatJson(json, JsonDigits::Shortest);
}

void writeScene(const std::filesystem::path& path, const Scene& scene) {
    writeFileAtomically(path, formatScene(scene));
}

} // namespace lambdascope
