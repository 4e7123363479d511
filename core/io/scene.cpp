#include "core/io/scene.h"

#include "core/base/files.h"
#include "core/io/json.h"
#include "core/io/text/line_reader.h"
#include "core/sets/shapes/registry.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr std::string_view sceneFormat = "lambdascope-scene";
constexpr int sceneVersion = 1;
constexpr std::size_t maxSceneBytes = std::size_t{16} << 20U;

/// A value in a scene file, which knows its own name for messages: sets[2].radius.
class SceneNode {
public:
    SceneNode(const Json& json, std::string name) : json_(&json), name_(std::move(name)) {}

    const Json& json() const { return *json_; }

    [[noreturn]] void fail(std::string_view cause) const {
        throw InputError(fmt::format("{}: {}", name_, cause));
    }

    /// Runs a check that knows nothing of files, and puts this name before its complaint.
    template <typename Work>
    auto blaming(const Work& work) const {
        try {
            return work();
        } catch (const InputError& error) {
            fail(error.what());
        }
    }

    std::optional<SceneNode> find(const std::string& key) const {
        require(json_->is_object(), "an object in braces");
        const auto found = json_->find(key);
        if (found == json_->end() || found->is_null()) {
            return std::nullopt;
        }
        return SceneNode(*found, nameOf(key));
    }

    SceneNode operator[](const std::string& key) const {
        if (const std::optional<SceneNode> found = find(key)) {
            return *found;
        }
        throw InputError(nameOf(key) + " is missing");
    }

    std::vector<SceneNode> items() const {
        require(json_->is_array(), "a list in square brackets");
        std::vector<SceneNode> all;
        for (const Json& item : *json_) {
            all.emplace_back(item, fmt::format("{}[{}]", name_, all.size()));
        }
        return all;
    }

    double number() const {
        require(json_->is_number(), "a number");
        return json_->get<double>();
    }

    Point pair() const {
        require(json_->is_array() && json_->size() == 2 &&
                    std::ranges::all_of(*json_, &Json::is_number),
                "two numbers, such as [0, 1]");
        return {(*json_)[0].get<double>(), (*json_)[1].get<double>()};
    }

    std::string text() const {
        require(json_->is_string(), "text in double quotes");
        return json_->get<std::string>();
    }

    void require(bool holds, std::string_view what) const {
        if (!holds) {
            throw InputError(fmt::format("{} must be {}", name_, what));
        }
    }

private:
    std::string nameOf(const std::string& key) const {
        return name_.empty() ? key : name_ + "." + key;
    }

    const Json* json_;
    std::string name_;
};

/// Reads sets, counting them and the members of unions against the limit.
class ShapeReader {
public:
    ShapePtr shape(const SceneNode& node) {
        if (++count_ > maxSceneSets) {
            throw InputError(fmt::format("a scene may have {} sets at most", maxSceneSets));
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
    static void read(const SceneNode& node, double& value) { value = node.number(); }
    static void read(const SceneNode& node, Point& value) { value = node.pair(); }
    static void read(const SceneNode& node, std::string& value) { value = node.text(); }
    void read(const SceneNode& node, ShapePtr& value) { value = shape(node); }

    template <typename Item>
    void read(const SceneNode& node, std::vector<Item>& list) {
        list.clear();
        for (const SceneNode& item : node.items()) {
            read(item, list.emplace_back());
        }
    }

    int count_ = 0;
};

Parameter parameterFrom(const std::string& name, const SceneNode& node) {
    Parameter parameter{name, (node.json().is_object() ? node["value"] : node).number()};
    if (node.json().is_object()) {
        parameter.min = node.find("min") ? node["min"].number() : parameter.min;
        parameter.max = node.find("max") ? node["max"].number() : parameter.max;
    }
    if (parameter.min > parameter.max) {
        node.fail(R"("min" must not exceed "max")");
    }
    parameter.min = std::min(parameter.min, parameter.value);
    parameter.max = std::max(parameter.max, parameter.value);
    return parameter;
}

Scene sceneFrom(const SceneNode& root) {
    Scene scene;
    scene.title = root.find("title") ? root["title"].text() : "";
    scene.notes = root.find("notes") ? root["notes"].text() : "";
    scene.objective = root["objective"].text();
    root["objective"].blaming([&] { parseFormula(scene.objective); });
    if (const auto parameters = root.find("parameters")) {
        parameters->require(parameters->json().is_object() && parameters->json().size() <= 200,
                            R"(an object such as {"a": 2}, with 200 entries at most)");
        for (const auto& entry : parameters->json().items()) {
            scene.parameters.push_back(parameterFrom(entry.key(), (*parameters)[entry.key()]));
        }
    }
    ShapeReader reader;
    for (const SceneNode& set : root["sets"].items()) {
        const std::optional<SceneNode> enabled = set.find("enabled");
        if (enabled) {
            enabled->require(enabled->json().is_boolean(), "true or false");
        }
        scene.sets.push_back({reader.shape(set), !enabled || enabled->json().get<bool>()});
    }
    const Point across = root["domain"]["x"].pair();
    const Point up = root["domain"]["y"].pair();
    scene.domain = {{across.x, up.x}, {across.y, up.y}};
    requireValidDomain(scene.domain);
    if (const auto lambda = root.find("lambda")) {
        scene.lambda = lambda->number();
        lambda->require(scene.lambda > 0, "greater than zero");
    }
    scene.start = root.find("start") ? std::optional(root["start"].pair()) : std::nullopt;
    scene.probe = root.find("probe") ? std::optional(root["probe"].pair()) : std::nullopt;
    return withUsedParameters(std::move(scene));
}

Scene sceneIn(const Source& source) {
    const Json json = parseJson(readText(source, maxSceneBytes), source.name());
    requireFormat(json, sceneFormat, sceneVersion, source.name());
    try {
        return sceneFrom({json, ""});
    } catch (const InputError& error) {
        throw InputError(source.name(), error.what());
    }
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
