#include "core/base/files.h"
#include "tests/ui/experiment/experiment_driver.h"
#include "ui/experiment/session/experiment_files.h"
#include "ui/experiment/views/report_table.h"
#include "ui/figures/heat_map.h"

#include <QCheckBox>
#include <QMenu>
#include <numeric>

namespace lambdascope {

class ModelTest : public QObject {
    Q_OBJECT

    /// Doses in the thousands, and wards, with an outcome that mostly follows the dose.
    static std::string patientTable() {
        std::string text = "dose,ward,outcome\n";
        for (int i = 0; i < 60; ++i) {
            text += std::to_string(5000 + 100 * i) + (i % 3 == 0 ? ",east," : ",west,") +
                    ((i > 35) != (i % 7 == 0) ? "yes\n" : "no\n");
        }
        return text;
    }

    static void exportFirstOf(test::ExperimentDriver& user, const QString& menuName,
                              const QString& path) {
        auto& menu = test::child<QMenu>(user.workspace, menuName);
        emit menu.aboutToShow();
        const QList<QAction*> actions = menu.actions();
        (*std::ranges::find(actions, false, &QAction::isSeparator))->trigger();
        test::answerFileDialog(path);
    }

    /// The cells of the exported file, below its header.
    static QList<QStringList> exported(test::ExperimentDriver& user, const QString& menuName) {
        const QString path = user.folder.filePath(menuName + ".csv");
        exportFirstOf(user, menuName, path);
        test::ExperimentDriver::waitUntil([&] { return QFile::exists(path); });
        QList<QStringList> rows;
        for (const QString& line :
             QString::fromStdString(readFile(path.toStdString(), 1 << 20)).trimmed().split('\n')) {
            rows.append(line.split(','));
        }
        return rows.mid(1);
    }

    static void waitForLambda(test::ExperimentDriver& user, const QString& lambda) {
        user.enter("lambdaBox", lambda);
        const auto& table = test::child<ReportTable>(user.workspace, "metricsTable");
        test::ExperimentDriver::waitUntil([&] {
            return table.isVisible() &&
                   table.model()->headerData(1, Qt::Horizontal) == "λ = " + lambda;
        });
    }

