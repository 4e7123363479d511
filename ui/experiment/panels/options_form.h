#pragma once

#include "core/solver/methods/registry.h"

#include <QWidget>

class QFormLayout;

namespace lambdascope {

/// A field for each option of a method, made from the registry. A blank one stands for the default.
class OptionsForm : public QWidget {
    Q_OBJECT

public:
    OptionsForm();

    /// With a `problem`, the defaults are shown as numbers too.
    void showChoice(const MethodChoice& choice, const std::optional<Problem>& problem);

signals:
    /// Without a value, the option goes back to its default.
    void optionEdited(const std::string& key, const std::optional<lambdascope::OptionValue>& value);

private:
    QWidget* makeField(const OptionInfo& option);

    QFormLayout* form_;
    const MethodInfo* method_ = nullptr;
    std::vector<QWidget*> fields_;
};

} // namespace lambdascope
