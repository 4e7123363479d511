#include "tests/support/test.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace lambdascope {

class FigureFlagsTest : public QObject {
    Q_OBJECT

    test::ProgramOutput plot(const QString& name, const QStringList& flags) const {
        return test::runProgram(QStringList{"path", "x2y2", "--plot", folder_.filePath(name)} +
                                flags);
    }

    QString contentsOf(const QString& name) const {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }

    QTemporaryDir folder_;

private slots:
    void theSurfacesNumbersAreTheTrueHeights() {
        QCOMPARE(plot("surface.csv", {"--figure", "surface", "--lambda", "4"}).status, 0);
        // At the corner (3, 2.5), x + 4y ≤ 7 is broken by 6, and the disc's centre is 1.5√2 away.
        const QStringList corner = contentsOf("surface.csv").trimmed().section('\n', -1).split(',');
        const double h = (36.0 / 17 + std::pow(1.5 * std::sqrt(2) - 1 / std::sqrt(3), 2)) / 4;
        QCOMPARE(corner.at(1), "y = 2.5");
        COMPARE_NEAR(corner.at(4).toDouble(), 56.25 + 4 * h, 1e-9);
    }

    void theSliceAndTheSurfaceAreDrawnForEveryPenalty() {
        for (const auto& [penalty, sum] : {std::pair("exact", "f + λh"), {"barrier", "f + h/λ"}}) {
            for (const char* figure : {"slice", "surface"}) {
                const test::ProgramOutput output =
                    plot("look.svg", {"--figure", figure, "--penalty", penalty});
                QCOMPARE(output.err, "");
                // Each change of script starts a new element.
                const QString words =
                    contentsOf("look.svg").remove(QRegularExpression("<[^>]*>|\n"));
                QVERIFY2(words.contains(sum), figure);
            }
        }
    }

    void aPageKeepsItsTypeUnlessItsPlotsAreInsistedOn() {
        QCOMPARE(plot("slide.svg", {}).err, "");
        VERIFY_CONTAINS(contentsOf("slide.svg"), "Error in the value of f");
        VERIFY_CONTAINS(plot("column.svg", {"--size", "8.5x7cm"}).err,
                        "has room for 1 of its plots");
        QVERIFY(!contentsOf("column.svg").contains("Error in the value of f"));
        VERIFY_CONTAINS(contentsOf("column.svg"), R"(viewBox="0 0 1004 827")");
        const QString complaint = plot("all.svg", {"--size", "3.3x2.7in", "--keep", "1,2,3"}).err;
        VERIFY_CONTAINS(complaint, "do not fit at 7 pt");
        VERIFY_CONTAINS(complaint, "--keep 1 would fit");
        QCOMPARE(plot("none.svg", {"--size", "0x7cm"}).status, 2);
    }

    void theLegendsAndTheAnswerCanBeLeftOut() {
        QCOMPARE(plot("bare.svg", {"--no-legend"}).status, 0);
        QVERIFY(!contentsOf("bare.svg").contains(QRegularExpression("low to high|slope")));
        QCOMPARE(plot("question.csv", {"--answers", "none"}).status, 0);
        QCOMPARE(contentsOf("question.csv").count('\n'), 1);
        VERIFY_CONTAINS(plot("c.gif", {"--play", "c"}).err, "this scene has none");
    }

    void signsCanBeCopiedFromAPdf() {
        SKIP_UNLESS(!QStandardPaths::findExecutable("pdftotext").isEmpty(),
                    "pdftotext is not installed");
        QCOMPARE(plot("copy.pdf", {}).status, 0);
        QCOMPARE(QProcess::execute("pdftotext", {folder_.filePath("copy.pdf")}), 0);
        for (const char* words : {"slope −2.00", "x + 4y ≤ 7", "λ = 10"}) {
            VERIFY_CONTAINS(contentsOf("copy.txt"), words);
        }
    }

    void wordsAreChangedOrLeftOut() {
        const test::ProgramOutput output = plot(
            "words.svg", {"--figure", "canvas", "--title", "Ours", "--caption", "", "--no-headings",
                          "--rename", "path of xλ*=the road", "--rename", "z=w"});
        VERIFY_CONTAINS(output.err, "has no 'z'");
        const QString svg = contentsOf("words.svg");
        QVERIFY(svg.contains(">Ours<") && svg.contains(">the road<"));
        QVERIFY(!svg.contains("minima sought") && !svg.contains("at λ = 10"));
        QCOMPARE(plot("words.svg", {"--rename", "road"}).status, 2);
    }

    void aPlotNeverReplacesItsScene() {
        QFile scene(folder_.filePath("problem.csv"));
        QVERIFY(scene.open(QIODevice::WriteOnly));
        scene.write("min x^2 + y^2 subject to x >= 1");
        scene.close();
        QCOMPARE(test::runProgram({"path", scene.fileName(), "--plot", scene.fileName()}).status,
                 1);
        QCOMPARE(contentsOf("problem.csv"), "min x^2 + y^2 subject to x >= 1");
    }
};

LAMBDASCOPE_TEST(FigureFlagsTest)

} // namespace lambdascope

#include "figure_flags_test.moc"
