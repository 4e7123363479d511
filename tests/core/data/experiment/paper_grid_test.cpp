#include "core/data/experiment/paper_grid.h"

#include "core/base/files.h"
#include "core/data/loading/samples.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {

class PaperGridTest : public QObject {
    Q_OBJECT

    /// A grid in which a sample stands in for a1a, and the other two sets are missing.
    static GridRequest gridIn(const QTemporaryDir& folder) {
        const std::filesystem::path root = folder.path().toStdString();
        writeFileAtomically(root / "a1a", findSample("sample:sparse").text());
        return {{root}, root / "out", 0.005};
    }

    static std::vector<bool> keptCells(const GridRequest& request) {
        std::vector<bool> kept;
        for (const GridCell& cell : raceGrid(request).cells) {
            kept.push_back(cell.wasKept);
        }
        return kept;
    }

private slots:
    void findsFilesPlainOrCompressed() {
        const QTemporaryDir folder;
        const std::filesystem::path root = folder.path().toStdString();
        create_directories(root / "cache" / "a1a");
        create_directories(root / "libsvm");
        for (const char* name : {"a1a.t", "libsvm/madelon.bz2", "cache/mushrooms"}) {
            writeFileAtomically(root / name, "");
        }
        const std::vector folders{root, root / "cache"};
        QCOMPARE(findDataFile("madelon", folders), std::optional(root / "libsvm/madelon.bz2"));
        QCOMPARE(findDataFile("mushrooms", folders), std::optional(root / "cache/mushrooms"));
        QCOMPARE(missingGridData(folders), std::vector<std::string>{"a1a"});
    }

    void racesWhatIsThereAndNamesTheRest() {
        const QTemporaryDir folder;
        const GridRequest request = gridIn(folder);
        const GridOutcome outcome = raceGrid(request);
        QCOMPARE(outcome.missing, (std::vector<std::string>{"mushrooms", "madelon"}));
        QCOMPARE(outcome.cells.size(), 3);
        const SavedResult saved = loadResult(request.outFolder / "a1a-m60.json");
        QCOMPARE(saved.problem.m, 60);
        QCOMPARE(saved.race.runs.size(), 6);
        const std::string summary = readFile(request.outFolder / "summary.csv", 1 << 20);
        QCOMPARE(std::ranges::count(summary, '\n'), 1 + 3 * 6);
    }

    void resumesAfterAnInterruption() {
        const QTemporaryDir folder;
        const GridRequest request = gridIn(folder);
        std::stop_source stop;
        const Progress interrupting(stop.get_token(), [&](std::string_view stage, auto) {
            if (stage.ends_with("m = 60")) {
                stop.request_stop();
            }
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, raceGrid(request, interrupting));
        QVERIFY(!exists(request.outFolder / "a1a-m60.json"));
        QCOMPARE(keptCells(request), (std::vector{true, false, false}));
    }

    void runsAgainWhatIsDamagedOrOfAnotherBudget() {
        const QTemporaryDir folder;
        GridRequest request = gridIn(folder);
        raceGrid(request);
        writeFileAtomically(request.outFolder / "a1a-m100.json", "{\"format\": ");
        QCOMPARE(keptCells(request), (std::vector{true, true, false}));
        request.seconds *= 2;
        QCOMPARE(keptCells(request), (std::vector{false, false, false}));
    }
};

LAMBDASCOPE_TEST(PaperGridTest)

} // namespace lambdascope

#include "paper_grid_test.moc"
