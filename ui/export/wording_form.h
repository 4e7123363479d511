#pragma once

#include "ui/sheet/exportable.h"

#include <QWidget>

class QCheckBox;
class QLineEdit;
class QPlainTextEdit;
class QTableWidget;

namespace lambdascope {

/// Edits or switches off a figure's title, caption and headings, and renames its curves and axes.
class WordingForm : public QWidget {
    Q_OBJECT

public:
    WordingForm();

    /// Edits are kept wherever the new subject has the same words as the last.
    void setSubject(const Exportable& subject);
    Wording wording() const;

signals:
    void changed();

private:
    void listNames(const QStringList& names);

    QString givenTitle_;
    QString givenCaption_;
    QCheckBox* hasTitle_;
    QCheckBox* hasCaption_;
    QCheckBox* hasHeadings_;
    QCheckBox* hasLegends_;
    QLineEdit* title_;
    QPlainTextEdit* caption_;
    QTableWidget* names_;
};

} // namespace lambdascope
