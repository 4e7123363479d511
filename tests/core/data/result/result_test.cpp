#include "core/base/files.h"
#include "core/data/result/result.h"
#include "core/solver/race/curves.h"
#include "core/solver/race/race.h"
#include "tests/support/test.h"

#include <QRegularExpression>
#include <QTemporaryDir>

namespace lambdascope {

class ResultTest : public QObject {
    Q_OBJECT

private slots:
    /// The file was written by the first release, and every later one must read it.
    void readsVersionOne() {
        const SavedResult result = fixture();
        QCOMPARE(result.problem.m, 3);
        QVERIFY((result.race.settings.budget == Budget{BudgetUnit::Passes, 0.005}));
        QCOMPARE(result.race.runs.size(), 2U);
        const Run& run = result.race.runs.front();
        QCOMPARE(run.label, "Penalty SGD (λ = 10)");
        QCOMPARE(run.status, RunStatus::Budget);
        QCOMPARE(run.trace.back().lambda, 10.0);
        QCOMPARE(run.trace.back().dist2Optimum, (run.x - result.race.optimum->x).squaredNorm());
        QVERIFY(run.floor && !result.race.runs.back().trace.back().lambda);
    }

    void runningItAgainGivesTheSameIterates() {
        const SavedResult saved = fixture();
        const DataProblem problem =
            buildProblem(saved.problem.spec, loadRecordedData(saved.problem));
        const RaceResult again =
            runRace(problem.general(), saved.race.optimum, saved.race.settings);
        for (std::size_t k = 0; k < saved.race.runs.size(); ++k) {
            QCOMPARE(again.runs.at(k).steps, saved.race.runs[k].steps);
            COMPARE_NEAR((again.runs[k].x - saved.race.runs[k].x).norm(), 0, 1e-12);
        }
    }

    void versionOneKeepsTheColumnsThatItHad() {
        ImportOptions options =
            parseResult(formatResult(fixture()), "again").problem.spec.data.options;
        const auto width = [&options] {
            ImportReport report;
            const Source table("f", ",t,y\n7,2024-03-01,0\n2,2024-03-01,1\n5,2024-03-02,1\n");
            return readDataset(table, options, report).features.cols();
        };
        QCOMPARE(width(), 3);
        options.firstReleaseRules = false;
        VERIFY_CONTAINS(test::errorOf(width), "no column is left");
    }

    void savingLosesNothing() {
        SavedResult result = fixture();
        result.race.optimum.reset();
        result.race.settings.seed = std::numeric_limits<std::uint64_t>::max();
        result.race.runs[0].status = RunStatus::Diverged;
        result.race.runs[0].x[0] = std::numeric_limits<double>::infinity();
        const QTemporaryDir folder;
        const std::string path = folder.filePath("result.json").toStdString();
        saveResult(path, result);
        const SavedResult read = loadResult(path);
        QCOMPARE(formatResult(read), formatResult(result));
        QVERIFY(read.problem == result.problem && read.race.settings == result.race.settings);
        QVERIFY(read.race.runs[1].trace == result.race.runs[1].trace);
    }

    void readsAFileThatWindowsSavedAgain() {
        const QString text = QString(QChar(0xfeff)) + fixtureText().replace("\n", "\r\n");
        const std::string utf16(reinterpret_cast<const char*>(text.utf16()), 2 * text.size());
        QCOMPARE(formatResult(parseResult(utf16, "r.json")), formatResult(fixture()));
    }

    void faultsNameTheirField_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("replacement");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* pattern, const char* replacement, const char* message) {
            QTest::newRow(message) << pattern << replacement << message;
        };
        row("lambdascope-result", "lambdascope-scene", R"(not a file with "format")");
        row(R"("version": 1)", R"("version": 4)", "from a newer Lambdascope");
        row(R"("runs")", R"("walks")", R"("runs" is missing)");
        row(R"("budget")", R"("running")", R"("runs[0].status" must be converged)");
        row(R"("steps": \d+)", R"("steps": -1)", R"("runs[0].steps" must be a whole number)");
        row(R"("h": \[)", R"("h": [1, )", R"("runs[0].trace.h" must be as long as)");
        row(R"("f": \[[^,]*)", R"("f": [null)", R"("runs[0].trace.f" must be free of null)");
        row(R"("passes": \[0)", R"("passes": [9)",
            R"("runs[0].trace.passes" must be numbers from)");
        row(R"("x": \[)", R"("x": [1, )", R"("optimum.x" must be a list of d =)");
        row(R"("repeats": 1)", R"("repeats": 0)", R"("race.repeats" must be)");
    }

    void faultsNameTheirField() {
        QFETCH(QString, pattern);
        QFETCH(QString, replacement);
        QFETCH(QString, message);
        const QString text = fixtureText().replace(QRegularExpression(pattern), replacement);
        const QString error = test::errorOf([&] { parseResult(text.toStdString(), "r.json"); });
        VERIFY_CONTAINS(error, message);
        QVERIFY(error.startsWith("r.json"));
    }

    void seedsFromSeveralFilesBecomeRepeats() {
        SavedResult other = fixture();
        other.problem.spec.data.source = "/elsewhere/the-same-bytes";
        other.race.runs[0].seed = other.race.runs[1].seed = 2;
        other.race.runs[1].options["step"] = 0.125;
        const SavedResult merged = mergeResults({{"a", fixture()}, {"b", other}, {"c", fixture()}});
        const std::vector<RunGroup> groups = groupRuns(merged.race);
        QCOMPARE(groups.size(), 3U);
        QCOMPARE(groups[0].runs.size(), 2U);
        QCOMPARE(groups[2].label, "Projected SGD #2");
        QCOMPARE(merged.race.settings.repeats, 2);
    }

    void otherProblemsAreRefusedByName() {
        SavedResult other = fixture();
        other.problem.spec.random.seed = 2;
        VERIFY_CONTAINS(test::errorOf([&] {
                            mergeResults({{"a.json", fixture()}, {"b.json", other}});
                        }),
                        "b.json: this is a result of another problem than a.json");
    }

private:
    static QString fixtureText() {
        const auto path = test::sourcePath("tests/core/data/result/version1.json");
        return QString::fromStdString(readFile(path, 1'000'000));
    }

    static SavedResult fixture() {
        return parseResult(fixtureText().toStdString(), "version1.json");
    }
};

LAMBDASCOPE_TEST(ResultTest)

} // namespace lambdascope

#include "result_test.moc"
