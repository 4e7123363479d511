#include "ui/explore/panels/problem_dialog.h"

#include "core/plane/notation/scene_text.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/widgets/parts.h"

#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QVBoxLayout>

namespace lambdascope {

ProblemDialog::ProblemDialog(const QString& text, QWidget* parent)
    : QDialog(parent), text_(new QPlainTextEdit(text)), complaint_(makeTextLabel({}, "error")) {
    setWindowTitle(tr("A problem as text"));
    setAttribute(Qt::WA_DeleteOnClose);
    describe(*text_, "problemText", tr("The problem"));
    text_->setFont(formulaFont());
    text_->setTabChangesFocus(true);
    text_->selectAll();
    text_->setPlaceholderText("maximise 3x1 + 5x2\n"
                              "subject to  x1 <= 4\n"
                              "            3x1 + 2x2 <= 18\n"
                              "            x1, x2 >= 0\n\n"
                              "min 1/2 x'Qx + c'x  s.t.  ||x||_1 <= t\n"
                              "where Q = [2 1; 1 2], c = (-4, -2), t = 1");
    complaint_->setObjectName("problemComplaint");
    complaint_->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("&Solve"), QDialogButtonBox::AcceptRole)
        ->setShortcut(QKeySequence("Ctrl+Return"));

    auto* column = new QVBoxLayout(this);
    column->addWidget(makeTextLabel(tr("Type or paste a problem in two variables, as a book, "
                                       "LaTeX, NumPy or MATLAB writes it. Vectors, matrices and "
                                       "functions may be given before or after it."),
                                    "muted"));
    column->addWidget(text_, 1);
    column->addWidget(complaint_);
    column->addWidget(buttons);
    resize(580, 340);
    connect(buttons, &QDialogButtonBox::accepted, this, &ProblemDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void ProblemDialog::openIfMistaken() {
    accept();
    if (result() != QDialog::Accepted) {
        open();
    }
}

void ProblemDialog::accept() {
    Scene scene;
    try {
        scene = parseProblem(text_->toPlainText().toStdString(), "line");
    } catch (const InputError& error) {
        // "line:3: cause", or "line: cause".
        static const QRegularExpression place("^line:(\\d+):");
        static const QRegularExpression noPlace("^line: ");
        setTextOrHide(
            *complaint_,
            QString::fromUtf8(error.what()).replace(place, tr("Line \\1:")).remove(noPlace));
        return;
    }
    QDialog::accept();
    emit problemRead(scene);
}

} // namespace lambdascope
