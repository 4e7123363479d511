#include "core/base/files.h"
#include "core/data/formats/format.h"
#include "core/data/loading/samples.h"
#include "core/data/problem/problem_json.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {
namespace {

ProblemRecord recordOf(const ProblemSpec& spec) {
    const LoadedData data = loadData(spec.data);
    return recordProblem(spec, data, buildProblem(spec, data));
}

} // namespace

class ProblemSpecTest : public QObject {
    Q_OBJECT

private slots:
    /// Saved results name a sample and its digest, so a change to one would orphan them.
    void theSamplesNeverChange() {
        QStringList digests;
        for (const Sample& sample : builtInSamples()) {
            digests.append(QString::fromStdString(DataSpec{sample.name}.open().sha256()).left(12));
        }
        QCOMPARE(digests.join(' '), "b0c3368c37e5 f3a3cb425602 3ac8fe6c6718 717ed3177dec "
                                    "e92246ac652f ec2cda50d63f 0c3ef65160bd");
        VERIFY_CONTAINS(test::errorOf([] { loadData({"sample:none"}); }), "'sample:sparse'");
    }

    void writtenSetsFollowTheRandomOnes() {
        ProblemSpec spec;
        const LoadedData data = loadData(spec.data);
        const DataProblem random = buildProblem(spec, data);
        QCOMPARE(random.constraints->count(), 40);
        QCOMPARE(random.objective->l2(), 1.0 / 2000);

        spec.constraints.text = "integer(x1)\nx2 >= 3";
        const DataProblem both = buildProblem(spec, data);
        QCOMPARE(both.constraints->name(40), "line 2: x2 >= 3");
        QCOMPARE(both.constraints->name(41), "line 1: integer(x1)");
        const Vector zero = Vector::Zero(120);
        COMPARE_NEAR(42 * both.constraints->penalty(zero),
                     40 * random.constraints->penalty(zero) + 4.5, 1e-13);

        spec.random.count = 0;
        QCOMPARE(buildProblem(spec, data).constraints->count(), 2);
        spec.constraints = {};
        QCOMPARE(buildProblem(spec, data).constraints->count(), 0);
        spec.random.count = 1'000'000'000'000;
        VERIFY_CONTAINS(test::errorOf([&] { buildProblem(spec, data); }), "past the limit");
    }

    void everyFieldSurvivesJson() {
        const ImportOptions options{"a.csv",
                                    "latin1",
                                    &delimitedFormat,
                                    2,
                                    {"yes", "maybe"},
                                    {"a", "b"},
                                    true,
                                    7,
                                    '\t',
                                    ',',
                                    false,
                                    "y",
                                    {"c"},
                                    {"d"},
                                    MissingCells::Drop,
                                    Scaling::MaxAbs,
                                    true,
                                    {"e"},
                                    "Sheet",
                                    "/t.csv",
                                    0.2,
                                    9,
                                    {{"f", "g"}, {"h"}},
                                    {4, {{"f", {3}}, {"h", {-1, 0.5}}}},
                                    AxisKind::Value,
                                    &gammaLoss(),
                                    "w",
                                    "years",
                                    false,
                                    true};
        const ProblemSpec full{
            {"/d.zip", options}, 0.1, {3, 0.25, ~0ULL}, {"x1 >= 0\n", "c.txt", Units::Original}};
        for (const ProblemSpec& spec : {full, ProblemSpec()}) {
            const ProblemRecord record{spec, "abc", 5, 7, 4};
            QVERIFY(problemFromJson({parseJson(formatJson(toJson(record)), "f"), "f"}) == record);
        }
    }

    void aFaultyKeyIsNamed() {
        const auto errorWith = [](const char* pointer, const Json& value) {
            Json json = toJson(ProblemRecord{{}, "abc", 5, 7, 4});
            json[Json::json_pointer(pointer)] = value;
            return test::errorOf([&] { problemFromJson({json, "f", "problem"}); });
        };
        VERIFY_CONTAINS(errorWith("/random/count", -1), "problem.random.count");
        VERIFY_CONTAINS(errorWith("/random/equalities", 2), "problem.random.equalities");
        VERIFY_CONTAINS(errorWith("/import/scale", "log"), "problem.import.scale");
        VERIFY_CONTAINS(errorWith("/sha256", nullptr), "problem.sha256");
    }

    void aLostTestFileIsDoneWithout() {
        const QTemporaryDir folder;
        ProblemSpec spec{{"sample:dense"}};
        const std::string test = folder.filePath("test").toStdString();
        spec.data.options.testFile = test;
        writeFileAtomically(test, "1 1:1\n");
        const ProblemRecord record = recordOf(spec);
        QVERIFY(loadRecordedData(record).heldOut);
        writeFileAtomically(test, "1 1:2\n");
        const LoadedData data = loadRecordedData(record);
        QVERIFY(!data.heldOut && data.report.notices.back().isWarning);
    }

    void aRecordKnowsItsData() {
        const QTemporaryDir folder;
        const std::string here = folder.filePath("here").toStdString();
        const std::string there = folder.filePath("there").toStdString();
        writeFileAtomically(here, "1 1:1\n-1 2:1\n");
        writeFileAtomically(there, "1 1:1\n-1 2:1\n");
        const ProblemRecord record = recordOf({{here}});
        QVERIFY(isSameProblem(record, recordOf({{there}, 0.5})));
        QVERIFY(!isSameProblem(record, recordOf({{here}, {}, {.seed = 2}})));
        QCOMPARE(loadRecordedData(record).dataset->features.rows(), 2);

        writeFileAtomically(here, "1 1:1\n-1 2:2\n");
        VERIFY_CONTAINS(test::errorOf([&] { loadRecordedData(record); }), "SHA-256");
    }
};

LAMBDASCOPE_TEST(ProblemSpecTest)

} // namespace lambdascope

#include "problem_spec_test.moc"
