#pragma once

#include "core/io/constraints/constraint_file.h"

#include <QDialog>

namespace lambdascope {

/// Types, opens and saves constraints over the features of a data set, checking them line by line
/// as they are typed. Show it with open(); it deletes itself when it closes.
class ConstraintsDialog : public QDialog {
    Q_OBJECT

public:
    ConstraintsDialog(ConstraintText constraints, std::shared_ptr<const Dataset> data,
                      QWidget* parent = nullptr);

    /// Reads a constraint file into the editor, in the background.
    void openFile(const QString& path);

    /// Writes the editor's text, in the background.
    void saveFile(const QString& path);

signals:
    /// The user accepted constraints that have no fault. Empty text means none.
    void constraintsChosen(const lambdascope::ConstraintText& constraints);
};

} // namespace lambdascope
