#include "core/base/random.h"
#include "core/plane/expression/expression.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

/// Appends a formula that may use any operation.
void appendRandomFormula(Program& program, Random& random, int depth) {
    if (depth == 0 || random.uniform() < 0.15) {
        const std::array leaves{Operation::X, Operation::Y, Operation::Number};
        program.push_back({leaves[random.index(3)], std::round(random.uniform(-6, 6)) / 2});
        return;
    }
    const bool isArithmetic = random.uniform() < 0.5;
    const auto first = static_cast<int>(isArithmetic ? Operation::Add : Operation::Negate);
    const auto last = static_cast<int>(isArithmetic ? Operation::Divide : Operation::IfAtMost);
    Instruction step{static_cast<Operation>(first + random.index(last - first + 1))};
    if (step.operation == Operation::WholePower) {
        step.number = static_cast<double>(random.index(9) - 3);
    } else if (step.operation == Operation::FixedPower || step.operation == Operation::OddPower) {
        step.number = std::array{1.0 / 3, -1.0 / 3, 0.6, 1.4}[random.index(4)];
    } else if (step.operation == Operation::OneSided) {
        step.number = random.uniform() < 0.5 ? 1 : -1;
    }
    for (int operand = 0; operand < operandCount(step.operation); ++operand) {
        appendRandomFormula(program, random, depth - 1);
    }
    program.push_back(step);
}

} // namespace

class EnclosureTest : public QObject {
    Q_OBJECT

private slots:
    /// Where the jet has a value, f is defined in exact arithmetic too.
    void enclosuresAndModelsHoldTheirPoints() {
        int modelled = 0;
        for (int seed = 0; seed < 20000; ++seed) {
            Random random(seed);
            Program program;
            appendRandomFormula(program, random, 4);
            const Expression f(program);
            const Point corner{random.uniform(-3, 3), seed % 5 == 0 ? 0 : random.uniform(-3, 3)};
            const auto side = [&random] { return std::pow(10.0, random.uniform(-6, 1)); };
            const Box box{corner, corner + Point{side(), side()}};
            const Enclosure range = f.enclose(box);
            const BoxModel model = f.model(box);
            const Range modelRange = model.range(halfSides(box));
            modelled += model.exists() ? 1 : 0;
            for (int i = 0; i < 12; ++i) {
                const Point p = box.clamp(box.at(random.uniform(), random.uniform()));
                const Enclosure at = f.enclose({p, p});
                const double value = f.value(p);
                if (!std::isfinite(value) || at.isNowhere() || !at.smooth) {
                    continue;
                }
                const QByteArray which = QByteArray::number(seed);
                QVERIFY2(value >= range.low - 1e-300 && value <= range.high + 1e-300, which);
                QVERIFY2(at.high >= modelRange.low && at.low <= modelRange.high, which);
                const Point d = p - box.centre();
                const double guess =
                    model.jet.value + dot(model.jet.gradient, d) + model.jet.hessian.along(d) / 2;
                const double allowed =
                    model.error + Symmetric{model.doubt.x, 0, model.doubt.y}.along(d) / 2;
                QVERIFY2(!(std::abs(value - guess) > allowed + 2 * at.radius()), which);
            }
        }
        QVERIFY(modelled > 8000);
    }

    void aModelsErrorFallsAsTheCubeOfTheBox() {
        const Expression f(
            {{Operation::X}, {Operation::Y}, {Operation::Multiply}, {Operation::Sin}});
        const auto doubtWithin = [&f](double reach) {
            const BoxModel model = f.model(Box{{1, 2}, {1, 2}}.grown(reach));
            return model.error + (model.doubt.x + model.doubt.y) * reach * reach / 2;
        };
        COMPARE_NEAR(doubtWithin(1e-2) / doubtWithin(1e-3), 1000, 20);
    }

    void roundingGoesOutwardsAndKeepsSigns() {
        const Enclosure sum = Enclosure{0.1, 0.1} + 0.2;
        QVERIFY(sum.low < 0.1 + 0.2 && sum.high > 0.1 + 0.2);
        QCOMPARE((Enclosure{0, 1} * 3).low, 0.0);
        QCOMPARE((Enclosure{0, 4}.reciprocal().high), HUGE_VAL);
        QCOMPARE(encloseUnary({Operation::Log}, {0, 1}).low, -HUGE_VAL);
        QVERIFY(encloseUnary({Operation::Exp}, {-1e9, 0}).low > 0);
    }
};

LAMBDASCOPE_TEST(EnclosureTest)

} // namespace lambdascope

#include "enclosure_test.moc"
