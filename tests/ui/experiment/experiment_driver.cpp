#include "tests/ui/experiment/experiment_driver.h"

#include "core/base/files.h"
#include "ui/import/import_dialog.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSignalSpy>
#include <QTableWidget>

namespace lambdascope::test {

ExperimentDriver::ExperimentDriver() {
    showWindow(workspace);
    waitForProblem();
}

void ExperimentDriver::waitUntil(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 60'000)) {
        throw std::runtime_error("waited in vain");
    }
}

void ExperimentDriver::waitForProblem() {
    waitUntil([this] { return !workspace.session().problemJob().isBusy(); });
}

void ExperimentDriver::waitForRace() {
    waitForProblem();
    waitUntil([this] { return workspace.session().race().state() == RaceState::Idle; });
}

void ExperimentDriver::enter(const QString& box, const QString& text) const {
    auto& field = child<QLineEdit>(workspace, box);
    field.clear();
    typeInto(field, text);
    QTest::keyClick(&field, Qt::Key_Return);
}

void ExperimentDriver::choose(const QString& comboBox, int index) const {
    auto& box = child<QComboBox>(workspace, comboBox);
    for (int press = 0; press < box.count() && box.currentIndex() != index; ++press) {
        QTest::keyClick(&box, index > box.currentIndex() ? Qt::Key_Down : Qt::Key_Up);
    }
}

void ExperimentDriver::click(const QString& button) const {
    // Near the left edge, where a check box has its tick.
    auto& found = child<QAbstractButton>(workspace, button);
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
}

void ExperimentDriver::showTab(int index) const {
    QTabBar* const bar = child<QTabWidget>(workspace, "experimentTabs").tabBar();
    QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
}

void ExperimentDriver::selectMethod(int row) const {
    child<QListWidget>(workspace, "methods").setCurrentRow(row);
}

void ExperimentDriver::tickOnly(const QList<int>& rows) const {
    auto& list = child<QListWidget>(workspace, "methods");
    for (int row = 0; row < list.count(); ++row) {
        if ((list.item(row)->checkState() == Qt::Checked) != rows.contains(row)) {
            selectMethod(row);
            QTest::keyClick(&list, Qt::Key_Space);
        }
    }
}

void ExperimentDriver::importData(const QString& path) {
    trigger(workspace, "openData");
    answerFileDialog(path);
    auto& accept = child<QPushButton>(openDialog<ImportDialog>(), "import");
    waitUntil([&] { return accept.isEnabled(); });
    accept.click();
    waitForProblem();
}

void ExperimentDriver::race(double passes) {
    choose("budgetUnit", static_cast<int>(BudgetUnit::Passes));
    enter("budget", QString::number(passes));
    click("runButton");
    waitForRace();
}

QString ExperimentDriver::saveResult(const QString& name) const {
    const QSignalSpy saves(&workspace, &Workspace::fileUsed);
    trigger(workspace, "saveResult");
    answerFileDialog(folder.filePath(name));
    waitUntil([&] { return !saves.isEmpty(); });
    return folder.filePath(name);
}

QString ExperimentDriver::text(const QString& label) const {
    const auto& found = child<QLabel>(workspace, label);
    return found.isVisible() ? found.text() : QString();
}

QString ExperimentDriver::cell(const QString& table, int row, int column) const {
    return child<QTableView>(workspace, table).model()->index(row, column).data().toString();
}

std::vector<Chart> ExperimentDriver::charts(const QString& figure) const {
    std::vector<Chart> shown;
    for (const Plot& plot : child<Figure>(workspace, figure).shownSheet().plots()) {
        shown.push_back(plot.as<Chart>());
    }
    return shown;
}

QString ExperimentDriver::write(const QString& name, std::string_view content) const {
    writeFileAtomically(folder.filePath(name).toStdString(), content);
    return folder.filePath(name);
}

} // namespace lambdascope::test
