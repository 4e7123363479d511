#include "core/solver/methods/registry.h"
#include "tests/support/random_problems.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

// The lazy methods against plain dense ones, which share no code with them. Both are given the same
// draws, and must agree at every step.

namespace lambdascope {

constexpr double textbookLambda = 3;
constexpr int textbookEpoch = 1500; // Longer than the iterate stays lazy.
constexpr int textbookSteps = 4000;

/// f + λh, on dense matrices and with the C library's exponential.
struct PlainProblem {
    explicit PlainProblem(const DataProblem& problem)
        : a(test::toDense(problem.objective->data().features)), y(problem.objective->data().labels),
          mu(problem.objective->l2()), c(test::toDense(problem.constraints->linear.normals)),
          b(problem.constraints->linear.offsets), relations(problem.constraints->linear.relations),
          unit(1 / (a.rowwise().squaredNorm().maxCoeff() / 4 + mu + textbookLambda)) {}

    /// Without the ridge, whose gradient μx every method takes exactly.
    Vector loss(Index i, const Vector& x) const {
        return -y[i] / (1 + std::exp(y[i] * a.row(i).dot(x))) * a.row(i);
    }

    Vector set(Index j, const Vector& x) const {
        const double residual = c.row(j).dot(x) - b[j];
        const bool isSlack = relations[j] == Relation::AtMost && residual < 0;
        return textbookLambda * (isSlack ? 0 : residual) * c.row(j);
    }

    Vector drawn(Index i, Index j, const Vector& x) const {
        return loss(i, x) + set(j, x) + mu * x;
    }

    /// The gradients of the losses or of the sets, as columns.
    Eigen::MatrixXd all(decltype(&PlainProblem::loss) term, Index count, const Vector& x) const {
        Eigen::MatrixXd columns(x.size(), count);
        for (Index k = 0; k < count; ++k) {
            columns.col(k) = (this->*term)(k, x);
        }
        return columns;
    }

    Vector full(const Vector& x) const {
        return all(&PlainProblem::loss, a.rows(), x).rowwise().mean() +
               all(&PlainProblem::set, c.rows(), x).rowwise().mean() + mu * x;
    }

    Eigen::MatrixXd a;
    Vector y;
    double mu;
    Eigen::MatrixXd c;
    Vector b;
    std::vector<Relation> relations;
    double unit; ///< 1/(L_max + λ).
};

class TextbookTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("isDense");
        QTest::newRow("sparse rows") << false;
        QTest::newRow("dense rows") << true;
    }

    void init() {
        QFETCH_GLOBAL(bool, isDense);
        Random random(3);
        problem_ = test::smallLogistic(40, 6);
        if (isDense) {
            problem_.objective =
                std::make_shared<RowObjective>(test::randomDataset(random, 40, 6, 1, 1), 0.01);
        }
    }

    void sgd() {
        const PlainProblem p(problem_);
        const double alpha = 2 / p.mu;
        compare({"penalty-sgd"}, [&](int k, Index i, Index j, Vector& x) {
            x -= alpha / (2 * alpha / p.unit + k) * p.drawn(i, j, x);
        });
    }

    void svrg() {
        const PlainProblem p(problem_);
        Vector snapshot;
        Vector g;
        compare(withEpochs("penalty-svrg"), [&](int k, Index i, Index j, Vector& x) {
            if (k % textbookEpoch == 0) {
                snapshot = x;
                g = p.full(x);
            }
            x -= p.unit * (g + p.drawn(i, j, x) - p.drawn(i, j, snapshot));
        });
    }

    void saga() {
        const PlainProblem p(problem_);
        Eigen::MatrixXd losses = p.all(&PlainProblem::loss, p.a.rows(), start_);
        Eigen::MatrixXd sets = p.all(&PlainProblem::set, p.c.rows(), start_);
        compare({"penalty-saga"}, [&](int /*k*/, Index i, Index j, Vector& x) {
            const Vector mean = losses.rowwise().mean() + sets.rowwise().mean();
            const Vector g = mean + p.drawn(i, j, x) - losses.col(i) - sets.col(j);
            losses.col(i) = p.loss(i, x);
            sets.col(j) = p.set(j, x);
            x -= p.unit / 2 * g;
        });
    }

    void sarah() {
        const PlainProblem p(problem_);
        Vector previous;
        Vector g;
        compare(withEpochs("penalty-sarah"), [&](int k, Index i, Index j, Vector& x) {
            if (k % textbookEpoch == 0) {
                g = p.full(x);
            } else {
                g += p.drawn(i, j, x) - p.drawn(i, j, previous);
            }
            previous = x;
            x -= p.unit / 2 * g;
        });
    }

private:
    static MethodChoice withEpochs(const char* name) {
        return {name, {{"inner", double{textbookEpoch}}}};
    }

    /// A step that begins an epoch draws nothing, and any draw cancels out of it.
    void compare(MethodChoice choice,
                 const std::function<void(int, Index, Index, Vector&)>& plainStep) const {
        choice.options["lambda"] = textbookLambda;
        const auto method = makeMethod(choice, {.problem = problem_.general(), .start = start_});
        Vector x = start_;
        for (int k = 0; k < textbookSteps; ++k) {
            const ExplainedStep step = method->explainStep();
            plainStep(k, step.loss.value_or(0), step.set.value_or(0), x);
            COMPARE_NEAR((step.to - x).norm(), 0, 1e-11);
        }
        QVERIFY((x - start_).norm() > 1);
    }

    DataProblem problem_;
    Vector start_ = Vector::Ones(6);
};

LAMBDASCOPE_TEST(TextbookTest)

} // namespace lambdascope

#include "textbook_test.moc"
