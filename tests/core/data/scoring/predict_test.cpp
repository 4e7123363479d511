#include "core/data/experiment/model_report.h"
#include "core/data/scoring/predict.h"
#include "tests/support/test.h"

#include <fmt/format.h>

#include <QTemporaryDir>

namespace lambdascope {

class PredictTest : public QObject {
    Q_OBJECT

    std::string fileWith(const std::string& text) {
        std::string path = folder_.filePath(QString::number(++files_)).toStdString();
        writeFileAtomically(path, text);
        return path;
    }

    /// Claims by a policy's id, size, age, kind and years. `repeats` writes each row as often as it
    /// weighs.
    static std::string claims(bool repeats) {
        std::string text =
            repeats ? "id,size,age,kind,years,claims\n" : "id,size,age,kind,years,claims,w\n";
        for (int i = 0; i < 90; ++i) {
            const std::string row =
                fmt::format("P{},{},{},{},{},{}", i, i % 11 == 0 ? "" : std::to_string(i * 37 % 50),
                            20 + i * 13 % 45, std::array{"-", "\"a, b\"", "c", ""}[i % 4],
                            0.5 + i % 3, i * i % 5);
            for (int copy = 0; copy < (repeats ? i * 7 % 3 : 1); ++copy) {
                text += repeats ? row + '\n' : fmt::format("{},{}\n", row, i * 7 % 3);
            }
        }
        return text;
    }

    ProblemSpec claimsSpec(bool repeats) {
        ProblemSpec spec = modelSpec(fileWith(claims(repeats)));
        ImportOptions& options = spec.data.options;
        options.label = "claims";
        options.exposure = "years";
        options.ignore = {"id"};
        options.lattices = {{"age"}};
        options.rowWeights = repeats ? std::nullopt : std::optional("w");
        spec.constraints.text = "increasing(age)";
        return spec;
    }

    static SavedModel savedModelOf(const SolvedProblem& solved) {
        return readModel(Source("model", scoringCsv(solved.data, solved.exact.optimum.value().x)));
    }

    std::string scored(const SavedModel& model, const std::string& rows) {
        std::string text;
        scoreRows(model, {fileWith(rows)}, {[&](std::string_view piece) { text += piece; }});
        return text;
    }

    static SavedModel modelFrom(const std::string& lines) {
        return readModel(
            Source("model", "feature,weight,kind,column,value,lattice,place\n" + lines));
    }

    void compareWithTraining(const ProblemSpec& spec) {
        const SolvedProblem solved = solveProblem(spec, loadData(spec.data));
        const Dataset& rows = *solved.data.dataset;
        std::vector<double> scores;
        scoreRows(savedModelOf(solved), {spec.data.source},
                  {.score = [&](double score) { scores.push_back(score); }});
        const Vector expected = rowScores(rows, solved.exact.optimum->x);
        for (Index i = 0; i < expected.size(); ++i) {
            COMPARE_NEAR(scores.at(rows.rowNumber(i) - 1), expected[i] + rows.offset(i), 1e-12);
        }
    }

    QTemporaryDir folder_;
    int files_ = 0;

private slots:
    void aSavedModelGivesTheTrainingScores() {
        compareWithTraining(claimsSpec(false));
        ProblemSpec ranked{.data = {"sample:loans"}, .random = {.count = 0}};
        ranked.data.options.scaling = Scaling::Standard;
        ranked.data.options.lattices = {{"age", "debt", "late_payments"}};
        ranked.data.options.knots.count = 3;
        compareWithTraining(ranked);
        ProblemSpec libsvm = modelSpec("sample:dense");
        libsvm.data.options.lattices = {{"x3", "x1"}};
        compareWithTraining(libsvm);
        compareWithTraining(modelSpec("sample:sparse"));
    }

    void aWeightIsTheRowSoManyTimesFromTheFileToTheReport() {
        const auto fitOf = [this](bool repeats) {
            const ProblemSpec spec = claimsSpec(repeats);
            return reportModel(solveProblem(spec, loadData(spec.data))).best.value();
        };
        const Fit weighted = fitOf(false);
        const Fit repeated = fitOf(true);
        QVERIFY(weighted.x.isApprox(repeated.x, 1e-10));
        QVERIFY(weighted.original.isApprox(repeated.original, 1e-10));
        COMPARE_NEAR(weighted.training.loss, repeated.training.loss, 1e-12);
        COMPARE_NEAR(weighted.training.r2, repeated.training.r2, 1e-12);
    }

    void columnsAreFoundByNameAndTheOthersKept() {
        const SavedModel model =
            modelFrom("a,2,number,a,10,,\nc=-,1,category,c,'-,,\nc=NA,5,missing,c,,,\nintercept,0."
                      "5,constant,,,,\n,,loss,y,squared,,\n,,version,,2,,\n");
        QCOMPARE(scored(model, "C;id;score;A\n-;007;-3;1,5\n;=x;4;\nnew;\"p;q\";5;2\n"),
                 "row,id,score_,score,prediction\n1,007,-3,4.5,4.5\n2,'=x,4,25.5,25.5\n3,\"p;q\",5,"
                 "4.5,4.5\n");
        VERIFY_CONTAINS(test::errorOf([&] { scored(model, "a,c\n1,u\nten,u\n"); }), ":3: 'ten'");
        VERIFY_CONTAINS(test::errorOf([&] { scored(model, "a,b\n1,2\n"); }), "no column 'c'");
    }

    void rowsNeedNeitherALabelNorASecondColumn() {
        const std::string end = "intercept,0,constant,,,,\n,,version,,2,,\n";
        QCOMPARE(scored(modelFrom("x,2,number,net pay,0,,\n,,loss,y,squared,,\n" + end),
                        "net pay\n3\n4\n"),
                 "row,score,prediction\n1,6,6\n2,8,8\n");
        QCOMPARE(scored(modelFrom("x2,2,number,x2,0,,\n,,loss,label,squared,,\n" + end),
                        "1:5 2:3\n7 2:1 9:9\n"),
                 "row,score,prediction\n1,6,6\n2,2,2\n");
        const SavedModel headless = modelFrom("x1,1,number,column 2,0,,\nx2,10,number,column "
                                              "3,0,,\n,,loss,column 1,squared,,\n,,columns,,3,,\n" +
                                              end);
        QCOMPARE(scored(headless, "1,2\n"), "row,score,prediction\n1,21,21\n");
        QCOMPARE(scored(headless, "9,1,2\n"), "row,column 1,score,prediction\n1,9,21,21\n");
    }

    void aModelThatIsCutShortOrTooNewIsRefused() {
        const ProblemSpec spec = claimsSpec(false);
        const SolvedProblem solved = solveProblem(spec, loadData(spec.data));
        const std::string text = scoringCsv(solved.data, solved.exact.optimum.value().x);
        for (std::size_t end = text.find('\n'); end + 1 < text.size();
             end = text.find('\n', end + 1)) {
            VERIFY_CONTAINS(test::errorOf([&] { readModel(Source("m", text.substr(0, end))); }),
                            "not whole");
        }
        VERIFY_CONTAINS(test::errorOf([] { modelFrom(",,tree,,,,\n,,version,,3,,\n"); }),
                        "version 3");
        VERIFY_CONTAINS(test::errorOf([] { modelFrom("a,x,number,a,0,,\n"); }), "model:2: 'x'");
    }
};

LAMBDASCOPE_TEST(PredictTest)

} // namespace lambdascope

#include "predict_test.moc"
