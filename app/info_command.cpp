#include "app/commands.h"

#include "app/console.h"
#include "app/problem_flags.h"
#include "core/data/formats/format.h"
#include "core/data/loading/samples.h"
#include "core/text/json.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

Json infoJson(const LoadedData& data) {
    const Dataset& dataset = *data.dataset;
    const ImportReport& report = data.report;
    Json json;
    json["n"] = dataset.features.rows();
    json["d"] = dataset.features.cols();
    json["nonzeros"] = dataset.features.countNonzeros();
    json["positives"] = report.positives;
    json["negatives"] = report.negatives;
    Json& features = json["features"] = Json::array();
    for (Index column = 0; column < dataset.features.cols(); ++column) {
        features.push_back(dataset.featureName(column));
    }
    Json& notices = json["notices"] = Json::array();
    for (const Notice& notice : report.notices) {
        notices.push_back(notice.forCommandLine());
    }
    json["format"] = report.format->name;
    json["label"] = report.columnsInRole(ColumnRole::Label).front();
    json["loss"] = report.loss->name;
    json["positive"] = report.loss->hasClasses() ? Json(report.positiveClasses.front()) : Json();
    json["positive_classes"] = report.positiveClasses;
    json["held_out"] = data.heldOut ? data.heldOut->features.rows() : 0;
    json["ignored"] = report.columnsInRole(ColumnRole::Ignored);
    json["sha256"] = data.sha256;
    return json;
}

std::string featureSummary(const Dataset& dataset) {
    const Index count = dataset.features.cols();
    const Index shown = count <= 8 ? count : 6;
    std::string names;
    for (Index column = 0; column < shown; ++column) {
        names += (column > 0 ? ", " : "") + printable(dataset.featureName(column));
    }
    return shown == count ? names : names + " … " + printable(dataset.featureName(count - 1));
}

void printInfo(const LoadedData& data) {
    const RowMatrix& features = data.dataset->features;
    const ImportReport& report = data.report;
    std::vector<std::vector<std::string>> rows{
        {"data", data.spec.title()},
        {"format", std::string(report.format->title)},
        {"rows (n)", std::to_string(features.rows())},
        {"features (d)", fmt::format("{}: {}", features.cols(), featureSummary(*data.dataset))},
        {"nonzeros", fmt::format("{}, stored {}", features.countNonzeros(),
                                 features.isDense() ? "densely" : "sparsely")},
        {"loss", std::string(report.loss->name)},
    };
    if (report.loss->hasClasses()) {
        rows.push_back({"positives", fmt::format("{}: {}", report.positives,
                                                 listInQuotes(report.positiveClasses))});
        rows.push_back({"negatives", fmt::format("{}: {}", report.negatives,
                                                 listInQuotes(report.negativeClasses()))});
    }
    if (data.heldOut) {
        rows.push_back({"held out", counted(data.heldOut->features.rows(), "row")});
    }
    if (report.format->isTable()) {
        rows.push_back({"label column", listInQuotes(report.columnsInRole(ColumnRole::Label))});
    }
    if (const auto ignored = report.columnsInRole(ColumnRole::Ignored); !ignored.empty()) {
        rows.push_back({"left out", listInQuotes(ignored)});
    }
    rows.push_back({"scaling", nameOfValue(scalingNames, data.spec.options.scaling)});
    rows.push_back({"SHA-256", data.sha256});
    printTable(rows);
}

void runInfo(const Arguments& arguments) {
    const LoadedData data = loadDataWithNotices(
        DataSpec{arguments.operands().front(), importOptionsFrom(arguments)}, consoleProgress());
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(infoJson(data)));
    } else {
        printInfo(data);
    }
}

} // namespace

Command infoCommand() {
    std::string samples =
        "DATA is a table (CSV, ARFF or .xlsx), a LIBSVM file, or a built-in sample:\n";
    for (const Sample& sample : builtInSamples()) {
        samples += fmt::format("  {:<15} {}\n", sample.name, sample.title);
    }
    return {"info",      "DATA",  "show what was read, and every assumption made",
            dataFlags(), runInfo, samples};
}

} // namespace lambdascope
