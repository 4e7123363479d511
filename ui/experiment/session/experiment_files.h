#pragma once

#include "ui/experiment/session/session.h"

#include <variant>

namespace lambdascope {

/// Reads and writes a session's files in the background, and knows whether its result is saved.
class ExperimentFiles : public QObject {
    Q_OBJECT

public:
    explicit ExperimentFiles(Session& session, QObject* parent = nullptr);

    /// The name of the result's file. Empty unless the result on show is that file's.
    const QString& resultName() const { return resultName_; }
    /// Whether there is an unsaved result that took too long to be simply run again.
    bool holdsCostlyResult() const;

    /// Whether the constraints in use were typed, and are in no file yet.
    bool holdsTypedConstraints() const;
    /// What is being typed in the editor, or else those. Empty if there is neither.
    ConstraintText unsavedConstraints() const;
    void setDraft(ConstraintText draft);
    /// Constraints with this text can be had again, so they need no saving.
    void markConstraintsSaved(std::string text) { savedConstraints_ = std::move(text); }

    /// Opens a result. For any other file it emits dataFound.
    void open(const QString& path);
    /// Draws the runs of these results together with those on show.
    void overlay(const QStringList& paths);

    void saveResult(const QString& path, SavedResult result, std::function<void()> then = {});
    /// In the file's units, with all that is needed to score a new row.
    void saveWeights(const QString& path, Vector weights);
    void savePredictions(const QString& path, Vector weights, std::shared_ptr<const Dataset> rows);
    /// Scores the rows of the file `rows` into `path`: by a saved model, or by weights for the
    /// loaded data.
    void scoreFile(const QString& path, const QString& rows, std::variant<QString, Vector> model);
    void saveConstraints(const QString& path);
    /// Saves the written constraints as they were typed.
    void saveTypedConstraints(const QString& path, std::function<void()> then);

    Job& readingJob() { return reading_; }
    Job& scoringJob() { return scoring_; }

signals:
    void changed();
    void dataFound(const QString& path);
    /// A set-up with no race and no random constraints was opened.
    void modelFound();
    void fileUsed(const QString& path);
    void noticed(const QString& text);
    void failed(const QString& headline, const QString& detail);

private:
    /// Each write has a job of its own, so that a second never cancels the first.
    void write(const QString& path, std::function<std::string()> text,
               std::function<void()> then = {});
    void setResultName(const QString& name);

    Session& session_;
    Job reading_;
    Job scoring_;
    QString resultName_;
    /// The written constraints that were last saved or opened, alone or in a result.
    std::string savedConstraints_;
    ConstraintText draft_;
    /// Counts the changes of the result, to tell whether the one saved is still the one on show.
    std::uint64_t revision_ = 0;
};

} // namespace lambdascope
