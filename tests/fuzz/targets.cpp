#include "tests/fuzz/targets.h"

#include "core/formula/formula.h"
#include "core/io/constraints/constraint_file.h"
#include "core/io/data/formats/format.h"
#include "core/io/data/load_data.h"
#include "core/io/result/result.h"
#include "core/io/scene.h"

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

/// The input's length chooses the options, so that a seed is a plain file.
bool runData(std::string_view bytes, const Format* format) {
    ImportOptions options;
    if (bytes.size() % 2 == 0) {
        options.format = format;
    }
    if (format == &libsvmFormat && bytes.size() % 5 != 0) {
        options.features = 1000; // An index near the limit is sound, but slow to run.
    }
    if (format == &delimitedFormat) {
        options.scaling = scalingNames[bytes.size() % 3].value;
        options.missing = bytes.size() % 5 == 0 ? MissingCells::Drop : MissingCells::Fill;
        options.intercept = bytes.size() % 7 == 0;
    }
    ImportReport report;
    const auto data = unlessRefused(
        [&] { return readDataset(Source::viewing("input", bytes), options, report); });
    if (!data) {
        return false;
    }
    checkRows(data->features);
    const std::set names(data->featureNames.begin(), data->featureNames.end());
    promise(names.empty() || std::ssize(names) == data->features.cols(), "names are all different");
    promise(data->labels.size() == data->features.rows(), "each row has a label");
    promise(report.positives > 0 && report.negatives > 0, "there are two classes");
    promise(data->labels.sum() == static_cast<double>(report.positives - report.negatives),
            "the report counts the labels");
    return true;
}

bool runConstraints(std::string_view bytes) {
    Dataset data;
    data.features = RowMatrix(1, 4, {1, 2, 3, 4});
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
            accepted = true;
        }
    }
    return accepted;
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
        {"constraints", runConstraints},
        {"formula", runFormula},
        {"scene",
         [](std::string_view bytes) { return runDocument(bytes, parseScene, formatScene); }},
        {"result",
         [](std::string_view bytes) { return runDocument(bytes, parseResult, formatResult); }},
    };
    return all;
}

} // namespace lambdascope::fuzz
