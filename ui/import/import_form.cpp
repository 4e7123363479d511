#include "ui/import/import_form.h"

#include "core/data/reading/classes.h"
#include "core/text/words.h"
#include "ui/widgets/parts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QListWidget>
#include <QSpinBox>

#include <tuple>

namespace lambdascope {
namespace {

using OptionalText = std::optional<std::string>;

/// "Automatic", then the names, then the chosen one if it is not among them.
std::vector<std::pair<QString, OptionalText>>
nameChoices(std::vector<std::string> names, const OptionalText& chosen, const std::string& found) {
    if (chosen && std::ranges::count(names, *chosen) == 0) {
        names.push_back(*chosen);
    }
    const QString automatic = found.empty() || chosen
                                  ? ImportForm::tr("Automatic")
                                  : ImportForm::tr("Automatic: %1").arg(found.c_str());
    std::vector<std::pair<QString, OptionalText>> choices{{automatic, std::nullopt}};
    for (const std::string& name : names) {
        choices.emplace_back(QString::fromStdString(printable(name)), name);
    }
    return choices;
}

QComboBox* makeNarrowCombo() {
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(12);
    return box;
}

void forgetColumn(ImportOptions& options, const std::string& name) {
    for (auto* columns : {&options.ignore, &options.numeric, &options.categorical}) {
        std::erase(*columns, name);
    }
    for (std::vector<std::string>& lattice : options.lattices) {
        std::erase(lattice, name);
    }
    std::erase(options.lattices, std::vector<std::string>());
    options.knots.ofColumn.erase(name);
    for (OptionalText* column : {&options.exposure, &options.rowWeights}) {
        *column = *column == name ? std::nullopt : *column;
    }
}

/// Drops the choices that an edit has made meaningless: another layout has other columns, and
/// another label has other classes.
void dropStaleChoices(const ImportOptions& before, ImportOptions& after) {
    const auto layoutOf = [](const ImportOptions& each) {
        return std::tie(each.member, each.sheet, each.encoding, each.format, each.skipLines,
                        each.delimiter, each.header);
    };
    if (layoutOf(before) != layoutOf(after)) {
        after.label.reset();
        after.positive.clear();
        after.use.clear();
        after.lattices.clear();
        after.ignore.clear();
        after.numeric.clear();
        after.categorical.clear();
        after.knots.ofColumn.clear();
        after.exposure = after.rowWeights = std::nullopt;
    } else if (before.label != after.label) {
        after.positive.clear();
        forgetColumn(after, after.label.value_or(""));
    }
    for (const auto role : {&ImportOptions::exposure, &ImportOptions::rowWeights}) {
        if (const OptionalText column = after.*role; column && column != before.*role) {
            forgetColumn(after, *column);
            after.*role = column;
        }
    }
    if (const Loss* const loss = intendedLoss(after); loss != nullptr && !loss->hasClasses()) {
        after.positive.clear();
    }
}

} // namespace

ImportForm::ImportForm(ImportOptions options, QWidget* parent)
    : QWidget(parent), options_(std::move(options)), form_(new QFormLayout(this)) {
    form_->setVerticalSpacing(5);
    addMeaningControls();
    addColumnControls();
    addLayoutControls();
    refresh();
}

void ImportForm::addRow(const Place& place, const SettingInfo& setting, QWidget* control) {
    const QString help = setting.help;
    describe(*control, place.objectName, QString(setting.caption).remove('&'),
             help.left(1).toUpper() + help.mid(1));
    form_->addRow(setting.caption, control);
    controls_[place.topic] = control;
    if (place.shown != Shown::Always) {
        refreshers_.emplace_back([this, control, shown = place.shown] {
            form_->setRowVisible(control, isShown(shown));
        });
    }
}

bool ImportForm::isShown(Shown shown) const {
    const Format* const format = report_.format;
    switch (shown) {
    case Shown::ForTables:
        return format != nullptr && format->isTable();
    case Shown::ForUntypedTables:
        return format == &delimitedFormat || format == &workbookFormat;
    case Shown::ForDelimited:
        return format == &delimitedFormat;
    case Shown::ForLibsvm:
        return format == &libsvmFormat;
    case Shown::Always:
        break;
    }
    return true;
}

template <typename Value>
QComboBox* ImportForm::addChoice(const Place& place, Value ImportOptions::*option,
                                 std::function<Choices<Value>()> choices) {
    QComboBox* const box = makeNarrowCombo();
    addRow(place, settingOf(option), box);
    const auto shown = std::make_shared<Choices<Value>>();
    refreshers_.emplace_back([this, box, option, choices = std::move(choices), shown] {
        const QSignalBlocker blocker(box);
        if (const Choices<Value> now = choices(); now != *shown) {
            *shown = now;
            box->clear();
            for (const auto& choice : now) {
                box->addItem(choice.first);
            }
        }
        const auto chosen =
            std::ranges::find(*shown, options_.*option, &std::pair<QString, Value>::second);
        box->setCurrentIndex(static_cast<int>(chosen - shown->begin()));
    });
    connect(box, &QComboBox::currentIndexChanged, this, [this, option, shown](int index) {
        change([&](ImportOptions& options) { options.*option = shown->at(index).second; });
    });
    return box;
}

template <typename Value, typename Names>
void ImportForm::addFixedChoice(const Place& place, Value ImportOptions::*option,
                                const Names& names) {
    Choices<Value> choices;
    for (const auto& entry : names) {
        choices.emplace_back(QString::fromUtf8(entry.title), entry.value);
    }
    if (std::ranges::count(choices, Value(), &std::pair<QString, Value>::second) == 0) {
        choices.emplace(choices.begin(), tr("Automatic"), Value());
    }
    addChoice<Value>(place, option, [choices = std::move(choices)] { return choices; });
}

template <typename Count>
void ImportForm::addCount(const Place& place, std::optional<Count> ImportOptions::*option) {
    const SettingInfo setting = settingOf(option);
    auto* box = new QSpinBox;
    const int automatic = static_cast<int>(setting.least) - 1;
    box->setRange(automatic, static_cast<int>(std::min<double>(setting.most, INT_MAX)));
    box->setSpecialValueText(tr("Automatic"));
    box->setKeyboardTracking(false);
    addRow(place, setting, box);
    refreshers_.emplace_back([this, box, option, automatic] {
        const QSignalBlocker blocker(box);
        const std::optional<Count> count = options_.*option;
        box->setValue(count ? static_cast<int>(*count) : automatic);
    });
    connect(box, &QSpinBox::valueChanged, this, [this, option, automatic](int value) {
        change([&](ImportOptions& options) {
            options.*option = value == automatic ? std::nullopt : std::optional<Count>(value);
        });
    });
}

void ImportForm::addMeaningControls() {
    form_->addRow(makeHeading(tr("Labels and features")));
    addChoice<OptionalText>(
        {"label", ImportTopic::Label, Shown::ForTables}, &ImportOptions::label, [this] {
            const std::vector<std::string> found = report_.columnsInRole(ColumnRole::Label);
            return nameChoices(listedColumns(), options_.label,
                               found.empty() ? "" : printable(found[0]));
        });
    addFixedChoice({"loss", ImportTopic::Loss}, &ImportOptions::loss, lossNames());
    for (const auto& [name, role] : {std::pair{"exposure", &ImportOptions::exposure},
                                     {"rowWeights", &ImportOptions::rowWeights}}) {
        addChoice<OptionalText>(
            {name, ImportTopic::None, Shown::ForTables}, role, [this, column = role] {
                Choices<OptionalText> choices = nameChoices(listedColumns(), options_.*column, "");
                choices.front().first = tr("None");
                return choices;
            });
    }
    addPositiveControl();
    addFixedChoice({"missing", ImportTopic::Missing, Shown::ForTables}, &ImportOptions::missing,
                   missingNames);
    addFixedChoice({"scaling", ImportTopic::Scaling}, &ImportOptions::scaling, scalingNames);

    auto* intercept = new QCheckBox(tr("Add a feature of ones"));
    addRow({"intercept", ImportTopic::Intercept}, settingOf(&ImportOptions::intercept), intercept);
    refreshers_.emplace_back([this, intercept] {
        const QSignalBlocker blocker(intercept);
        intercept->setChecked(options_.intercept);
    });
    connect(intercept, &QCheckBox::toggled, this, [this](bool checked) {
        change([checked](ImportOptions& options) { options.intercept = checked; });
    });
    addFixedChoice({"interceptRidge"}, &ImportOptions::interceptHasRidge, interceptRidgeNames);
    addFixedChoice({"axes"}, &ImportOptions::axes, axisNames);
}

/// One of two classes is chosen in a box. Among more, each has a tick, so that they can be joined.
void ImportForm::addPositiveControl() {
    using Classes = std::vector<std::string>;
    static constexpr std::size_t mostListed = 1000;
    const auto listed = [this] {
        return std::span(report_.classes).first(std::min(report_.classes.size(), mostListed));
    };
    QComboBox* const one =
        addChoice<Classes>({"positive"}, &ImportOptions::positive, [this, listed] {
            const bool isFound = options_.positive.empty() && !report_.positiveClasses.empty();
            Choices<Classes> choices{
                {isFound
                     ? tr("Automatic: %1").arg(printable(report_.positiveClasses.front()).c_str())
                     : tr("Automatic"),
                 {}}};
            for (const ClassCount& entry : listed()) {
                choices.emplace_back(QString::fromStdString(printable(entry.name)),
                                     Classes{entry.name});
            }
            return choices;
        });
    auto* several = new QListWidget;
    addRow({"positives"}, {.caption = "&Positive classes"}, several);
    several->setFixedHeight(5 * fontMetrics().height() + 12);
    several->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    refreshers_.emplace_back([this, one, several, listed] {
        const bool areSeveral = report_.classes.size() > 2;
        form_->setRowVisible(one, !areSeveral &&
                                      (report_.loss == nullptr || report_.loss->hasClasses()));
        form_->setRowVisible(several, areSeveral);
        controls_[ImportTopic::Positive] = areSeveral ? static_cast<QWidget*>(several) : one;
        const QSignalBlocker blocker(several);
        while (several->count() > std::ssize(listed())) {
            delete several->takeItem(0);
        }
        for (int row = 0; const ClassCount& entry : listed()) {
            QListWidgetItem* const item =
                row < several->count() ? several->item(row) : new QListWidgetItem(several);
            item->setText(
                tr("%1 (%2)").arg(QString::fromStdString(printable(entry.name))).arg(entry.rows));
            item->setCheckState(std::ranges::count(options_.positive, entry.name) > 0
                                    ? Qt::Checked
                                    : Qt::Unchecked);
            ++row;
        }
    });
    connect(several, &QListWidget::itemChanged, this, [this, several] {
        change([&](ImportOptions& options) {
            options.positive.clear();
            for (int row = 0; row < several->count(); ++row) {
                if (several->item(row)->checkState() == Qt::Checked) {
                    options.positive.push_back(report_.classes[row].name);
                }
            }
        });
    });
}

void ImportForm::addColumnControls() {
    form_->addRow(makeHeading(tr("One column")));
    column_ = makeNarrowCombo();
    columnUse_ = makeNarrowCombo();
    addRow({"column", ImportTopic::Columns}, {.caption = "&Column"}, column_);
    addRow({"columnUse"}, {.caption = "&Use as"}, columnUse_);

    refreshers_.emplace_back([this] {
        const QSignalBlocker blocker(column_);
        const QVariant selected = column_->currentData();
        column_->clear();
        for (const std::string& name : listedColumns()) {
            column_->addItem(QString::fromStdString(printable(name)), QString::fromStdString(name));
        }
        column_->setCurrentIndex(std::max(column_->findData(selected), 0));
        showColumnUse();
    });
    connect(column_, &QComboBox::currentIndexChanged, this, &ImportForm::showColumnUse);
    connect(columnUse_, &QComboBox::currentIndexChanged, this, [this] {
        const std::string name = column_->currentData().toString().toStdString();
        const auto role = static_cast<ColumnRole>(columnUse_->currentData().toInt());
        change([&](ImportOptions& options) {
            forgetColumn(options, name);
            if (role == ColumnRole::Label) {
                options.label = name;
            } else if (options.label == name) {
                options.label.reset();
            }
            if (!options.use.empty() && role != ColumnRole::Ignored &&
                std::ranges::count(options.use, name) == 0) {
                options.use.push_back(name);
            }
            if (role == ColumnRole::Ignored) {
                options.ignore.push_back(name);
            } else if (role == ColumnRole::Numeric) {
                options.numeric.push_back(name);
            } else if (role == ColumnRole::Categorical) {
                options.categorical.push_back(name);
            }
        });
    });
}

void ImportForm::showColumnUse() {
    const QSignalBlocker blocker(columnUse_);
    const std::string name = column_->currentData().toString().toStdString();
    const auto add = [this](const QString& text, ColumnRole role, bool isChosen) {
        columnUse_->addItem(text, static_cast<int>(role));
        if (isChosen) {
            columnUse_->setCurrentIndex(columnUse_->count() - 1);
        }
    };
    const auto isIn = [&name](const auto& list) { return std::ranges::count(list, name) > 0; };
    columnUse_->clear();
    add(tr("Automatic"), ColumnRole::Undecided, true);
    if (report_.format != &libsvmFormat) {
        add(tr("Numbers"), ColumnRole::Numeric, isIn(options_.numeric));
        add(tr("Categories"), ColumnRole::Categorical, isIn(options_.categorical));
        add(tr("The label"), ColumnRole::Label, options_.label == name);
    }
    add(tr("Nothing: leave it out"), ColumnRole::Ignored, isIn(options_.ignore));
    columnUse_->setEnabled(column_->count() > 0);
}

void ImportForm::addLayoutControls() {
    form_->addRow(makeHeading(tr("Reading the file")));
    QComboBox* const member =
        addChoice<OptionalText>({"member", ImportTopic::Member}, &ImportOptions::member, [this] {
            return nameChoices(report_.members, options_.member, "");
        });
    refreshers_.emplace_back(
        [this, member] { form_->setRowVisible(member, report_.members.size() > 1); });
    QComboBox* const sheet =
        addChoice<OptionalText>({"sheet", ImportTopic::Sheet}, &ImportOptions::sheet,
                                [this] { return nameChoices(report_.sheets, options_.sheet, ""); });
    refreshers_.emplace_back(
        [this, sheet] { form_->setRowVisible(sheet, report_.sheets.size() > 1); });

    addFixedChoice({"format"}, &ImportOptions::format, formatNames());
    addChoice<OptionalText>({"encoding", ImportTopic::Encoding}, &ImportOptions::encoding, [this] {
        return nameChoices({"UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1252", "Windows-1250",
                            "Windows-1251", "Macintosh", "Shift_JIS", "GB18030"},
                           options_.encoding, "");
    });
    addCount({"skipLines", ImportTopic::SkipLines}, &ImportOptions::skipLines);
    addFixedChoice({"header", ImportTopic::Header, Shown::ForUntypedTables}, &ImportOptions::header,
                   headerNames);
    addFixedChoice({"delimiter", ImportTopic::Delimiter, Shown::ForDelimited},
                   &ImportOptions::delimiter, delimiterNames);
    addFixedChoice({"decimalMark", ImportTopic::DecimalMark}, &ImportOptions::decimalMark,
                   decimalMarkNames);
    addFixedChoice({"firstIndex", ImportTopic::FirstIndex, Shown::ForLibsvm},
                   &ImportOptions::zeroBased, firstIndexNames);
    addCount({"features", ImportTopic::None, Shown::ForLibsvm}, &ImportOptions::features);
}

/// A list of a million would stall the window; a label is at one end or the other.
std::vector<std::string> ImportForm::listedColumns() const {
    constexpr std::size_t atEachEnd = 500;
    const std::size_t count = report_.columns.size();
    std::vector<std::string> names;
    for (std::size_t column = report_.format == &libsvmFormat ? 1 : 0; column < count; ++column) {
        if (column < atEachEnd || column + atEachEnd >= count) {
            names.push_back(report_.columns[column].name);
        }
    }
    return names;
}

void ImportForm::change(const std::function<void(ImportOptions&)>& edit) {
    const ImportOptions before = options_;
    edit(options_);
    dropStaleChoices(before, options_);
    emit changed();
}

void ImportForm::refresh() {
    for (const auto& refresher : refreshers_) {
        refresher();
    }
}

void ImportForm::showReport(const ImportReport& report) {
    report_ = report;
    refresh();
}

void ImportForm::answer(ImportTopic topic, const std::string& candidate) {
    change([&](ImportOptions& options) {
        if (topic == ImportTopic::Member) {
            options.member = candidate;
        } else if (topic == ImportTopic::Label) {
            options.label = candidate;
        } else if (topic == ImportTopic::Positive) {
            options.positive = {candidate};
        } else if (topic == ImportTopic::Sheet) {
            options.sheet = candidate;
        } else if (topic == ImportTopic::DecimalMark) {
            options.decimalMark = candidate == nameOfValue(decimalMarkNames, ',') ? ',' : '.';
        }
    });
}

void ImportForm::setOptions(const ImportOptions& options) {
    options_ = options;
    emit changed();
}

void ImportForm::selectColumn(int column) {
    if (column < 0 || column >= std::ssize(report_.columns)) {
        return;
    }
    const int index = column_->findData(QString::fromStdString(report_.columns[column].name));
    if (index >= 0) {
        column_->setCurrentIndex(index);
    }
}

QWidget* ImportForm::controlFor(ImportTopic topic) const {
    return topic != ImportTopic::None && controls_.contains(topic) ? controls_.at(topic) : nullptr;
}

} // namespace lambdascope