    static HeatMap surfaceOf(const test::ExperimentDriver& user) {
        return test::child<Figure>(user.workspace, "modelFigure")
            .shownSheet()
            .plots()
            .at(0)
            .as<HeatMap>();
    }

private slots:
    void anOwnTableGetsAGoodStartThatCanBeUndone() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patientTable()));
        const Session& session = user.workspace.session();
        QCOMPARE(session.solved()->record.m, 0);
        QVERIFY(test::child<QCheckBox>(user.workspace, "standardise").isChecked());
        QVERIFY(test::child<QCheckBox>(user.workspace, "intercept").isChecked());
        QTRY_VERIFY_WITH_TIMEOUT(user.text("noBinding").contains("no constraints"), 60'000);

        user.click("standardise");
        user.waitForProblem();
        QVERIFY(!session.solved()->data.dataset->isScaled());
        QCOMPARE(session.solved()->record.m, 0);
    }

    void theExportedWeightsGiveTheExportedPredictions() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patientTable()));
        user.enter("holdout", "0.25");
        user.waitForProblem();
        QMap<QString, double> weights;
        for (const QStringList& row : exported(user, "weightsMenu")) {
            weights[row[0]] = row[1].toDouble();
        }
        const QList<QStringList> predictions = exported(user, "predictionsMenu");
        QCOMPARE(predictions.size(),
                 user.workspace.session().solved()->data.heldOut->labels.size());
        for (const QStringList& row : predictions) {
            const int i = row[0].toInt() - 1;
            const double score = weights["intercept"] + weights["dose"] * (5000 + 100 * i) +
                                 weights[i % 3 == 0 ? "ward=east" : "ward=west"];
            COMPARE_NEAR(row[3].toDouble(), 1 / (1 + std::exp(-score)), 1e-12);
        }
    }

    void aTableOpensOnItsModelWithTheRaceOutOfSight() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patientTable()));
        const auto isShown = [&](const char* name) {
            return test::child<QWidget>(user.workspace, name).isVisible();
        };
        QVERIFY(isShown("modelFigure") && !isShown("budget") && !isShown("constraintCount"));
        user.showTab(0);
        QVERIFY(isShown("budget") && isShown("constraintCount"));
    }

    void nextMonthsFileRefitsTheSameModel() {
        test::ExperimentDriver user;
        user.importData(user.write("may.csv", patientTable()));
        Session& session = user.workspace.session();
        ProblemSpec spec = session.experiment().problem;
        spec.data.options.lattices = {{"dose"}};
        spec.constraints.text = "increasing(dose)";
        spec.l2 = 0.2;
        session.setProblem(spec);
        user.waitForProblem();
        const ProblemRecord may = session.solved()->record;

        user.importData(user.write("june.csv", patientTable() + "4000,east,no\n"));
        const ProblemRecord june = session.solved()->record;
        QCOMPARE(june.n, may.n + 1);
        QCOMPARE(june.m, 9);
        QVERIFY(june.d == may.d && june.spec.l2 == 0.2);
    }

    void newRowsAreScoredFromTheMenu() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patientTable()));
        auto& menu = test::child<QMenu>(user.workspace, "predictionsMenu");
        emit menu.aboutToShow();
        menu.actions().last()->trigger();
        test::answerFileDialog(user.write("new.csv", "ward,id,dose\neast,A7,5000\n"));
        const QString path = user.folder.filePath("scored.csv");
        test::answerFileDialog(path);
        test::ExperimentDriver::waitUntil([&] { return QFile::exists(path); });
        const QStringList cells =
            QString::fromStdString(readFile(path.toStdString(), 999)).split('\n').at(1).split(',');
        QCOMPARE(cells[1], "A7");
        const SolvedProblem& solved = *user.workspace.session().solved();
        COMPARE_NEAR(cells[2].toDouble(),
                     dot(solved.data.dataset->features.row(0), solved.exact.optimum->x), 1e-12);
    }

    void lambdaCalmsTheCurveOfTheExample() {
        test::ExperimentDriver user;
        test::trigger(user.workspace, "example_curve");
        user.waitForProblem();
        const auto worstFall = [&](const QString& lambda) {
            waitForLambda(user, lambda);
            const std::vector<Series> series = user.charts("modelFigure").front().series;
            const std::vector<double>& y =
                std::ranges::find(series, "the model at this λ", &Series::label)->y;
            return std::transform_reduce(y.begin(), y.end() - 1, y.begin() + 1, 0.0,
                                         std::ranges::max, std::minus());
        };
        QVERIFY(worstFall("0.01") > 1);
        QVERIFY(worstFall("9000") < 0.01);
        QCOMPARE(user.charts("modelFigure").front().series.front().x.size(), 120);
    }

    void anExportNeverReplacesTheData() {
        test::ExperimentDriver user;
        const QString path = user.write("patients.csv", patientTable());
        user.importData(path);
        test::child<ExperimentFiles>(user.workspace).saveConstraints(path);
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "patients.csv");
        QCOMPARE(readFile(path.toStdString(), 1 << 20), patientTable());
    }

    void lambdaIronsTheSurfaceOfTheExample() {
        test::ExperimentDriver user;
        test::trigger(user.workspace, "example_surface");
        user.waitForProblem();
        waitForLambda(user, "0.01");
        const HeatMap crumpled = surfaceOf(user);
        QVERIFY(crumpled.marks.size() > 20);
        waitForLambda(user, "9000");
        QVERIFY(surfaceOf(user).marks.empty());
        QCOMPARE(surfaceOf(user).shades, crumpled.shades);
        VERIFY_CONTAINS(user.cell("bindingTable", 0, 0), "creasing(");

        const auto offersSweep = [&] {
            return std::ranges::any_of(user.workspace.exportables(), &Exportable::isAnimation);
        };
        test::ExperimentDriver::waitUntil(offersSweep);
        const Exportable sweep = user.workspace.exportables().at(1);
        QCOMPARE(sweep.frame(0).plots().at(0).as<HeatMap>().marks.size(), crumpled.marks.size());
    }
};

LAMBDASCOPE_TEST(ModelTest)

} // namespace lambdascope

#include "model_test.moc"
