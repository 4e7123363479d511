#include "tests/support/test.h"

#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace lambdascope {
namespace {

/// An X server of 1024 × 768, and a home folder, for the program's real window.
class VirtualDesktop {
public:
    VirtualDesktop() {
        server_.start("Xvfb", {"-displayfd", "1", "-screen", "0", "1024x768x24", "-noreset"});
        while (!server_.canReadLine() && server_.waitForReadyRead(60'000)) {
        }
        environment_.insert("DISPLAY", ':' + QString(server_.readLine()).trimmed());
        environment_.insert("QT_QPA_PLATFORM", "xcb");
        for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"}) {
            environment_.insert(name, home.path());
        }
    }

    ~VirtualDesktop() {
        crash();
        stopServer();
    }

    void start(const QStringList& arguments = {}) {
        program.setProcessEnvironment(environment_);
        program.start(LAMBDASCOPE_PROGRAM, arguments);
    }

    void crash() {
        program.kill();
        program.waitForFinished();
    }

    void stopServer() {
        server_.terminate();
        server_.waitForFinished();
    }

    QString xdotool(const QStringList& arguments) const {
        QProcess tool;
        tool.setProcessEnvironment(environment_);
        tool.start("xdotool", arguments);
        tool.waitForFinished();
        return QString(tool.readAllStandardOutput()).trimmed();
    }

    /// The number of the window whose title matches, or nothing.
    QString find(const QString& title) const {
        return xdotool({"search", "--onlyvisible", "--limit", "1", "--name", title});
    }

    /// Waits for that window, and gives it the keyboard. Throws if it never comes.
    QString focus(const QString& title) const {
        QString window;
        if (!QTest::qWaitFor([&] { return !(window = find(title)).isEmpty(); }, 60'000)) {
            throw std::runtime_error("no window called " + title.toStdString());
        }
        xdotool({"windowfocus", "--sync", window});
        return window;
    }

    /// Clicks the objective's box, and replaces what it holds.
    void typeObjective(const QString& text) const {
        const QString window = focus("– Lambdascope");
        xdotool({"mousemove", "--window", window, "150", "160", "click", "1", "key", "ctrl+a"});
        xdotool({"type", text + '\n'});
    }

    bool hasJournalled(const QByteArray& text) const {
        const QFileInfoList files = QDir(home.filePath("lambdascope/windows")).entryInfoList();
        return std::ranges::any_of(files, [&text](const QFileInfo& info) {
            QFile file(info.filePath());
            return file.open(QIODevice::ReadOnly) && file.readAll().contains(text);
        });
    }

    QTemporaryDir home;
    QProcess program;

private:
    QProcess server_;
    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
};

} // namespace

class X11Test : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        SKIP_UNLESS(!QStandardPaths::findExecutable("Xvfb").isEmpty() &&
                        !QStandardPaths::findExecutable("xdotool").isEmpty(),
                    "Xvfb and xdotool are not installed");
    }

    void theFirstWindowFitsTheScreen() {
        VirtualDesktop desktop;
        desktop.start();
        const QString shape =
            desktop.xdotool({"getwindowgeometry", desktop.focus("– Lambdascope")});
        const QRegularExpressionMatch size = QRegularExpression(R"((\d+)x(\d+))").match(shape);
        QVERIFY2(size.hasMatch(), qPrintable(shape));
        QVERIFY2(size.captured(1).toInt() <= 1024 && size.captured(2).toInt() <= 740,
                 qPrintable(shape));
    }

    /// X11 binds Ctrl+E to the end of the line.
    void exportOpensFromATextBox() {
        VirtualDesktop desktop;
        desktop.start();
        desktop.typeObjective("x + 7y");
        desktop.xdotool({"key", "ctrl+e"});
        QVERIFY(!desktop.focus("^Export").isEmpty());
    }

    void anEditSurvivesAKill() {
        VirtualDesktop desktop;
        desktop.start();
        desktop.typeObjective("x + 7y");
        QTRY_VERIFY_WITH_TIMEOUT(desktop.hasJournalled("x + 7y"), 60'000);
        desktop.crash();
        desktop.start();
        desktop.focus("Recover your work");
        desktop.xdotool({"key", "Return"});
        QVERIFY(!desktop.focus(R"(\*.*– Lambdascope)").isEmpty());
    }

    void aStaleDisplayGetsAMessage() {
        VirtualDesktop desktop;
        desktop.stopServer();
        desktop.start();
        QVERIFY(desktop.program.waitForFinished(60'000));
        QCOMPARE(desktop.program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(desktop.program.exitCode(), 1);
        VERIFY_CONTAINS(desktop.program.readAllStandardError(), "there is no display");
    }
};

LAMBDASCOPE_TEST(X11Test)

} // namespace lambdascope

#include "x11_test.moc"
