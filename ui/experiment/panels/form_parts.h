#pragma once

#include "ui/widgets/number_edit.h"

#include <QFormLayout>
#include <QToolButton>

class QMenu;

// What the sections of the side panel are built from.

namespace lambdascope {

struct SettingInfo;

/// The largest whole number that a number box holds exactly.
inline constexpr double greatestWholeNumber = 9007199254740992;

/// A flat button that drops the menu down.
QToolButton* makeMenuButton(QMenu* menu);

/// Gives `section` a layout that starts with a heading, and a button for `menu` beside it.
QVBoxLayout* startSection(QWidget& section, const QString& heading, QMenu* menu = nullptr);

/// Labels on the left and fields on the right, in line with those of the other sections.
QFormLayout* makeForm();

/// A row whose label explains itself with the field's tool tip.
void addField(QFormLayout& form, const QString& label, QWidget* field);

struct NumberField {
    QString objectName;
    QString name;
    QString help;
    double least = 0;
    double most = 0;
    bool isWhole = false;
    /// What a blank box stands for. Without it a number is required.
    QString blankText = {};
};

NumberEdit* makeNumberBox(const NumberField& field);
/// The box for a setting, with its range and its help. It is known by the setting's caption.
NumberEdit* makeNumberBox(const QString& objectName, const SettingInfo& setting);
/// A row under the field's own name.
void addField(QFormLayout& form, QWidget* field);

/// A message from the core as a sentence: with a capital and a full stop.
QString asSentence(const std::string& message);

} // namespace lambdascope
