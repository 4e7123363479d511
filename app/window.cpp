#include "app/window.h"

#include "app/command.h"
#include "app/console.h"
#include "core/base/error.h"
#include "core/plane/files/deck.h"
#include "ui/jobs/job.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QFileInfo>
#include <fmt/format.h>

#include <array>
#include <cstdlib>

namespace lambdascope {
namespace {

void checkWindowWords(const std::vector<std::string>& words) {
    if (words.empty()) {
        return;
    }
    const QString first = QString::fromStdString(words.front());
    if (first.startsWith('-')) {
        throw UsageError(fmt::format("unknown option '{}'; see lambdascope --help", words.front()));
    }
    const bool exists = QFileInfo::exists(first) || first.startsWith("sample:") ||
                        findGalleryScene(words.front()) != nullptr ||
                        findBuiltInDeck(words.front()) != nullptr;
    if (!exists && (first.contains('.') || first.contains('/'))) {
        throw InputError(words.front(), "there is no such file");
    }
    if (!exists) {
        throw UsageError(
            fmt::format("'{}' is not a command, a file or a gallery scene; see lambdascope --help",
                        words.front()));
    }
    if (words.size() > 1) {
        throw UsageError("the window takes one file and no options; see lambdascope --help");
    }
}

/// Stands in for Qt's own messages while it connects to the display. Where that fails, Qt would
/// abort with a page about plugins.
void reportMissingDisplay(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& text) {
    static QString firstWarning;
    if (type == QtWarningMsg && firstWarning.isEmpty()) {
        firstWarning = text.simplified();
    }
    if (type == QtFatalMsg) {
        printNotice(fmt::format("lambdascope: there is no display for the window ({}); the "
                                "commands in lambdascope --help need none",
                                firstWarning.toStdString()));
        std::_Exit(1);
    }
}

} // namespace

int runWindow(const std::vector<std::string>& words) {
    checkWindowWords(words);

    int count = 1;
    std::string name = "lambdascope";
    std::array<char*, 2> arguments{name.data(), nullptr};
    const QtMessageHandler usualHandler = qInstallMessageHandler(reportMissingDisplay);
    const QApplication application(count, arguments.data());
    qInstallMessageHandler(usualHandler);
    QApplication::setOrganizationName("lambdascope");
    QApplication::setDesktopFileName("lambdascope");
    QApplication::setWindowIcon(QIcon(":/lambdascope.svg"));

    auto window = std::make_unique<MainWindow>();
    window->show();
    window->start(words.empty() ? QString() : QString::fromStdString(words.front()));
    const int status = QApplication::exec();
    window.reset();
    Job::waitForAll();
    return status;
}

} // namespace lambdascope
