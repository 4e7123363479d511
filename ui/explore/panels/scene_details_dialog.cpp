#include "ui/explore/panels/scene_details_dialog.h"

#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPlainTextEdit>
#include <QPushButton>

namespace lambdascope {

SceneDetailsDialog::SceneDetailsDialog(SceneDocument& document, const Box& view, QWidget* parent)
    : QDialog(parent), document_(document), title_(new QLineEdit), notes_(new QPlainTextEdit),
      privateNotes_(new QPlainTextEdit),
      hasDomain_(new QCheckBox(tr("&Limit the problem to a domain"))),
      complaint_(makeTextLabel({}, "error")) {
    setWindowTitle(tr("Title, notes and domain"));
    setAttribute(Qt::WA_DeleteOnClose);
    describe(*title_, "sceneTitle", tr("Title"), tr("Shown above exported figures"));
    describe(*notes_, "sceneNotes", tr("Notes"), tr("Shown beside the scene"));
    title_->setText(QString::fromStdString(document.scene().title));
    notes_->setPlainText(QString::fromStdString(document.scene().notes));
    notes_->setTabChangesFocus(true);
    notes_->setPlaceholderText(tr(R"(Mathematics goes between dollars: $\frac{\lambda}{2} x^2$)"));
    describe(*privateNotes_, "scenePrivateNotes", tr("Private notes"),
             tr("Shown with a deck's page, but never presented or exported"));
    privateNotes_->setPlainText(QString::fromStdString(document.scene().privateNotes));
    privateNotes_->setTabChangesFocus(true);
    privateNotes_->setFixedHeight(4 * fontMetrics().lineSpacing());
    complaint_->hide();

    auto* form = new QFormLayout(this);
    form->addRow(tr("&Title"), title_);
    form->addRow(tr("&Notes"), notes_);
    form->addRow(tr("&Private"), privateNotes_);
    describe(*hasDomain_, "hasDomain", tr("Limit the problem to a domain"),
             tr("Without one, minima are sought over the whole plane"));
    hasDomain_->setChecked(!document.scene().fitsDomain);
    form->addRow(hasDomain_);
    auto limit = limits_.begin();
    const Variables& variables = document.scene().variables;
    for (const QString axis : {"x", "y"}) {
        auto* row = new QHBoxLayout;
        for (const QString end : {"from", "to"}) {
            *limit = new NumberEdit;
            describe(**limit, "domain_" + axis + end, tr("Domain: %1 %2").arg(axis, end));
            connect(*limit, &QLineEdit::textEdited, this, [this] { hasDomain_->setChecked(true); });
            row->addWidget(new QLabel(end));
            row->addWidget(*limit++, 1);
        }
        form->addRow(QString::fromStdString(typedName(axis == "x" ? variables.x : variables.y)),
                     row);
    }
    showDomain(document.scene().domain);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* const useView =
        buttons->addButton(tr("Use the &view"), QDialogButtonBox::ResetRole);
    describe(*useView, "useView", tr("Use the view"),
             tr("Make the domain what the canvas now shows"));
    form->addRow(complaint_);
    form->addRow(buttons);
    resize(560, 480);
    connect(useView, &QPushButton::clicked, this, [this, view] {
        showDomain(view);
        hasDomain_->setChecked(true);
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &SceneDetailsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void SceneDetailsDialog::showDomain(const Box& domain) {
    limits_[0]->setValue(domain.min.x);
    limits_[1]->setValue(domain.max.x);
    limits_[2]->setValue(domain.min.y);
    limits_[3]->setValue(domain.max.y);
}

void SceneDetailsDialog::accept() {
    Scene scene = document_.scene();
    scene.title = title_->text().toStdString();
    scene.notes = notes_->toPlainText().toStdString();
    scene.privateNotes = privateNotes_->toPlainText().toStdString();
    scene.fitsDomain = !hasDomain_->isChecked();
    if (!scene.fitsDomain) {
        scene.domain = {{limits_[0]->value(), limits_[2]->value()},
                        {limits_[1]->value(), limits_[3]->value()}};
    }
    try {
        requireValidDomain(scene.domain);
    } catch (const InputError& error) {
        setTextOrHide(*complaint_, QString::fromUtf8(error.what()));
        return;
    }
    document_.edit(tr("editing the details"), std::move(scene));
    QDialog::accept();
}

} // namespace lambdascope
