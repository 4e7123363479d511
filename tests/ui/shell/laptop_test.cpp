#include "core/base/files.h"
#include "tests/support/widgets.h"
#include "tests/ui/shell/window_audit.h"
#include "ui/jobs/job.h"
#include "ui/shell/main_window.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QPushButton>
#include <QRegularExpression>
#include <QTabBar>

namespace lambdascope {
namespace {

/// What a screen of 1024 × 768 leaves beside a title bar and a desktop's panel.
constexpr QSize laptopRoom{1020, 700};

/// Goes through a window's tabs, and the dialogs that its menus open, and gathers their faults.
class WindowWalker {
public:
    explicit WindowWalker(MainWindow& window) : window_(window) {}

    QStringList faults;
    QSet<QString> dialogsSeen;

    void waitForJobs() {
        const auto isIdle = [] { return !Job::isAnyBusy(); };
        QApplication::processEvents();
        if (!QTest::qWaitFor(isIdle, 120'000)) {
            faults.append("the work never ends");
        }
    }

    void audit(QWidget& window, const QString& place) {
        waitForJobs();
        QStringList found = test::faultsOfWindow(window);
        if (window.size().expandedTo(laptopRoom) != laptopRoom) {
            found.append(QString("it is %1 × %2").arg(window.width()).arg(window.height()));
        }
        for (const QString& fault : found) {
            faults.append(place + ": " + fault);
        }
    }

    /// Audits the window with each of the tabs inside `part` in front.
    void walkTabs(QWidget& part, const QString& place) {
        audit(*part.window(), place);
        for (QTabBar* tabs : part.findChildren<QTabBar*>()) {
            const int first = tabs->currentIndex();
            for (int tab = 0; tabs->isVisible() && tab < tabs->count(); ++tab) {
                if (tab != first && tabs->isTabVisible(tab)) {
                    tabs->setCurrentIndex(tab);
                    audit(*part.window(), place + ", " + tabs->tabText(tab));
                }
            }
            tabs->setCurrentIndex(first);
        }
    }

    void walkDialogs(const QWidget& menu) {
        for (QAction* action : menu.actions()) {
            if (action->menu() != nullptr) {
                walkDialogs(*action->menu());
            } else if (action->isEnabled() && opensADialog(*action)) {
                action->trigger();
                walkOpenDialog(action->text());
            }
        }
    }

    void walkOpenDialog(const QString& place) {
        waitForJobs();
        for (QDialog* dialog : window_.findChildren<QDialog*>()) {
            if (!dialog->isVisible()) {
                continue;
            }
            // A file dialog is the desktop's.
            if (qobject_cast<QFileDialog*>(dialog) == nullptr) {
                dialogsSeen.insert(QString(dialog->metaObject()->className()).section("::", -1));
                walkTabs(*dialog, place);
            }
            dialog->done(QDialog::Rejected);
        }
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

private:
    static bool opensADialog(const QAction& action) {
        return action.text().contains(QRegularExpression("…$|Keys|About"));
    }

    MainWindow& window_;
};

QSet<QString> dialogsInTheSource() {
    QSet<QString> names;
    const QRegularExpression declaration(R"(class (\w+) : public QDialog)");
    for (const auto& file : std::filesystem::recursive_directory_iterator(test::sourcePath("ui"))) {
        if (file.path().extension() == ".h") {
            const QString text = QString::fromStdString(readFile(file.path(), 1 << 20));
            for (const QRegularExpressionMatch& match : declaration.globalMatch(text)) {
                names.insert(match.captured(1));
            }
        }
    }
    return names;
}

} // namespace

class LaptopTest : public QObject {
    Q_OBJECT

private slots:
    void theAuditFindsWhatIsPlanted() {
        QWidget window;
        (new QPushButton("Use these constraints", &window))->setGeometry(0, 0, 40, 30);
        (new QCheckBox("Far", &window))->setGeometry(180, 40, 90, 30);
        (new QLineEdit(&window))->setGeometry(0, 80, 90, 30);
        test::showWindow(window, {200, 200});
        const QStringList faults = test::faultsOfWindow(window);
        QCOMPARE(faults.size(), 3);
        VERIFY_CONTAINS(faults[0], "cut off: QPushButton");
        VERIFY_CONTAINS(faults[1], "sticks out: QCheckBox");
        VERIFY_CONTAINS(faults[2], "no name: QLineEdit");
    }

    void everyTabAndDialogFitsAndWorksByKeyboard() {
        MainWindow window;
        test::showWindow(window, laptopRoom);
        WindowWalker walker(window);
        for (const char* scene : {"x2y2", "lattice"}) {
            window.openFile(scene);
            walker.walkTabs(window.currentWorkspace(), scene);
        }
        window.openFile("lesson");
        walker.walkTabs(window.currentWorkspace(), "the lesson");
        walker.walkDialogs(*window.menuBar());

        window.openFile("sample:sparse");
        walker.walkTabs(window.currentWorkspace(), "the sample");
        test::child<QListWidget>(window, "methods").setCurrentRow(1);
        auto& budget = test::child<QLineEdit>(window, "budget");
        test::typeInto(budget, "0.02");
        QTest::keyClick(&budget, Qt::Key_Return);
        test::trigger(window.currentWorkspace(), "run");
        test::child<QCheckBox>(window, "showTable").click();
        walker.walkTabs(window.currentWorkspace(), "a race");
        walker.walkDialogs(*window.menuBar());

        test::trigger(window, "example_surface");
        walker.walkTabs(window.currentWorkspace(), "a surface");
        auto& tables = test::child<QCheckBox>(window, "showModelTables");
        QVERIFY(tables.isVisible() && !tables.isChecked());
        tables.click();
        walker.audit(window, "a surface with its tables");

        for (const QString& fault : walker.faults) {
            qWarning("%s", qPrintable(fault));
        }
        QCOMPARE(walker.faults.size(), 0);
        QCOMPARE((dialogsInTheSource() - walker.dialogsSeen).values().join(' '), "");
    }
};

LAMBDASCOPE_TEST(LaptopTest)

} // namespace lambdascope

#include "laptop_test.moc"
