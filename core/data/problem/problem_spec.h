#pragma once

#include "core/data/constraints/constraint_file.h"
#include "core/data/loading/load_data.h"
#include "core/solver/model/problem.h"
#include "core/solver/sets/random_constraints.h"

#include <optional>
#include <string>

namespace lambdascope {

/// All that is needed to build a constrained regression again.
struct ProblemSpec {
    DataSpec data = {};
    std::optional<double> l2 = {};       ///< μ; 1/Σ wᵢ where it is not given.
    RandomConstraintOptions random = {}; ///< A count of zero for none.
    ConstraintText constraints = {};     ///< They follow the random ones. Empty text for none.

    bool operator==(const ProblemSpec&) const = default;
};

/// What `fit` starts from: a goodStart, no random constraints, and written ones in the file's
/// units.
ProblemSpec modelSpec(std::string source);

/// A spec with what it gave when it was built: the `problem` of a result file.
struct ProblemRecord {
    ProblemSpec spec;
    std::string sha256;
    Index n = 0;
    Index d = 0;
    Index m = 0;
    std::string testSha256 = {};

    /// For titles, such as "a1a, n = 1605, d = 119, m = 100".
    std::string title() const;

    bool operator==(const ProblemRecord&) const = default;
};

/// The second stage after loadData(spec.data). It shares the rows, and reads no file.
/// Throws InputError for faulty constraints, or for more of them than the limit.
DataProblem buildProblem(const ProblemSpec& spec, const LoadedData& data,
                         const Progress& progress = {});

/// What is sound but seldom meant, in a problem with so many features.
std::vector<Notice> problemWarnings(const ProblemSpec& spec, Index dimension);

/// The files that the problem is read from, which no output may replace.
std::vector<std::filesystem::path> inputFiles(const ProblemSpec& spec);

/// The record holds the loss that was chosen and the data's absolute path, so that it can be run
/// again from any folder.
ProblemRecord recordProblem(const ProblemSpec& spec, const LoadedData& data,
                            const DataProblem& problem);

/// Loads a record's data, and throws InputError if its SHA-256 is not the recorded one.
/// For data that has moved, change `record.spec.data.source` first. A test file that is gone or
/// has changed is done without, with a warning.
LoadedData loadRecordedData(const ProblemRecord& record, const Progress& progress = {});

/// Whether two records are of one problem, wherever their files lay.
bool isSameProblem(const ProblemRecord& first, const ProblemRecord& second);

} // namespace lambdascope
