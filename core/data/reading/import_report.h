#pragma once

#include "core/base/error.h"
#include "core/data/reading/import_options.h"

#include <string>
#include <vector>

namespace lambdascope {

/// The option that overrules an assumption, or that answers a question.
enum class ImportTopic {
    None,
    Member,
    Sheet,
    Encoding,
    SkipLines,
    Delimiter,
    DecimalMark,
    Header,
    FirstIndex,
    Label,
    Loss,
    Positive,
    Columns,
    Missing,
    Scaling,
    Intercept,
};

/// An assumption that was made in reading, or a warning about the data.
struct Notice {
    ImportTopic topic = ImportTopic::None;
    std::string text;
    std::string flag = {}; ///< How to overrule it on the command line.
    bool isWarning = false;

    /// The text with its flag.
    std::string forCommandLine() const { return flag.empty() ? text : text + " (" + flag + ')'; }
};

enum class ColumnRole { Undecided, Label, Numeric, Categorical, Ignored, Weights, Exposure };

struct ColumnReport {
    std::string name;
    ColumnRole role = ColumnRole::Undecided;
    /// For a column that is left out: what it would be if it were not, or Ignored if it cannot be
    /// used.
    ColumnRole possibleRole = ColumnRole::Numeric;
    Index possibleFeatures = 1;
    std::optional<Index> fewValues = {}; ///< How many different cells it has, if they are few.
};

struct ClassCount {
    std::string name;
    Index rows = 0;
};

/// What a reader saw and assumed. After a failure it holds what was known by then.
struct ImportReport {
    static constexpr std::size_t previewRows = 50;
    static constexpr std::size_t previewColumns = 200;

    std::vector<std::string> members; ///< The files of a zip archive.
    std::vector<std::string> sheets;  ///< Those of a workbook.
    const Format* format = nullptr;
    /// Every column of a table. For LIBSVM, the label and the first features.
    std::vector<ColumnReport> columns;
    /// The first rows and columns, before any filling or scaling.
    std::vector<std::vector<std::string>> preview;
    const Loss* loss = nullptr;      ///< Once the labels are read.
    std::vector<ClassCount> classes; ///< In numeric or alphabetical order.
    std::vector<std::string> positiveClasses;
    Index positives = 0; ///< Among the training rows.
    Index negatives = 0;
    bool zeroBased = false; ///< Of LIBSVM data.
    bool badlyScaled = false;
    std::vector<Notice> notices;

    std::vector<std::string> columnsInRole(ColumnRole role) const;
    std::vector<std::string> negativeClasses() const;
};

/// A fault that an import option gets round. Its message ends with the flags, in brackets.
class AvoidableImportError : public InputError {
public:
    AvoidableImportError(const InputError& fault, std::string_view flags);
    AvoidableImportError(const std::string& file, std::size_t line, const std::string& cause,
                         std::string_view flags)
        : AvoidableImportError(InputError(file, line, cause), flags) {}

    /// The message for a window, which has controls in their place.
    std::string withoutFlags() const { return {what(), faultLength_}; }

private:
    std::size_t faultLength_;
};

/// The file can be read in several ways, and only the user knows which is meant.
class AmbiguousImport : public InputError {
public:
    struct Question {
        ImportTopic topic = ImportTopic::None;
        std::string text;
        std::vector<std::string> candidates;
    };

    /// The message adds the candidates and the flag that chooses among them. Line 0 is no line.
    AmbiguousImport(const std::string& file, std::size_t line, Question question,
                    std::string_view flag);

    const Question& question() const { return question_; }

private:
    Question question_;
};

} // namespace lambdascope
