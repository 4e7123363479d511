#include "ui/shell/file_kind.h"

#include "core/plane/files/deck.h"

#include "ui/widgets/prompts.h"
#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

namespace lambdascope {

bool isSceneFile(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        return findGalleryScene(path.toStdString()) != nullptr ||
               findBuiltInDeck(path.toStdString()) != nullptr || path.endsWith(".json");
    }
    // Dropping all but ASCII sees through a byte-order mark and UTF-16.
    static const QRegularExpression notAscii("[^!-~]");
    const QString start = QString::fromLatin1(file.read(4096).replace('\0', ' ')).remove(notAscii);
    const bool isResult =
        start.contains(R"("lambdascope-result")") || start.contains(R"("problem":)");
    return start.startsWith('{') ? !isResult : isProblemFile(toPath(path));
}

} // namespace lambdascope
