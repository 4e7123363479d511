#include "tests/fuzz/targets.h"

#include "core/data/constraints/constraint_file.h"
#include "core/data/formats/format.h"
#include "core/data/loading/load_data.h"
#include "core/data/result/result.h"
#include "core/plane/files/deck.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/formula/formula.h"
#include "tests/support/packed.h"

#include "core/data/scoring/predict.h"
#include "core/plane/notation/scene_text.h"
#include "core/plane/scene/compiled_scene.h"
#include <cmath>
#include <optional>
#include <set>
#include <stdexcept>

namespace lambdascope::fuzz {
namespace {

void promise(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

/// The parser's result, or nothing if it refused its input as it should.
template <typename Parse>
auto unlessRefused(const Parse& parse) -> std::optional<decltype(parse())> {
    try {
        return parse();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void checkRows(const RowMatrix& matrix) {
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        Index previous = -1;
        for (Index entry = 0; entry < row.size(); ++entry) {
            promise(row.column(entry) > previous, "columns ascend");
            promise(std::isfinite(row.values[entry]), "values are finite");
            previous = row.column(entry);
        }
        promise(previous < matrix.cols(), "columns are within the width");
    }
}

void checkData(const Dataset& data, const ImportReport& report) {
    checkRows(data.features);
    const std::set names(data.featureNames.begin(), data.featureNames.end());
    promise(names.empty() || std::ssize(names) == data.features.cols(), "names are all different");
    promise(data.labels.size() == data.features.rows(), "each row has a label");
    promise(report.positives > 0 && report.negatives > 0, "there are two classes");
    promise(data.labels.sum() == static_cast<double>(report.positives - report.negatives),
            "the report counts the labels");
}

/// Whatever is accepted as a model must score a row without fault, or refuse it.
bool runModel(std::string_view bytes) {
    const auto model = unlessRefused([&] { return readModel(Source::viewing("model", bytes)); });
    if (model) {
        unlessRefused([&] { return scoreRows(*model, {"sample:dose"}, {}); });
    }
    return model.has_value();
}

/// The input's length chooses the options, so that a seed is a plain file.
bool runData(std::string_view bytes, const Format* format) {
    ImportOptions options;
    if (bytes.size() % 2 == 0) {
        options.format = format;
    }
    if (format == &libsvmFormat && bytes.size() % 5 != 0) {
        options.features = 1000; // An index near the limit is sound, but slow to run.
    }
    if (format->isTable()) {
        options.scaling = scalingNames[bytes.size() / 2 % scalingNames.size()].value;
        options.missing = bytes.size() % 5 == 0 ? MissingCells::Drop : MissingCells::Fill;
        options.intercept = bytes.size() % 7 == 0;
    }
    options.holdout = bytes.size() % 11 == 0 ? 0.3 : 0;
    if (bytes.size() % 13 == 0) {
        options.lattices = {{"1"}};
    }
    ImportReport report;
    const auto data = unlessRefused(
        [&] { return readDataset(Source::viewing("input", bytes), options, report); });
    if (!data) {
        return false;
    }
    checkData(*data, report);
    return true;
}

/// The input is a sheet, the strings and the styles, parted by form feeds. A zip's checksum would
/// stop nearly every change to a packed file before it reached the XML.
bool runWorkbook(std::string_view bytes) {
    test::WorkbookParts parts;
    for (std::string* const part : {&parts.sheet, &parts.strings, &parts.styles, &parts.workbook}) {
        if (!bytes.empty()) {
            *part = bytes.substr(0, bytes.find('\f'));
            bytes.remove_prefix(std::min(part->size() + 1, bytes.size()));
        }
    }
    ImportReport report;
    const auto data =
        unlessRefused([&] { return readDataset(Source("input", parts.packed()), {}, report); });
    if (data) {
        checkData(*data, report);
    }
    return data.has_value();
}

bool runConstraints(std::string_view bytes) {
    Dataset data;
    data.features = RowMatrix(2, 4, {1, 2, 3, 4, 5, 0, 7, 9});
    data.featureNames = {"age", "sex=f", "body mass", "a-b"};
    const ConstraintText text{std::string(bytes), "input"};
    const auto check = unlessRefused([&] { return checkConstraints(text, data); });
    const auto sets = unlessRefused([&] { return parseConstraints(text, data); });
    promise(sets.has_value() == (check && check->faults.empty()), "checking agrees with parsing");
    if (!sets) {
        return false;
    }
    checkRows(sets->linear.normals);
    for (Index j = 0; j < sets->linear.count(); ++j) {
        promise(std::abs(squaredNorm(sets->linear.normals.row(j)) - 1) < 1e-13, "normals are unit");
    }
    const std::string saved = formatConstraints(*sets, data);
    promise(formatConstraints(parseConstraints({saved, "saved"}, data), data) == saved,
            "saved constraints read back the same");
    return true;
}

bool runFormula(std::string_view bytes) {
    bool accepted = false;
    for (const auto parse : {parseFormula, parseConstraintFormula}) {
        if (const auto formula = unlessRefused([&] { return parse(bytes); })) {
            const Expression expression = formula->bind();
            expression.value({0.5, -1.5});
            expression.jet({0.5, -1.5});
            expression.enclose({{0, -2}, {1, -1}});
            accepted = true;
        }
    }
    return accepted;
}

/// A problem that is accepted can be set up, and its saved scene is the same problem.
bool runProblem(std::string_view bytes) {
    const auto scene = unlessRefused([&] { return parseProblem(bytes, "input"); });
    if (scene) {
        CompiledScene(*scene).f({0.5, -1.5});
        promise(sameProblem(parseScene(formatScene(*scene), "saved"), *scene),
                "a saved problem reads back the same");
    }
    unlessRefused([&] { return parseSets(bytes, {}); });
    return scene.has_value();
}

/// Whatever `parse` accepts must be saved as a file that reads back and is saved the same again.
template <typename Parse, typename Format>
bool runDocument(std::string_view bytes, const Parse& parse, const Format& format) {
    const auto document = unlessRefused([&] { return parse(bytes, "input"); });
    if (document) {
        const std::string saved = format(*document);
        promise(format(parse(saved, "saved")) == saved, "a saved file reads back the same");
    }
    return document.has_value();
}

} // namespace

const std::vector<Target>& targets() {
    static const std::vector<Target> all{
        {"libsvm", [](std::string_view bytes) { return runData(bytes, &libsvmFormat); }},
        {"table", [](std::string_view bytes) { return runData(bytes, &delimitedFormat); }},
        {"arff", [](std::string_view bytes) { return runData(bytes, &arffFormat); }},
        {"workbook", runWorkbook},
        {"constraints", runConstraints},
        {"formula", runFormula},
        {"problem", runProblem},
        {"scene",
         [](std::string_view bytes) { return runDocument(bytes, parseScene, formatScene); }},
        {"deck", [](std::string_view bytes) { return runDocument(bytes, parseDeck, formatDeck); }},
        {"model", runModel},
        {"result",
         [](std::string_view bytes) { return runDocument(bytes, parseResult, formatResult); }},
    };
    return all;
}

} // namespace lambdascope::fuzz
