#include "core/data/result/result.h"
#include "tests/support/test.h"

#include <QImage>
#include <QTemporaryDir>

namespace lambdascope {

class PlotCommandTest : public QObject {
    Q_OBJECT

    static int race(const QStringList& more) {
        return test::runProgram(QStringList{"run", "sample:sparse", "--passes", "4"} + more).status;
    }

    static QString contentOf(const QString& path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }

private slots:
    void runAndPlotGiveTheSamePicture() {
        const QTemporaryDir folder;
        const QString result = folder.filePath("race.json");
        QCOMPARE(race({"--method", "penalty-sgd,epapd", "--out", result, "--plot",
                       folder.filePath("run.png"), "--size", "800x500"}),
                 0);
        QCOMPARE(test::runProgram(
                     {"plot", result, "--plot", folder.filePath("plot.png"), "--size", "800x500"})
                     .status,
                 0);
        const QImage picture(folder.filePath("run.png"));
        QCOMPARE(picture.size(), QSize(800, 500));
        QVERIFY(!picture.allGray());
        QCOMPARE(QImage(folder.filePath("plot.png")), picture);
    }

    void drawsSeparateJobsTogether() {
        const QTemporaryDir folder;
        const QStringList results{folder.filePath("a.json"), folder.filePath("b.json")};
        QCOMPARE(race({"--method", "penalty-sgd", "--out", results[0]}), 0);
        QCOMPARE(race({"--method", "epapd", "--out", results[1]}), 0);
        const QString numbers = folder.filePath("numbers.csv");
        const QString merged = folder.filePath("merged.json");
        const test::ProgramOutput output = test::runProgram(
            QStringList{"plot", "--plot", numbers, "--x-axis", "passes", "--out", merged} +
            results);
        QCOMPARE(output.status, 0);
        VERIFY_CONTAINS(output.out, "EPAPD");
        VERIFY_CONTAINS(contentOf(numbers), "Distance to the optimum,Penalty SGD,passes,4,");
        VERIFY_CONTAINS(contentOf(numbers), "Infeasibility,EPAPD,passes,");
        QCOMPARE(loadResult(merged.toStdString()).race.runs.size(), 2);
    }

    void refusesWhatItCannotDraw() {
        const QTemporaryDir folder;
        const QString first = folder.filePath("a.json");
        const QString other = folder.filePath("b.json");
        const QString picture = folder.filePath("out.png");
        QCOMPARE(race({"--method", "epapd", "--out", first}), 0);
        QCOMPARE(race({"--method", "epapd", "--out", other, "--random", "10"}), 0);
        const test::ProgramOutput mixed =
            test::runProgram({"plot", first, other, "--plot", picture});
        QCOMPARE(mixed.status, 1);
        VERIFY_CONTAINS(mixed.err, "b.json");
        QCOMPARE(test::runProgram({"plot", first}).status, 2);
        QCOMPARE(test::runProgram({"plot", first, "--plot", picture, "--x-axis", "z"}).status, 2);
        QCOMPARE(race({"--plot", folder.filePath("out.bmp")}), 2);
        QVERIFY(!QFile::exists(picture));
    }
};

LAMBDASCOPE_TEST(PlotCommandTest)

} // namespace lambdascope

#include "plot_command_test.moc"
