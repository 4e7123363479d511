#include "app/commands.h"
#include "app/console.h"
#include "app/problem_flags.h"
#include "core/data/scoring/predict.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdio>

namespace lambdascope {
namespace {

/// The scores wait in a nameless file, since JSON wants them all before the first prediction.
class SpooledScores {
public:
    void add(double score) const {
        if (!file_ || std::fwrite(&score, sizeof score, 1, file_.get()) != 1) {
            throw InputError("cannot keep the scores in a temporary file");
        }
    }

    void printList(Index count, const std::function<double(double)>& valueOf) const {
        for (Index i = 0; i < count; ++i) {
            double score = 0;
            if ((i == 0 && std::fseek(file_.get(), 0, SEEK_SET) != 0) ||
                std::fread(&score, sizeof score, 1, file_.get()) != 1) {
                throw InputError("cannot read the scores back from a temporary file");
            }
            const double value = valueOf(score);
            fmt::print("{}{}", i == 0 ? "" : ", ",
                       std::isfinite(value) ? fmt::format("{:.17g}", value) : "null");
        }
    }

private:
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

void runPredict(const Arguments& arguments) {
    const std::vector<std::string>& files = arguments.operands();
    const DataSpec data{files[1], importOptionsFrom(arguments)};
    const std::optional<std::string> out = arguments.text("out");
    if (out) {
        requireWritablePlace(*out, "out");
        requireNotAnInput(*out, {files.begin(), files.end()});
    }
    const Progress progress = consoleProgress();
    const SavedModel model = readModel(Source(files[0]), progress);

    std::optional<SpooledScores> spool;
    ScoreSinks sinks;
    if (arguments.has("json")) {
        sinks.score = [&scores = spool.emplace()](double score) { scores.add(score); };
    }
    ScoringReport report;
    const auto scoreInto = [&](const ByteSink& csv) {
        sinks.csv = csv;
        report = scoreRows(model, data, sinks, progress);
    };
    if (out) {
        writeFileAtomically(*out, scoreInto);
    } else if (spool) {
        scoreInto({});
    } else {
        scoreInto([](std::string_view text) { fmt::print("{}", text); });
    }
    printNotices(report.notices);
    if (spool) {
        fmt::print("{{\n  \"n\": {},\n  \"scores\": [", report.rows);
        spool->printList(report.rows, std::identity());
        fmt::print("],\n  \"predictions\": [");
        spool->printList(report.rows, [&](double score) { return model.loss->prediction(score); });
        fmt::print("]\n}}\n");
    } else if (out) {
        printNotice(fmt::format("scored {} into {}", counted(report.rows, "row"), *out));
    }
}

} // namespace

Command predictCommand() {
    constexpr std::array forReading{"numeric",    "format",      "delimiter", "decimal", "header",
                                    "skip-lines", "first-index", "encoding",  "member",  "sheet"};
    std::vector<Flag> flags{{"out", "FILE", "save the rows as CSV, in place of printing them"}};
    std::ranges::copy_if(dataFlags(), std::back_inserter(flags), [&](const Flag& flag) {
        return std::ranges::count(forReading, flag.name) > 0;
    });
    return {
        "predict",
        "MODEL DATA",
        "score new rows with a model that --model saved",
        flags,
        runPredict,
        "DATA needs no label, and its columns are found by name. Each row is given with its "
        "number,\n"
        "the columns that the model does not use, such as ids, its score and its prediction.\n"};
}

} // namespace lambdascope
