#include "core/base/random.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/linalg/spectrum.h"
#include "core/solver/linalg/symmetric_matrix.h"
#include "core/solver/linalg/updated_cholesky.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

#include <Eigen/Eigenvalues>

namespace lambdascope {

class DenseTest : public QObject {
    Q_OBJECT

    static void addShapes() {
        QTest::addColumn<int>("rows");
        QTest::addColumn<int>("cols");
        QTest::addColumn<double>("density");
        QTest::newRow("one entry") << 1 << 1 << 1.0;
        QTest::newRow("dense, odd sizes") << 101 << 37 << 1.0;
        QTest::newRow("dense, shared among cores") << 500 << 203 << 1.0;
        QTest::newRow("sparse, wide") << 30 << 90 << 0.05;
        QTest::newRow("sparse, shared among cores") << 9000 << 70 << 0.15;
        QTest::newRow("sparse but nearly full") << 60 << 33 << 0.8;
    }

    static RowMatrix fetchMatrix(Random& random) {
        QFETCH(int, rows);
        QFETCH(int, cols);
        QFETCH(double, density);
        return test::randomRows(random, rows, cols, density);
    }

private slots:
    void productsMatchEigen_data() { addShapes(); }
    void productsMatchEigen() {
        Random random(2);
        const RowMatrix matrix = fetchMatrix(random);
        const Eigen::MatrixXd dense = test::toDense(matrix);
        const Vector x = test::randomVector(random, matrix.cols());
        const Vector weights = test::randomVector(random, matrix.rows()).cwiseMax(0);

        Vector product;
        multiply(matrix, x, product);
        QVERIFY(product.isApprox(dense * x, 1e-13));
        Vector sum = x;
        addTransposedProduct(matrix, weights, sum);
        QVERIFY(sum.isApprox(x + dense.transpose() * weights, 1e-13));
        sum = x;
        addGramProduct(matrix, weights, x, sum);
        QVERIFY(sum.isApprox(x + dense.transpose() * weights.cwiseProduct(product), 1e-13));
    }

    void alignedRowsKeepTheirValuesInACopy() {
        const Vector numbers = Vector::LinSpaced(Index{3} * 37, 0, 110);
        auto matrix =
            std::make_unique<RowMatrix>(3, 37, std::vector(numbers.begin(), numbers.end()));
        const RowMatrix copy = *matrix;
        matrix.reset();
        QVERIFY(test::toDense(copy) == numbers.reshaped<Eigen::RowMajor>(3, 37));
        QCOMPARE(copy.storedEntries(), 111);
        QCOMPARE(copy.countNonzeros(), 110);
    }

    void rowsOfOnesGiveTheSameProducts() {
        for (const double last : {1.0, 2.0}) {
            const RowMatrix matrix(6,
                                   {{0, 5, 5, 7}, {0, 1, 2, 4, 5, 1, 3}, {1, 1, 1, 1, 1, 1, last}});
            QCOMPARE(matrix.isBinary(), last == 1);
            QCOMPARE(matrix.countNonzeros(), 7);
            Vector product;
            multiply(matrix, Vector::LinSpaced(6, 1, 6), product);
            QVERIFY(product == Eigen::Vector3d(17, 0, 2 + 4 * last));
            product.setZero(6);
            addTransposedProduct(matrix, Eigen::Vector3d(1, 10, 100), product);
            QVERIFY(product == Vector({{1, 101, 1, 100 * last, 1, 1}}));
        }
    }

    void assembledMatrixIsInverted_data() { addShapes(); }
    void assembledMatrixIsInverted() {
        Random random(3);
        const RowMatrix matrix = fetchMatrix(random);
        const Vector weights = test::randomVector(random, matrix.rows()).cwiseAbs();
        std::vector<WeightedRow> terms;
        for (Index i = 0; i < matrix.rows(); ++i) {
            terms.push_back({matrix.row(i), weights[i]});
        }
        SymmetricMatrix symmetric;
        symmetric.reset(matrix.cols());
        symmetric.addOuterProducts(terms, {});
        for (Index k = 0; k < matrix.cols(); ++k) {
            symmetric(k, k) += 1;
        }
        symmetric.factorise({});

        const Vector x = test::randomVector(random, matrix.cols());
        Vector image = x;
        addGramProduct(matrix, weights, x, image);
        symmetric.solve(image);
        QVERIFY(image.isApprox(x, 1e-12));
    }

    void eigenvaluesMatchEigen_data() { addShapes(); }
    void eigenvaluesMatchEigen() {
        Random random(4);
        const RowMatrix matrix = fetchMatrix(random);
        const Eigen::MatrixXd gram = test::toDense(matrix).transpose() * test::toDense(matrix);
        const Vector spectrum =
            Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(gram, Eigen::EigenvaluesOnly)
                .eigenvalues();
        const double least = *std::ranges::find_if(spectrum, [](double v) { return v > 1e-9; });
        COMPARE_NEAR(largestGramEigenvalue(matrix, Vector::Ones(matrix.rows())) /
                         spectrum.maxCoeff(),
                     1.0, 1e-12);
        COMPARE_NEAR(smallestPositiveEigenvalue(gram).value() / least, 1.0, 1e-9);
    }

    void zeroMatrixHasNoPositiveEigenvalue() {
        QVERIFY(!smallestPositiveEigenvalue(Eigen::MatrixXd::Zero(3, 3)));
        QVERIFY(largestGramEigenvalue(RowMatrix(2, 2, {0, 0, 0, 0}), Vector::Ones(2)) == 0);
    }

    void updatedFactorFollowsItsMatrix() {
        Random random(5);
        for (const double density : {0.03, 1.0}) {
            const Eigen::MatrixXd rows = test::toDense(test::randomRows(random, 400, 40, density));
            const Eigen::MatrixXd whole =
                rows * rows.transpose() + Eigen::MatrixXd::Identity(400, 400);
            std::vector<Index> chosen;
            UpdatedCholesky factor;
            for (Index next = 0; next < 400; ++next) {
                Vector left = whole(chosen, next);
                factor.solveLower(left.data());
                factor.append(left.data(), std::sqrt(whole(next, next) - left.squaredNorm()));
                chosen.push_back(next);
                if (factor.size() > 30) {
                    const Index position = random.index(factor.size());
                    factor.remove(position);
                    chosen.erase(chosen.begin() + position);
                }
            }
            const Vector x = test::randomVector(random, factor.size());
            Vector image = Eigen::MatrixXd(whole(chosen, chosen)) * x;
            factor.solveLower(image.data());
            factor.solveUpper(image.data());
            QVERIFY(image.isApprox(x, 1e-11));
        }
    }
};

LAMBDASCOPE_TEST(DenseTest)

} // namespace lambdascope

#include "dense_test.moc"
