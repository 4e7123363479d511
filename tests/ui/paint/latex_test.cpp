#include "tests/support/widgets.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_layout.h"
#include "ui/paint/text_block.h"
#include "ui/paint/theme.h"

#include <QRandomGenerator>

namespace lambdascope {

class LatexTest : public QObject {
    Q_OBJECT

    static MathBox laidOut(const QString& source, bool isDisplay = false) {
        return layOutMath(parseLatex(source, isDisplay), FigureStyle().font(20), isDisplay);
    }

private slots:
    void proseIsReadAsItWasMeant_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("plain");
        const auto row = [](const char* typed, const char* plain) {
            QTest::newRow(typed) << typed << plain;
        };
        row(R"(Take $\frac{\lambda}{1+\lambda}$.)", "Take λ/(1 + λ).");
        row(R"($\sum_{j=1}^2 u_j \nabla g_j \le -0.5$)", "∑j=1²uⱼ∇gⱼ ≤ −0.5");
        row(R"(\(x \in \mathbb{R}^2\))", "x ∈ ℝ²");
        row(R"($\sqrt{a+b}$, $\frac12$)", "√(a + b), 1/2");
        row(R"($\text{if } x>=0$)", "if x ≥ 0");
        row(R"($\begin{bmatrix} 1 & 2 \\ 3 & 4 \\ \end{bmatrix}$)", "[1 2; 3 4]");
        row(R"($\left\| x \right\|$ and $\nosuch$)", R"(‖x‖ and \nosuch)");
        row("From $5 to $6, or $7/$8", "From $5 to $6, or $7/$8");
        row(R"(\$x\$ and x_{1} \ <b>)", R"($x$ and x_{1} \ <b>)");
        row("So $$a=b$$ holds", "So \na = b\nholds");
    }

    void proseIsReadAsItWasMeant() {
        QFETCH(QString, typed);
        QFETCH(QString, plain);
        QCOMPARE(plainText(proseMarkup(typed)), plain);
        QCOMPARE(plainText(literalMarkup(typed)), typed);
    }

    void limitsGoUnderASumOnlyInADisplay() {
        QCOMPARE(parseLatex(R"(\sum_j x)", true).children.at(0).kind, MathNode::Kind::Limits);
        QCOMPARE(parseLatex(R"(\sum_j x)", false).children.at(0).kind, MathNode::Kind::Scripts);
        QCOMPARE(parseLatex(R"(\sin^2 x)", true).children.at(0).kind, MathNode::Kind::Scripts);
    }

    void aFractionIsStackedAboutItsBarAndBracketsGrowWithIt() {
        const MathBox fraction = laidOut(R"(\frac{a}{b})", true);
        const QRectF bar = fraction.shapes.at(0).boundingRect();
        QVERIFY(fraction.glyphs.at(0).baseline.y() < bar.top());
        QVERIFY(fraction.glyphs.at(1).baseline.y() > bar.bottom() + 10);
        const MathBox fenced = laidOut(R"(\left(\frac{a}{b}\right))", true);
        QVERIFY(fenced.ascent > fraction.ascent && fenced.descent > fraction.descent);
    }

    void aFormulaIsBrokenOnlyWhereNoLineHoldsIt() {
        const QFont font = FigureStyle().font(12);
        const QString formula = "$a + b + c + d$";
        const double width = MathText(formula, font).width();
        QCOMPARE(MathText::wrapped("so " + formula, font, width + 1), QStringList({"so", formula}));
        QCOMPARE(MathText::wrapped(formula, font, 0.6 * width).join(' '), "a + b + c + d");
    }

    void anyJumbleIsSetAtAFiniteSize() {
        const QStringList parts = QString(R"(\frac { } ^ _ & \\ \left \right ( \begin{cases} \end )"
                                          R"(\begin{array} \sqrt [ ] \hat \text x 2 \ 𝔼 \binom $)")
                                      .split(' ');
        QRandomGenerator random(7);
        for (int trial = 0; trial < 400; ++trial) {
            QString source;
            for (int part = 0; part < 14; ++part) {
                source += parts[random.bounded(parts.size())];
            }
            const TextBlock block(proseMarkup("$$" + source + "$$"), FigureStyle().font(12), 90);
            QVERIFY2(block.height() > 0 && block.height() < 1000, qPrintable(source));
        }
        QVERIFY(std::isfinite(laidOut(QString("{").repeated(5000)).width));
    }
};

LAMBDASCOPE_TEST(LatexTest)

} // namespace lambdascope

#include "latex_test.moc"
