#include "core/data/problem/problem_spec.h"

#include "core/data/loading/good_start.h"
#include "core/data/loading/samples.h"
#include "core/data/reading/limits.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace lambdascope {
namespace {

void requireRoomForConstraints(double count, Index dimension) {
    if (const auto excess = tooManyNumbers(count * static_cast<double>(dimension))) {
        throw InputError(fmt::format("{:.0f} dense constraints on {} are {}; ask for fewer", count,
                                     counted(dimension, "feature"), *excess));
    }
}

/// The random rows followed by the written sets.
Constraints joinConstraints(const LinearConstraints& random, Constraints written) {
    const Index dimension = random.normals.cols();
    const Index count = random.count() + written.linear.count();
    requireRoomForConstraints(static_cast<double>(count), dimension);

    Constraints joined;
    joined.linear.offsets.resize(count);
    std::vector<double> normals(count * dimension);
    Index j = 0;
    for (const LinearConstraints* part : {&random, &std::as_const(written.linear)}) {
        for (Index k = 0; k < part->count(); ++k, ++j) {
            const Row row = part->normals.row(k);
            for (Index entry = 0; entry < row.size(); ++entry) {
                normals[j * dimension + row.column(entry)] = row.values[entry];
            }
            joined.linear.offsets[j] = part->offsets[k];
            joined.linear.relations.push_back(part->relations[k]);
        }
    }
    joined.linear.normals = RowMatrix(count, dimension, std::move(normals));
    joined.others = std::move(written.others);
    for (Index k = 0; k < random.count(); ++k) {
        joined.names.push_back(fmt::format("random constraint {}", k + 1));
    }
    joined.names.insert(joined.names.end(), written.names.begin(), written.names.end());
    joined.lengths.assign(random.count(), 1);
    joined.lengths.insert(joined.lengths.end(), written.lengths.begin(), written.lengths.end());
    joined.rules = std::move(written.rules);
    for (ConstraintRule& rule : joined.rules) {
        rule.first += random.count();
    }
    return joined;
}

Constraints buildConstraints(const ProblemSpec& spec, const Dataset& data,
                             const Progress& progress) {
    const Index dimension = data.features.cols();
    requireRoomForConstraints(static_cast<double>(spec.random.count), dimension);
    Constraints written = parseConstraints(spec.constraints, data, progress);
    if (spec.random.count == 0 && written.count() > 0) {
        return written;
    }
    LinearConstraints random = randomConstraints(dimension, spec.random, progress);
    if (written.count() == 0) {
        return {std::move(random), {}, {}};
    }
    return joinConstraints(random, std::move(written));
}

/// The record less whatever does not change f or the sets.
ProblemRecord essenceOf(ProblemRecord record) {
    ProblemSpec& spec = record.spec;
    spec.data.source.clear();
    spec.constraints.file.clear();
    ImportOptions& options = spec.data.options;
    options.testFile.reset();
    record.testSha256.clear();
    options.firstReleaseRules = false; // Where the rules matter, n or d shows it.
    if (options.holdout == 0) {
        options.holdoutSeed = 0;
    }
    if (spec.constraints.text.empty() || options.scaling == Scaling::None) {
        spec.constraints.units = Units::Scaled;
    }
    if (!options.rowWeights) {
        spec.l2 = spec.l2.value_or(1 / static_cast<double>(record.n));
    }
    if (spec.random.count == 0) {
        spec.random = {.count = 0};
    }
    return record;
}

void makeAbsolute(std::string& file) {
    std::error_code unresolved;
    const std::filesystem::path folder =
        std::filesystem::canonical(std::filesystem::absolute(file).parent_path(), unresolved);
    if (!unresolved) {
        file = folder / std::filesystem::path(file).filename();
    }
}

bool hasDigest(const std::string& file, const std::string& sha256, const Progress& progress) {
    try {
        return Source(file).sha256(progress) == sha256;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

ProblemSpec modelSpec(std::string source) {
    return {.data = {std::move(source), goodStart()},
            .random = {.count = 0},
            .constraints = {{}, {}, Units::Original}};
}

std::string ProblemRecord::title() const {
    return fmt::format("{}, n = {}, d = {}, m = {}", spec.data.title(), n, d, m);
}

DataProblem buildProblem(const ProblemSpec& spec, const LoadedData& data,
                         const Progress& progress) {
    const double l2 = spec.l2.value_or(1 / data.dataset->totalWeight());
    return {std::make_shared<const RowObjective>(data.dataset, l2),
            std::make_shared<const Constraints>(buildConstraints(spec, *data.dataset, progress))};
}

std::vector<Notice> problemWarnings(const ProblemSpec& spec, Index dimension) {
    const double equalities =
        std::floor(static_cast<double>(spec.random.count) * spec.random.equalityShare);
    if (2 * equalities <= static_cast<double>(dimension)) {
        return {};
    }
    const std::string text =
        fmt::format("Random equalities ({:.0f}) fix {} of the {}, so x* says little about the data",
                    equalities, equalities >= static_cast<double>(dimension) ? "all" : "most",
                    counted(dimension, "weight"));
    return {{ImportTopic::None, text, "--random 0 leaves them out", true}};
}

std::vector<std::filesystem::path> inputFiles(const ProblemSpec& spec) {
    std::vector<std::filesystem::path> files{spec.data.source, spec.constraints.file,
                                             spec.data.options.testFile.value_or("")};
    std::erase(files, "");
    return files;
}

ProblemRecord recordProblem(const ProblemSpec& spec, const LoadedData& data,
                            const DataProblem& problem) {
    const RowMatrix& features = data.dataset->features;
    ProblemRecord record{spec, data.sha256, features.rows(), features.cols(),
                         problem.constraints->count()};
    record.spec.data = data.spec;
    record.spec.data.options.loss = data.dataset->loss;
    record.testSha256 = data.testSha256;
    if (!isSampleName(record.spec.data.source)) {
        makeAbsolute(record.spec.data.source);
    }
    if (record.spec.data.options.testFile) {
        makeAbsolute(*record.spec.data.options.testFile);
    }
    return record;
}

LoadedData loadRecordedData(const ProblemRecord& record, const Progress& progress) {
    DataSpec spec = record.spec.data;
    std::optional<std::string> lostTest;
    if (spec.options.testFile && !hasDigest(*spec.options.testFile, record.testSha256, progress)) {
        lostTest.swap(spec.options.testFile);
    }
    LoadedData data = loadData(spec, progress);
    if (lostTest) {
        data.report.notices.push_back(
            {ImportTopic::None,
             fmt::format("The test file {} is gone or has changed, so no rows are held out",
                         *lostTest),
             {},
             true});
    }
    if (data.sha256 != record.sha256) {
        throw InputError(record.spec.data.source,
                         fmt::format("this is not the data that the result was made from: its "
                                     "SHA-256 starts {:.12}, and the result's {:.12}",
                                     data.sha256, printable(record.sha256)));
    }
    return data;
}

bool isSameProblem(const ProblemRecord& first, const ProblemRecord& second) {
    return essenceOf(first) == essenceOf(second);
}

} // namespace lambdascope
