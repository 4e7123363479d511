#include "ui/explore/views/shape_editor.h"

#include "core/base/numbers.h"
#include "core/plane/shapes/registry.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include "core/plane/formula/variables.h"
#include <QFormLayout>
#include <QMenu>
#include <QPlainTextEdit>
#include <QRegularExpression>

namespace lambdascope {
namespace {

using Members = std::vector<ShapePtr>;

/// Whether the same boxes can edit both.
bool haveSameForm(const Shape& a, const Shape& b) {
    const auto sameCount = [](const ShapeField& first, const ShapeField& second) {
        const auto* members = std::get_if<Members>(&first.value);
        return members == nullptr || members->size() == std::get<Members>(second.value).size();
    };
    return &a.kind() == &b.kind() && std::ranges::equal(a.fields(), b.fields(), sameCount);
}

QString pointLines(const std::vector<Point>& points) {
    QStringList lines;
    for (const Point point : points) {
        lines.append(
            QString::fromStdString(formatNumber(point.x, 15) + ", " + formatNumber(point.y, 15)));
    }
    return lines.join('\n');
}

std::vector<Point> parsePointLines(QString text) {
    static const QRegularExpression separators(R"([\s,;()\[\]]+)");
    std::vector<Point> points;
    int lineNumber = 0;
    for (const QString& line : text.replace(u'−', '-').split('\n')) {
        ++lineNumber;
        const QStringList words = line.split(separators, Qt::SkipEmptyParts);
        const std::optional<double> x = parseNumber(words.value(0).toStdString());
        const std::optional<double> y = parseNumber(words.value(1).toStdString());
        if (words.size() == 2 && x && y) {
            points.push_back({*x, *y});
        } else if (!words.isEmpty()) {
            throw InputError("Line " + std::to_string(lineNumber) +
                             " needs two numbers, such as 1.5, -2.");
        }
    }
    return points;
}

template <typename Control>
Control* makeFieldControl(Control* control, const ShapeField& about, const QString& part = {}) {
    describe(*control, "field_" + QString::fromStdString(about.key) + part,
             (QString::fromStdString(about.label) + ' ' + part).trimmed());
    return control;
}

} // namespace

ShapePtr ShapeContext::example(const ShapeKind& kind) const {
    return withFormulas(kind.example(view()), [this](const std::string& text) {
        return renamedFormula(text, {}, scene().variables);
    });
}

ShapeEditor::ShapeEditor(ShapeContext context)
    : context_(std::move(context)), complaint_(makeTextLabel({}, "error")) {
    complaint_->setObjectName("shapeComplaint");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(complaint_);
}

void ShapeEditor::setShape(ShapePtr shape) {
    const bool keepsForm = shape_ && haveSameForm(*shape_, *shape);
    shape_ = std::move(shape);
    if (!keepsForm) {
        rebuild();
    }
    const ShapeFields fields = shape_->fields();
    for (std::size_t i = 0; i < fields.size(); ++i) {
        displays_[i](fields[i].value);
    }
    complaint_->hide();
}

void ShapeEditor::rebuild() {
    if (body_ != nullptr) {
        // One of its own buttons may be the cause, and a box that loses the focus must not speak.
        for (QObject* child : body_->findChildren<QObject*>()) {
            child->disconnect(this);
        }
        body_->hide();
        body_->deleteLater();
    }
    body_ = new QWidget;
    form_ = new QFormLayout(body_);
    form_->setContentsMargins({});
    form_->setVerticalSpacing(4);
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, body_);

    // In the order of ShapeValue's alternatives.
    constexpr std::array adders{&ShapeEditor::addNumber, &ShapeEditor::addPoint,
                                &ShapeEditor::addPoints, &ShapeEditor::addFormula,
                                &ShapeEditor::addMembers};
    displays_.clear();
    for (const ShapeField& field : shape_->fields()) {
        displays_.push_back((this->*adders[field.value.index()])(displays_.size(), field));
    }
}

void ShapeEditor::change(std::size_t field, ShapeValue value) {
    ShapeFields fields = shape_->fields();
    fields[field].value = std::move(value);
    const ShapePtr changed = shape_->kind().make(fields);
    complaint_->hide();
    emit edited(changed);
}

void ShapeEditor::tryChange(std::size_t field, ShapeValue value) {
    try {
        change(field, std::move(value));
        emit editFinished();
    } catch (const InputError& error) {
        displays_[field](shape_->fields()[field].value);
        setTextOrHide(*complaint_, QString::fromUtf8(error.what()));
    }
}

ShapeEditor::Display ShapeEditor::addNumber(std::size_t field, const ShapeField& about) {
    NumberEdit* const box = makeFieldControl(new NumberEdit, about);
    form_->addRow(QString::fromStdString(about.label), box);
    connect(box, &NumberEdit::valueEntered, this,
            [this, field](double value) { tryChange(field, value); });
    return [box](const ShapeValue& value) { box->setValue(std::get<double>(value)); };
}

