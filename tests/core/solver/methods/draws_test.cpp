#include "core/solver/stepping/draws.h"
#include "core/solver/stepping/families.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

/// Rows of up to 40 entries, some empty. One in 500 has 3000.
Problem unevenRows(Index n, bool areBinary) {
    constexpr int features = 4000;
    Random random(1);
    SparseRows rows;
    auto data = std::make_shared<Dataset>();
    data->labels.resize(n);
    for (Index i = 0; i < n; ++i) {
        const Index length = i % 500 == 7 ? 3000 : random.index(41);
        const Index first = random.index(features - length);
        for (Index column = first; column < first + length; ++column) {
            rows.columns.push_back(static_cast<std::int32_t>(column));
            rows.values.push_back(areBinary ? 1 : random.uniform());
        }
        rows.starts.push_back(std::ssize(rows.values));
        data->labels[i] = random.uniform() < 0.5 ? 1 : -1;
    }
    data->features = RowMatrix(features, std::move(rows));
    return {std::make_shared<RowObjective>(data, 0.1), std::make_shared<Constraints>()};
}

bool haveSameEntries(Row a, Row b) {
    return !a.isDense() && a.isBinary == b.isBinary && std::ranges::equal(a.values, b.values) &&
           std::equal(a.columns, a.columns + a.size(), b.columns);
}

} // namespace

class DrawsTest : public QObject {
    Q_OBJECT

private slots:
    void followTheGeneratorWhateverTheSize_data() {
        QTest::addColumn<int>("n");
        QTest::addColumn<bool>("areBinary");
        QTest::newRow("in the cache") << 100 << false;
        QTest::newRow("large") << 50'000 << false;
        QTest::newRow("large and binary") << 130'000 << true;
    }
    void followTheGeneratorWhateverTheSize() {
        QFETCH(int, n);
        QFETCH(bool, areBinary);
        const Problem problem = unevenRows(n, areBinary);
        const LossFamily family(problem);
        QCOMPARE(family.rows().fitsInCache(), n == 100);

        Random plain(9);
        UniformSampler sampler(n);
        Draws<LossFamily> draws(family, sampler, plain);
        for (int draw = 0; draw < 40'000; ++draw) {
            const LossFamily::Term expected = family.term(plain.index(n));
            const LossFamily::Term& term = draws.take();
            QCOMPARE(term.index, expected.index);
            QCOMPARE(term.label, expected.label);
            QVERIFY(haveSameEntries(term.row, expected.row));
        }
    }
};

LAMBDASCOPE_TEST(DrawsTest)

} // namespace lambdascope

#include "draws_test.moc"
