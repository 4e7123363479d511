#include "core/plane/files/scene_file.h"

#include "core/base/files.h"
#include "core/plane/shapes/registry.h"
#include "core/text/json_field.h"
#include "core/text/line_reader.h"

#include "core/plane/analysis/framing.h"
#include "core/plane/files/scene_json.h"
#include "core/plane/files/scene_view_json.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/formula/variables.h"
#include "core/plane/notation/scene_text.h"
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

constexpr std::size_t maxSceneBytes = std::size_t{16} << 20U;

/// Reads sets, counting them and the members of unions against the limit.
class ShapeReader {
public:
    explicit ShapeReader(std::function<std::string(const std::string&)> migrate)
        : migrate_(std::move(migrate)) {}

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
    static void read(const JsonField& node, Point& value) { value = pointFromJson(node); }
    void read(const JsonField& node, std::string& value) const { value = migrate_(node.text()); }
    void read(const JsonField& node, ShapePtr& value) { value = shape(node); }

    template <typename Item>
    void read(const JsonField& node, std::vector<Item>& list) {
        list.clear();
        for (const JsonField& item : node.items()) {
            read(item, list.emplace_back());
        }
    }

    std::function<std::string(const std::string&)> migrate_;
    int count_ = 0;
};

/// "x_1" for x1. Nothing unless the text is one symbol.
std::optional<std::string> symbolName(const std::string& text) {
    const std::vector<Token> tokens = tokenise(text);
    return tokens.size() == 2 && tokens[0].kind == Token::Kind::Symbol
               ? std::optional(tokens[0].name)
               : std::nullopt;
}

Variables variablesFrom(const JsonField& node) {
    std::vector<std::optional<std::string>> names;
    for (const JsonField& item : node.items()) {
        names.push_back(symbolName(item.text()));
    }
    node.require(names.size() == 2 && names[0] && names[1] && names[0] != names[1],
                 R"(two different names, such as ["x1", "x2"])");
    return {*names[0], *names[1]};
}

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

/// Whether any formula in a set or a list of sets, or the text itself, has a plain x or y.
bool mentionsXOrY(const Json& json) {
    if (json.is_string()) {
        return std::ranges::any_of(tokenise(json.get<std::string>()),
                                   [](const Token& token) { return Variables().has(token.name); });
    }
    if (json.is_object()) {
        return (json.contains("formula") && mentionsXOrY(json["formula"])) ||
               (json.contains("sets") && mentionsXOrY(json["sets"]));
    }
    return json.is_array() && std::ranges::any_of(json, mentionsXOrY);
}

void readFormulas(const JsonField& root, Scene& scene) {
    std::vector<std::string> listed;
    std::ranges::transform(scene.parameters, std::back_inserter(listed), &Parameter::name);
    const bool isVersion1 = root["version"].number() == 1;
    const bool isInXAndY =
        mentionsXOrY(root["objective"].text()) || mentionsXOrY(root["sets"].json());
    const auto migrate = [&](const std::string& text) {
        return isVersion1 ? withProductsSpeltOut(text, listed, isInXAndY) : text;
    };

    scene.objective = migrate(root["objective"].text());
    const Formula objective =
        root["objective"].blaming([&] { return parseFormula(scene.objective); });
    std::vector<Symbol> symbols = objective.symbols;
    ShapeReader reader(migrate);
    for (const JsonField& set : root["sets"].items()) {
        scene.sets.push_back({reader.shape(set), true});
        set["enabled"].readIfGiven(scene.sets.back().enabled);
        std::ranges::copy(scene.sets.back().shape->symbols(), std::back_inserter(symbols));
    }
    std::erase_if(symbols, [&listed](const Symbol& symbol) {
        return std::ranges::count(listed, symbol.name) > 0;
    });
    if (!root["variables"].isNull()) {
        scene.variables = variablesFrom(root["variables"]);
    } else if (objective.declared) {
        scene.variables = *objective.declared;
    } else if (!isInXAndY) {
        scene.variables = root["objective"].blaming([&] { return chooseVariables(symbols); });
    }
    root["objective"].blaming([&] { parametersAmong(objective.symbols, scene.variables); });
}

