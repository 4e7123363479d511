#include "tests/support/test.h"

#include <QApplication>
#include <QProcess>
#include <QTemporaryDir>

#include <map>

namespace lambdascope::test {
namespace {

std::map<std::string, std::function<std::unique_ptr<QObject>()>>& registeredTests() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> tests;
    return tests;
}

/// The SKIP_RETURN_CODE of tests/CMakeLists.txt.
constexpr int skippedStatus = 77;
int statusOfSuccess = 0;

} // namespace

void noteSkip() {
    statusOfSuccess = skippedStatus;
}

bool registerTest(const char* sourceFile, std::function<std::unique_ptr<QObject>()> make) {
    const std::string name = std::filesystem::path(sourceFile).stem();
    return registeredTests().emplace(name, std::move(make)).second;
}

std::filesystem::path sourcePath(const std::string& relative) {
    return std::filesystem::path(LAMBDASCOPE_SOURCE_DIR) / relative;
}

std::filesystem::path sharedDataPath(const std::string& relative) {
    return sourcePath("../shared/data") / relative;
}

QString errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

ProgramOutput runProgram(const QStringList& arguments, const QString& folder) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        environment.remove(name);
    }
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(LAMBDASCOPE_PROGRAM, arguments);
    const bool exited =
        process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

} // namespace lambdascope::test

/// PROGRAM [FILE_STEM [QT TEST ARGUMENTS]]: runs the tests of one source file, or of all.
int main(int argc, char** argv) {
    // Tests need no display, and leave the user's own settings and cache alone.
    const QTemporaryDir home;
    for (const char* name :
         {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home.path().toUtf8());
    }
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("lambdascope");

    QStringList arguments = QApplication::arguments();
    const std::string wanted = arguments.size() > 1 ? arguments.takeAt(1).toStdString() : "";
    int ran = 0;
    int failures = 0;
    for (const auto& [name, make] : lambdascope::test::registeredTests()) {
        if (wanted.empty() || wanted == name) {
            failures += QTest::qExec(make().get(), arguments);
            ++ran;
        }
    }
    return ran > 0 && failures == 0 ? lambdascope::test::statusOfSuccess : 1;
}
