#include "core/base/files.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

#include <sys/resource.h>

#include <csignal>

namespace lambdascope {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void aFailedWriteLeavesTheOlderFileWhole() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("scene.json").toStdString();
        writeFileAtomically(path, "older");

        // A limit on file size stands in for a full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{16, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const QString error =
            test::errorOf([&] { writeFileAtomically(path, std::string(99, 'x')); });
        setrlimit(RLIMIT_FSIZE, &usual);

        VERIFY_CONTAINS(error, "scene.json: cannot write");
        QCOMPARE(readFile(path, 100), "older");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void writingFollowsALink() {
        const QTemporaryDir folder;
        const std::filesystem::path base = folder.path().toStdString();
        writeFileAtomically(base / "real", "older");
        std::filesystem::create_symlink("real", base / "link");
        writeFileAtomically(base / "link", "newer");
        QCOMPARE(readFile(base / "real", 100), "newer");
    }

    void readingNamesTheCause() {
        VERIFY_CONTAINS(test::errorOf([] { readFile("absent", 10); }), "absent: cannot read");
        VERIFY_CONTAINS(test::errorOf([] { readFile(test::sourcePath("LICENSE"), 10); }), "limit");
    }
};

LAMBDASCOPE_TEST(FilesTest)

} // namespace lambdascope

#include "files_test.moc"