void readDomain(const JsonField& domain, Scene& scene) {
    if (domain.isNull()) {
        scene.fitsDomain = true;
        return;
    }
    scene.domain = boxFromJson(domain);
    domain.blaming([&] { requireValidDomain(scene.domain); });
    domain["fitted"].readIfGiven(scene.fitsDomain);
}

Scene sceneFrom(const JsonField& root) {
    Scene scene;
    root["title"].readIfGiven(scene.title);
    root["notes"].readIfGiven(scene.notes);
    if (root["text"].json().is_string()) {
        scene.text = root["text"].text();
    }
    root["private_notes"].readIfGiven(scene.privateNotes);
    if (const JsonField sense = root["sense"]; !sense.isNull()) {
        const std::string word = sense.text();
        const bool maximises = word == "maximise" || word == "maximize";
        sense.require(maximises || word == "minimise" || word == "minimize",
                      R"("minimise" or "maximise")");
        scene.sense = maximises ? Sense::Maximise : Sense::Minimise;
    }
    if (const JsonField penalty = root["penalty"]; !penalty.isNull()) {
        scene.penalty = &penaltyFromJson(penalty);
    }
    root["sum"].readIfGiven(scene.convention.sums);
    if (const JsonField weight = root["weight"]; !weight.isNull()) {
        scene.convention.weight = findWeightName(weight.text());
        weight.require(scene.convention.weight != nullptr, "one of lambda, mu, c, rho, t");
    }
    if (const JsonField parameters = root["parameters"]; !parameters.isNull()) {
        parameters.require(parameters.json().is_object() && parameters.json().size() <= 200,
                           R"(an object such as {"a": 2}, with 200 entries at most)");
        for (const auto& entry : parameters.json().items()) {
            scene.parameters.push_back(parameterFrom(symbolName(entry.key()).value_or(entry.key()),
                                                     parameters[entry.key()]));
        }
    }
    readFormulas(root, scene);
    readDomain(root["domain"], scene);
    root["lambda"].readIfGiven(scene.lambda);
    root["lambda"].require(scene.lambda > 0, "greater than zero");
    scene.start =
        root["start"].isNull() ? std::nullopt : std::optional(pointFromJson(root["start"]));
    scene.probe =
        root["probe"].isNull() ? std::nullopt : std::optional(pointFromJson(root["probe"]));
    // The first release passed over this key, whatever it held.
    if (root["view"].json().is_object() || root["version"].number() > 1) {
        scene.view = viewFromJson(root["view"]);
    }
    return root["sets"].blaming([&] { return withUsedParameters(std::move(scene)); });
}

/// With `framing`, what the file leaves open is fitted to the problem.
Scene sceneIn(const Source& source, const Progress* framing) {
    const std::string text = readText(source, maxSceneBytes);
    if (!isJsonText(text)) {
        const Scene scene = parseProblem(text, source.name());
        return framing != nullptr ? framed(scene, *framing) : scene;
    }
    const Json json = parseJson(text, source.name());
    if (json.is_object() && json.value("format", Json()) == std::string(deckFormat)) {
        throw InputError(source.name(),
                         "this is a deck of scenes, not one scene; see lambdascope deck --help");
    }
    requireFormat(json, sceneFormat, newestSceneVersion, source.name());
    return sceneFromJson(JsonField(json, source.name()), framing);
}

/// Whether a reader of version 1 would take the scene for the same problem.
bool fitsVersion1(const Scene& scene) {
    bool fits = scene.penalty == Scene().penalty && scene.sense == Sense::Minimise &&
                scene.variables == Variables{} && parseFormula(scene.objective).isVersion1;
    for (const SceneSet& set : scene.sets) {
        withFormulas(set.shape, [&fits](const std::string& text) {
            fits = fits && parseConstraintFormula(text).isVersion1;
            return text;
        });
    }
    return fits;
}