ShapeEditor::Display ShapeEditor::addPoint(std::size_t field, const ShapeField& about) {
    NumberEdit* const x = makeFieldControl(new NumberEdit, about, "x");
    NumberEdit* const y = makeFieldControl(new NumberEdit, about, "y");
    auto* pair = new QHBoxLayout;
    pair->setSpacing(6);
    for (NumberEdit* box : {x, y}) {
        pair->addWidget(box);
        connect(box, &NumberEdit::valueEntered, this, [this, field, x, y] {
            tryChange(field, Point{x->value(), y->value()});
        });
    }
    form_->addRow(QString::fromStdString(about.label), pair);
    return [x, y](const ShapeValue& value) {
        x->setValue(std::get<Point>(value).x);
        y->setValue(std::get<Point>(value).y);
    };
}

ShapeEditor::Display ShapeEditor::addPoints(std::size_t field, const ShapeField& about) {
    QPlainTextEdit* const box = makeFieldControl(new QPlainTextEdit, about);
    box->setTabChangesFocus(true);
    box->setFixedHeight(104);
    form_->addRow(
        makeTextLabel(tr("%1, one “x, y” a line").arg(QString::fromStdString(about.label))));
    form_->addRow(box);
    // What was last typed and accepted. Showing it again would move the cursor.
    const auto typed = std::make_shared<std::vector<Point>>();
    connect(box, &QPlainTextEdit::textChanged, this, [this, field, box, typed] {
        try {
            *typed = parsePointLines(box->toPlainText());
            change(field, *typed);
        } catch (const InputError& error) {
            setTextOrHide(*complaint_, QString::fromUtf8(error.what()));
        }
    });
    return [box, typed](const ShapeValue& value) {
        if (const auto& points = std::get<std::vector<Point>>(value); points != *typed) {
            const QSignalBlocker quiet(box);
            box->setPlainText(pointLines(points));
            typed->clear();
        }
    };
}

ShapeEditor::Display ShapeEditor::addFormula(std::size_t field, const ShapeField& about) {
    const auto accept = [this, field](const std::string& text) {
        parametersAmong(parseConstraintFormula(text).symbols, context_.scene().variables);
        change(field, text);
    };
    auto* formula = new FormulaEdit(
        accept, [this](const std::string& name) { return context_.scene().usesName(name); });
    makeFieldControl(&formula->box(), about);
    form_->addRow(formula);
    connect(&formula->box(), &QLineEdit::editingFinished, this, &ShapeEditor::editFinished);
    return
        [formula](const ShapeValue& value) { formula->setFormula(std::get<std::string>(value)); };
}

ShapeEditor::Display ShapeEditor::addMembers(std::size_t field, const ShapeField& about) {
    const auto members = [this, field] { return std::get<Members>(shape_->fields()[field].value); };
    std::vector<std::pair<QLabel*, ShapeEditor*>> rows;
    for (std::ptrdiff_t i = 0; i < std::ssize(std::get<Members>(about.value)); ++i) {
        QAction* const remove =
            makeAction(body_, "removeMember", tr("Remove"), tr("Take this part out of the union"));
        auto* header = new QHBoxLayout;
        rows.emplace_back(makeTextLabel({}, "muted"), new ShapeEditor(context_));
        header->addWidget(rows.back().first, 1);
        header->addWidget(makeButton(remove));
        form_->addRow(header);
        form_->addRow(rows.back().second);

        connect(remove, &QAction::triggered, this, [this, field, members, i] {
            Members rest = members();
            rest.erase(rest.begin() + i);
            tryChange(field, rest);
        });
        connect(rows.back().second, &ShapeEditor::edited, this,
                [this, field, members, i](const ShapePtr& member) {
                    Members all = members();
                    all[i] = member;
                    change(field, all);
                });
        connect(rows.back().second, &ShapeEditor::editFinished, this, &ShapeEditor::editFinished);
    }

    QAction* const add =
        makeAction(body_, "addMember", tr("Add a part ▾"), tr("Add a set to the union"));
    QToolButton* const button = makeButton(add);
    button->setMenu(new QMenu(button));
    for (const ShapeKind* kind : shapeKinds()) {
        connect(button->menu()->addAction(QString::fromStdString(kind->name)), &QAction::triggered,
                this, [this, field, members, kind] {
                    Members all = members();
                    all.push_back(context_.example(*kind));
                    tryChange(field, all);
                });
    }
    form_->addRow(button);
    return [rows](const ShapeValue& value) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const ShapePtr& member = std::get<Members>(value)[i];
            rows[i].first->setText(QString::fromStdString(member->kind().name));
            rows[i].second->setShape(member);
        }
    };
}

} // namespace lambdascope
