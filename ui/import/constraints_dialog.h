#pragma once

#include "core/data/constraints/constraint_file.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QListWidget;

namespace lambdascope {

class CompletingEditor;
class Job;

/// Types, opens and saves constraints over the features of a data set, checking them line by line
/// as they are typed. Show it with open(); it deletes itself when it closes.
class ConstraintsDialog : public QDialog {
    Q_OBJECT

public:
    ConstraintsDialog(ConstraintText constraints, std::shared_ptr<const Dataset> dataset,
                      QWidget* parent = nullptr);

    /// Reads a constraint file into the editor, in the background.
    void openFile(const QString& path);

    /// Writes the editor's text, in the background.
    void saveFile(const QString& path);

    /// Escape and the title bar ask first, if something was typed. Cancel does not.
    void reject() override;

signals:
    /// The user accepted constraints that have no fault. Empty text means none.
    void constraintsChosen(const lambdascope::ConstraintText& constraints);
    void edited(const lambdascope::ConstraintText& constraints);

private:
    QLayout* makeFeatureColumn();
    QWidget* makeUnitsRow();
    QLayout* makeButtonRow();
    void askWhereToSave();
    void listWords();
    void setConstraints(ConstraintText constraints);
    void check();
    void showCheck(const ConstraintCheck& result);
    void listFeatures(const QString& filter);

    /// Shared with the background work, as the text of a table can be very long.
    std::shared_ptr<const ConstraintText> constraints_;
    std::shared_ptr<const Dataset> data_;
    Job* checkJob_;
    Job* featureJob_;
    Job* wordJob_;
    Job* openJob_;
    Job* saveJob_;
    CompletingEditor* editor_;
    QComboBox* units_;
    QListWidget* features_;
    QListWidget* faults_;
    QLabel* status_;
    QLabel* fileError_;
    QPushButton* use_ = nullptr;
};

} // namespace lambdascope
