#pragma once

#include "core/data/problem/settings.h"

#include <QWidget>

#include <functional>
#include <map>

class QComboBox;
class QFormLayout;

namespace lambdascope {

/// A control for every import option.
class ImportForm : public QWidget {
    Q_OBJECT

public:
    explicit ImportForm(ImportOptions options, QWidget* parent = nullptr);

    const ImportOptions& options() const { return options_; }

    /// Offers the columns and classes that were found, and only the controls that the format has.
    void showReport(const ImportReport& report);

    /// Takes one of the candidates of an AmbiguousImport.
    void answer(ImportTopic topic, const std::string& candidate);

    /// Replaces all the options at once.
    void setOptions(const ImportOptions& options);
    void selectColumn(int column);

    /// The control that overrules an assumption, or null.
    QWidget* controlFor(ImportTopic topic) const;

signals:
    void changed();

private:
    template <typename Value>
    using Choices = std::vector<std::pair<QString, Value>>;

    enum class Shown { Always, ForTables, ForUntypedTables, ForDelimited, ForLibsvm };

    /// Where a control stands, and how it is named.
    struct Place {
        const char* objectName;
        ImportTopic topic = ImportTopic::None;
        Shown shown = Shown::Always;
    };

    void addMeaningControls();
    void addPositiveControl();
    void addColumnControls();
    void addLayoutControls();
    void addRow(const Place& place, const SettingInfo& setting, QWidget* control);
    bool isShown(Shown shown) const;

    template <typename Value>
    QComboBox* addChoice(const Place& place, Value ImportOptions::*option,
                         std::function<Choices<Value>()> choices);
    template <typename Value, typename Names>
    void addFixedChoice(const Place& place, Value ImportOptions::*option, const Names& names);
    template <typename Count>
    void addCount(const Place& place, std::optional<Count> ImportOptions::*option);

    std::vector<std::string> listedColumns() const;
    void showColumnUse();
    void change(const std::function<void(ImportOptions&)>& edit);
    void refresh();

    ImportOptions options_;
    ImportReport report_;
    QFormLayout* form_;
    QComboBox* column_ = nullptr;
    QComboBox* columnUse_ = nullptr;
    std::map<ImportTopic, QWidget*> controls_;
    std::vector<std::function<void()>> refreshers_;
};

} // namespace lambdascope