/// An earlier reader would pass over the convention, and solve another problem.
int oldestVersionFor(const Scene& scene) {
    if (scene.convention != Convention() || scene.penalty == &l1Penalty()) {
        return 3;
    }
    return fitsVersion1(scene) ? 1 : 2;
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

bool isJsonText(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first == std::string_view::npos || text[first] == '{' || text[first] == '[';
}

Scene sceneFromJson(const JsonField& root, const Progress* framing) {
    Scene scene = sceneFrom(root);
    if (framing != nullptr && root["domain"].isNull()) {
        const Scene fitted = framed(scene, *framing);
        scene.domain = fitted.domain;
        scene.lambda = root["lambda"].isNull() ? fitted.lambda : scene.lambda;
    }
    return scene;
}

Scene parseScene(std::string_view bytes, const std::string& name) {
    return sceneIn(Source(name, std::string(bytes)), nullptr);
}

Scene parseFramedScene(std::string_view bytes, const std::string& name, const Progress& progress) {
    return sceneIn(Source::viewing(name, bytes), &progress);
}

Scene readScene(const std::filesystem::path& path, const Progress& progress) {
    return sceneIn(Source(path), &progress);
}

bool isProblemFile(const std::filesystem::path& path) {
    std::string start;
    try {
        LineReader reader(Source(path), {});
        for (auto line = reader.next(); line && start.size() < 4096; line = reader.next()) {
            start.append(line->substr(0, 4096)).push_back('\n');
        }
    } catch (const InputError&) {
        return false;
    }
    // A table may have a column called "min", but then its rows hold nothing but numbers and words.
    return startsLikeProblem(start) &&
           (std::ranges::count(start, '\n') < 3 ||
            start.find_first_of("<>=\\^") != std::string::npos ||
            start.find("≤") != std::string::npos || start.find("≥") != std::string::npos);
}

Json sceneJson(const Scene& scene) {
    const ShapeWriter write;
    Json json{
        {"format", sceneFormat}, {"version", oldestVersionFor(scene)}, {"title", scene.title}};
    if (!scene.notes.empty()) {
        json["notes"] = scene.notes;
    }
    if (!scene.privateNotes.empty()) {
        json["private_notes"] = scene.privateNotes;
    }
    if (scene.sense == Sense::Maximise) {
        json["sense"] = "maximise";
    }
    if (scene.convention.sums) {
        json["sum"] = true;
    }
    if (scene.convention.weight != Convention().weight) {
        json["weight"] = scene.convention.weight->word;
    }
    if (scene.penalty != Scene().penalty) {
        json["penalty"] = scene.penalty->name();
    }
    if (json["version"] != 1) {
        json["variables"] =
            Json::array({typedName(scene.variables.x), typedName(scene.variables.y)});
    }
    if (const std::string text = writtenText(scene); !text.empty()) {
        json["text"] = text;
    }
    json["objective"] = scene.objective;
    for (const Parameter& parameter : scene.parameters) {
        json["parameters"][typedName(parameter.name)] = {
            {"value", parameter.value}, {"min", parameter.min}, {"max", parameter.max}};
    }
    Json& sets = json["sets"] = Json::array();
    for (const SceneSet& set : scene.sets) {
        sets.push_back(write(set.shape));
        if (!set.enabled) {
            sets.back()["enabled"] = false;
        }
    }
    json["domain"] = boxJson(scene.domain);
    if (scene.fitsDomain) {
        json["domain"]["fitted"] = true;
    }
    json["lambda"] = scene.lambda;
    if (scene.start) {
        json["start"] = write(*scene.start);
    }
    if (scene.probe) {
        json["probe"] = write(*scene.probe);
    }
    if (const Json view = viewJson(scene.view); !view.empty()) {
        json["view"] = view;
    }
    return json;
}

std::string formatScene(const Scene& scene) {
    return formatJson(sceneJson(scene), JsonDigits::Shortest);
}

void writeScene(const std::filesystem::path& path, const Scene& scene) {
    writeFileAtomically(path, formatScene(scene));
}

} // namespace lambdascope
